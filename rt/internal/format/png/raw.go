package png

import (
	"encoding/binary"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/inflate"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// The rows are inflated in pieces of this many bytes. Tests change it.
var rawBytes int64 = 192 << 10

// So many pieces of the file, and of the rows, may be held. Inflating is the one
// stage that cannot be shared, so it should have to wait for neither.
const packedPieces, rawPieces = 4, 6

// An inflater makes the filtered rows, without regard to where each ends.
type inflater struct {
	packed     packedStream
	pieces     *relay
	decoder    inflate.Decoder
	made, left int64  // bytes so far, and that are wanted still
	latest     []byte // the latest piece, after the bytes that came before it

	// mayLack says whether zeros may stand for the rest, if the stream stops early. It may be nil.
	mayLack func(made int64, err error) bool
	lacking bool
}

func (d *decoder) newInflater(j *job.Job, size int64) *inflater {
	f := &inflater{packed: packedStream{job: j, file: d.file, at: d.from, end: d.to, later: d.later}, left: size}
	f.pieces = newRelay(j, packedPieces, f.packed.next)
	f.decoder.Reset(f.pieces.next)
	return f
}

// next returns io.EOF with the last piece that is wanted.
func (f *inflater) next(buffer *[]byte) ([]byte, error) {
	if f.latest == nil {
		if _, err := f.decoder.Bytes(make([]byte, len(zlibHeader))); err != nil {
			return nil, err
		}
	}
	size := int(min(rawBytes, f.left))
	if *buffer == nil {
		*buffer = job.Make[byte](f.packed.job, inflate.Window+size)
	}
	from := copy(*buffer, f.latest[max(len(f.latest)-inflate.Window, 0):])
	to, err := f.fill((*buffer)[:from+size], from)
	f.latest, f.made, f.left = (*buffer)[:to], f.made+int64(to-from), f.left-int64(to-from)
	if f.left == 0 {
		err = io.EOF
	} else if err == io.EOF {
		err = format.ErrTruncated
	}
	return f.latest[from:], err
}

func (f *inflater) fill(out []byte, from int) (to int, err error) {
	if to = from; !f.lacking {
		to, err = f.decoder.Fill(out, from)
		f.lacking = to < len(out) && f.mayLack != nil && f.mayLack(f.made+int64(to-from), err)
	}
	if f.lacking {
		clear(out[to:])
		return len(out), nil
	}
	return to, err
}

// A rawStream cuts what an inflater makes on another core into rows.
type rawStream struct {
	*inflater
	job   *job.Job
	rows  *relay
	size  int64
	rest  []byte // of the piece in hand
	spare []byte // for a row that is not all in one piece
}

// newRawStream returns the first so many bytes. It calls lack if it fills some in.
func (d *decoder) newRawStream(j *job.Job, size int64, lack func()) *rawStream {
	f := d.newInflater(j, size)
	f.mayLack = func(made int64, err error) bool {
		may := d.mayLack(made, err)
		if may {
			lack()
		}
		return may
	}
	return &rawStream{inflater: f, job: j, rows: newRelay(j, rawPieces, f.next), size: size}
}

// take returns the next n bytes, which last until the next call.
func (s *rawStream) take(n int) (row []byte, err error) {
	if len(s.rest) >= n {
		row, s.rest = s.rest[:n], s.rest[n:]
		return row, nil
	}
	if len(s.spare) < n {
		s.spare = job.Make[byte](s.job, n)
	}
	for have := 0; ; {
		copied := copy(s.spare[have:n], s.rest)
		if s.rest, have = s.rest[copied:], have+copied; have == n {
			return s.spare[:n], nil
		}
		if s.rest, err = s.rows.next(); err != nil {
			return nil, err
		}
	}
}

// verify is for when every row has been taken. Either the CRCs or the stream's own
// checksum is enough to vouch for them. The CRCs are cheaper, and seldom wrong.
func (d *decoder) verify(s *rawStream) (err error) {
	for err == nil {
		_, err = s.pieces.next()
	}
	if err != io.EOF {
		return err
	}
	if (d.doubtful || s.packed.doubtful) && !d.newInflater(s.job, s.size).matchesChecksum() {
		return format.Damaged("the pixels do not match their checksums")
	}
	return nil
}

// matchesChecksum reports whether the stream ends after the rows, with their sum.
func (f *inflater) matchesChecksum() bool {
	var checksum pngrow.Adler
	var buffer, data []byte
	var err error
	for err == nil {
		f.packed.job.Check()
		data, err = f.next(&buffer)
		checksum.Add(data)
	}
	if err != io.EOF {
		return false
	}
	if n, end := f.decoder.Fill(append(f.latest, 0), len(f.latest)); n > len(f.latest) || end != io.EOF {
		return false
	}
	var sum [4]byte
	_, err = f.decoder.Bytes(sum[:])
	return err == nil && binary.BigEndian.Uint32(sum[:]) == checksum.Sum()
}
