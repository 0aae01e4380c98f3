// Package ico reads Windows icons and cursors, and writes icons.
//
// A file is a directory of entries, each of which is a PNG file or a bitmap with a mask.
package ico

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/png"
)

// Format is ICO.
var Format = format.Format{Open: open, Encode: encode, Extras: extras, Ending: ending, Tuned: tuned{}}

const (
	headSize, entrySize = 6, 16
	// A side is one byte, in which 0 stands for this.
	maxSide = 256
	// The count has two bytes, but a file is known by the second being zero.
	maxEntries = 255
)

var le = binary.LittleEndian

// An entry is one picture of a file.
type entry struct {
	at, size             int64
	width, height, depth int
	isPNG                bool
}

// A decoder gives the best entry, and knows the others.
type decoder struct {
	format.Decoder
	file    format.File
	entries []entry
}

func open(file format.File) (format.Header, format.Decoder, error) {
	entries, err := readDirectory(file)
	if err != nil {
		return format.Header{}, nil, err
	}
	best := slices.MaxFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(int64(a.width)*int64(a.height), int64(b.width)*int64(b.height)), cmp.Compare(a.depth, b.depth))
	})
	header, inner, err := best.open(file)
	return header, &decoder{inner, file, entries}, err
}

// Frames implements format.Decoder. The entries are one picture at several sizes.
func (*decoder) Frames(int) int { return 1 }

func readDirectory(file format.File) ([]entry, error) {
	directory, err := file.Bytes(nil, nil, 0, headSize+maxEntries*entrySize)
	if len(directory) < headSize || len(directory) < headSize+int(directory[4])*entrySize {
		return nil, cmp.Or(err, format.ErrTruncated)
	}
	if directory[4] == 0 {
		return nil, format.Damaged("no picture")
	}
	entries := make([]entry, directory[4])
	side := func(b byte) int { return cmp.Or(int(b), maxSide) }
	for i := range entries {
		fields := directory[headSize+i*entrySize:]
		entries[i] = entry{at: int64(le.Uint32(fields[12:])), size: int64(le.Uint32(fields[8:])), width: side(fields[0]), height: side(fields[1])}
		if err := entries[i].measure(file); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

// measure believes an entry's own header, since directories are often wrong.
func (e *entry) measure(file format.File) error {
	const pngFields = 26
	head, err := file.Bytes(nil, nil, e.at, pngFields)
	switch {
	case len(head) < pngFields:
		e.depth = 32 // so that losing the best is noticed
	case string(head[1:4]) == "PNG":
		channels := [8]int{1, 0, 3, 1, 2, 0, 4}[head[25]&7]
		e.width, e.height = int(int32(binary.BigEndian.Uint32(head[16:]))), int(int32(binary.BigEndian.Uint32(head[20:])))
		e.depth, e.isPNG = int(head[24])*channels, true
	default:
		width, rows := int(int32(le.Uint32(head[4:]))), int(int32(le.Uint32(head[8:])))
		// The rows include the mask's, but some writers forget those.
		if width != e.width || rows != e.height {
			e.width, e.height = width, rows/2
		}
		e.depth = int(le.Uint16(head[14:]))
	}
	return err
}

func (e entry) open(file format.File) (format.Header, format.Decoder, error) {
	if e.isPNG {
		return png.Format.Open(part(file, nil, e.at))
	}
	return e.openBitmap(file)
}

func extras(file format.File) format.Extras {
	found := format.Lossless
	entries, _ := readDirectory(file)
	if len(entries) > 1 {
		found |= format.OtherPictures
	}
	for _, e := range entries {
		if e.isPNG {
			found |= png.Format.Extras(part(file, nil, e.at)) & format.Deep
		}
	}
	return found
}

func ending(file format.File) format.Ending {
	entries, err := readDirectory(file)
	if err != nil || file.EndsInZeros(min(file.Size(), format.Sector)) ||
		slices.ContainsFunc(entries, func(e entry) bool { return e.at+e.size > file.Size() }) {
		return format.Doubtful
	}
	return format.Whole
}

// part returns a file that has a head, and then all of another from an offset on.
func part(file format.File, head []byte, from int64) format.File {
	return format.OnDisk(splice{file, head, from}, int64(len(head))+max(file.Size()-from, 0))
}

type splice struct {
	file format.File
	head []byte
	from int64
}

func (s splice) ReadAt(p []byte, offset int64) (int, error) {
	n := copy(p, s.head[min(offset, int64(len(s.head))):])
	rest := p[n:]
	data, err := s.file.Bytes(nil, &rest, s.from+offset+int64(n-len(s.head)), int64(len(rest)))
	return n + copy(p[n:], data), err
}
