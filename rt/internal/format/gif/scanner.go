package gif

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"image"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

// A scanner goes through the parts of a file.
type scanner struct {
	section  format.Section
	in       *bufio.Reader
	global   []byte             // the colours of frames that have none
	left     int                // of the block that is being read
	metadata *metadata.Metadata // where it goes, or nil
	begun    bool               // nextFrame has met the start of a frame
	loops    bool               // a loop extension has been read
	plays    int                // as that says
}

func newScanner(j *job.Job, file format.File, at int64) *scanner {
	s := &scanner{section: format.Section{Job: j, File: file, At: at, End: file.Size()}}
	s.in = bufio.NewReaderSize(&s.section, 32<<10)
	return s
}

// skip leaves an error for the next read to meet.
func (s *scanner) skip(n int) { _, _ = s.in.Discard(n) }

func point(b []byte) image.Point {
	return image.Pt(int(binary.LittleEndian.Uint16(b)), int(binary.LittleEndian.Uint16(b[2:])))
}

// readColours reads the table that flags announce, if they do.
func (s *scanner) readColours(flags byte) []byte {
	table := make([]byte, int(flags>>7)*3<<(flags&7+1))
	n, _ := io.ReadFull(s.in, table)
	return table[:n]
}

func (s *scanner) readScreen() (size image.Point, err error) {
	var screen [screenSize]byte
	if _, err := io.ReadFull(s.in, screen[:]); err != nil {
		return size, format.Short(err)
	}
	s.global = s.readColours(screen[10])
	return point(screen[6:]), nil
}

// nextFrame stops at the frame's pixels.
func (s *scanner) nextFrame() (frame, error) {
	f := frame{transparent: -1}
	for s.begun = false; ; {
		data, err := s.in.Peek(descriptorSize + 1)
		s.begun = s.begun || startsFrame(data)
		switch {
		case len(data) > 0 && data[0] == trailer:
			return f, errNoPicture
		case len(data) > 2 && data[0] == extension:
			label := data[1]
			if label == controlLabel && err == nil && data[2] >= 4 {
				f.takeControl(data[3:])
			}
			s.skip(2)
			s.readExtension(label)
		case err != nil:
			return f, format.Short(err)
		case data[0] == descriptor:
			corner, flags := point(data[1:]), data[descriptorSize-1]
			f.box, f.interlaced = image.Rectangle{corner, corner.Add(point(data[5:]))}, flags&isInterlaced != 0
			s.skip(descriptorSize)
			if f.colours = s.readColours(flags); len(f.colours) == 0 {
				f.colours = s.global
			}
			f.at = s.section.At - int64(s.in.Buffered())
			return f, nil
		default:
			s.skip(1)
		}
	}
}

// startsFrame reports whether data starts as a frame's control extension or descriptor does, as far as it goes.
func startsFrame(data []byte) bool {
	return len(data) > 0 && (data[0] == descriptor || data[0] == extension && (len(data) == 1 || data[1] == controlLabel))
}

// takeControl reads the body of a control extension.
func (f *frame) takeControl(body []byte) {
	if f.transparent = -1; body[0]&1 != 0 {
		f.transparent = int(body[3])
	}
	f.delay = 10 * int(binary.LittleEndian.Uint16(body[1:]))
	// Some writers set the wrong bit for the third method, and browsers allow for that.
	f.disposal = [8]format.Disposal{2: format.Erase, 3: format.Restore, 4: format.Restore}[body[0]>>2&7]
}

// skipBlocks steps over a chain of blocks, each of which starts with its size. The chain
// is whole if it has its terminator, or if the file ends with a block that is not full.
func (s *scanner) skipBlocks() (whole bool) {
	const full = 254 // or one more
	for {
		size, err := s.in.ReadByte()
		if size == 0 {
			return whole || err == nil
		}
		_, err = s.in.Discard(int(size))
		whole = err == nil && size < full
	}
}

// skipPixels steps over a frame's code size and codes.
func (s *scanner) skipPixels() (whole bool) {
	s.skip(1)
	return s.skipBlocks()
}

// Read reads what a chain of blocks holds.
func (s *scanner) Read(dst []byte) (n int, err error) {
	for n < len(dst) && err == nil {
		if s.left == 0 {
			size, err := s.in.Peek(1)
			if err != nil || size[0] == 0 {
				return n, cmp.Or(err, io.EOF)
			}
			s.left = int(size[0])
			s.skip(1)
		}
		var got int
		got, err = s.in.Read(dst[n:min(n+s.left, len(dst))])
		n, s.left = n+got, s.left-got
	}
	return n, err
}
