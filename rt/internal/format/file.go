package format

import (
	"bytes"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/place"
)

// A File is the content of an image file. A small one is in memory, and a large
// one is read as it is needed. Several goroutines may use it at once.
type File struct {
	data []byte
	disk io.ReaderAt
	size int64
}

// A Host is a run of a script, with the files that it may read.
type Host interface {
	job.Host
	Open(path string) (File, error)
	Places() *place.Table
}

// InMemory returns the file that holds data.
func InMemory(data []byte) File { return File{data: data, size: int64(len(data))} }

// OnDisk returns a file that is read as it is needed.
func OnDisk(r io.ReaderAt, size int64) File { return File{disk: r, size: size} }

// Size returns the number of bytes.
func (f File) Size() int64 { return f.size }

// Bytes returns n bytes from an offset, or as many as there are. The caller must
// not change them. If they have to be read, they go in *buffer, which grows as
// needed. With a nil buffer, they get memory of their own.
func (f File) Bytes(j *job.Job, buffer *[]byte, offset, n int64) ([]byte, error) {
	if offset < 0 || offset >= f.size || n <= 0 {
		return nil, nil
	}
	n = min(n, f.size-offset)
	if f.disk == nil {
		return f.data[offset:][:n:n], nil
	}
	if buffer == nil {
		buffer = new([]byte)
	}
	if int64(cap(*buffer)) < n {
		*buffer = job.Make[byte](j, int(n))
	}
	got, err := f.disk.ReadAt((*buffer)[:n], offset)
	if int64(got) < n {
		return nil, &ReadError{err}
	}
	return (*buffer)[:n], nil
}

// WriteTo copies all of the file.
func (f File) WriteTo(w io.Writer) (int64, error) {
	if f.disk == nil {
		return bytes.NewReader(f.data).WriteTo(w)
	}
	return io.Copy(w, &Section{File: f, End: f.size})
}
