package format

import (
	"cmp"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// A Section reads a part of a file in order, and checks the job as it goes.
type Section struct {
	Job     *job.Job
	File    File
	At, End int64
}

// Read implements io.Reader.
func (s *Section) Read(dst []byte) (int, error) {
	const most = 4 << 20
	s.Job.Check()
	data, err := s.File.Bytes(s.Job, &dst, s.At, min(int64(len(dst)), s.End-s.At, most))
	if len(data) == 0 {
		return 0, cmp.Or(err, io.EOF)
	}
	s.At += int64(len(data))
	return copy(dst, data), nil
}

// Short returns the error for a reader's, where more bytes were needed.
func Short(err error) error {
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		return ErrTruncated
	}
	return err
}
