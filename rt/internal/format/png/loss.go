package png

import (
	"bytes"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// salvage returns a decoder for a file that lacks its last chunk. Its pixels go on into
// a chunk that is cut off, and stop at the zeros of a copy that was not finished.
func (d *decoder) salvage(j *job.Job) (*decoder, error) {
	written, err := d.file.Written(j)
	if err != nil {
		return nil, err
	}
	cut, s := *d, &scanner{file: written}
	at := max(d.from, int64(len(signature)))
	for c, err := s.chunkAt(at); err == nil; c, err = s.chunkAt(at) {
		j.Check()
		at = c.end()
	}
	head, err := written.Bytes(j, nil, at, chunkHead)
	if len(head) == chunkHead && bytes.HasSuffix(head, []byte("IDAT")) {
		if cut.to = written.Size(); cut.from == 0 {
			cut.from = at
		}
	}
	cut.to = min(cut.to, written.Size())
	return &cut, err
}

// mayLack reports whether the picture can do without the bytes of its rows from one on.
// The stream has stopped there with err.
func (d *decoder) mayLack(from int64, err error) bool {
	all, pixels := d.rawSize(d.height), int64(d.width)*int64(d.height)
	loss := format.Loss{Pixels: pixels - int64(float64(from)/float64(all)*float64(pixels)), Of: pixels}
	return (err == io.EOF || err == format.ErrTruncated) && (loss.Slight() || d.complete && loss.Tolerable())
}
