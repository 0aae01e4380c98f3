package png

import (
	"bufio"
	"encoding/binary"
	"io"

	"github.com/klauspost/compress/flate"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// A rawStream is the filtered rows.
type rawStream struct {
	job    *job.Job
	packed packedStream
	pieces *relay
	rest   []byte
	in     *bufio.Reader
	out    io.Reader
	spare  []byte
	taken  int64
}

func (d *decoder) newRawStream(j *job.Job) *rawStream {
	s := &rawStream{job: j, packed: packedStream{job: j, file: d.file, at: d.from, end: d.to}}
	s.pieces = newRelay(j, 4, s.packed.next)
	s.in = bufio.NewReaderSize(s, 32<<10)
	_, _ = s.in.Discard(len(zlibHeader))
	s.out = flate.NewReader(s.in)
	return s
}

func (s *rawStream) Read(p []byte) (n int, err error) {
	for len(s.rest) == 0 && err == nil {
		s.job.Check()
		s.rest, err = s.pieces.next()
	}
	n = copy(p, s.rest)
	s.rest = s.rest[n:]
	return n, err
}

// take returns the next n bytes, which last until the next call.
func (s *rawStream) take(n int) ([]byte, error) {
	if len(s.spare) < n {
		s.spare = job.Make[byte](s.job, n)
	}
	s.taken += int64(n)
	_, err := io.ReadFull(s.out, s.spare[:n])
	if _, damaged := err.(flate.CorruptInputError); damaged {
		err = format.Damaged(err.Error())
	} else if err == io.EOF || err == io.ErrUnexpectedEOF {
		err = format.ErrTruncated
	}
	return s.spare[:n], err
}

// verify is for when every row has been taken. Either the CRCs or the stream's own
// checksum is enough to vouch for them. The CRCs are cheaper, and seldom wrong.
func (d *decoder) verify(s *rawStream) error {
	if _, err := io.Copy(io.Discard, s); err != nil || !d.doubtful && !s.packed.doubtful {
		return err
	}
	again := d.newRawStream(s.job)
	var checksum pngrow.Adler
	for again.taken < s.taken {
		data, err := again.take(int(min(s.taken-again.taken, 32<<10)))
		if err != nil {
			return err
		}
		checksum.Add(data)
	}
	var sum [4]byte
	if _, err := io.ReadFull(again.out, sum[:1]); err == io.EOF {
		if _, err := io.ReadFull(again.in, sum[:]); err == nil && binary.BigEndian.Uint32(sum[:]) == checksum.Sum() {
			return nil
		}
	}
	return format.Damaged("the pixels do not match their checksums")
}
