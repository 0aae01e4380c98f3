package riff

import "github.com/imagen2go/imagen2go/rt/internal/job"

const pieceSize = 128 << 10

// A Feed slides along a section, which it follows with zeros, so that a bit reader
// need not look for the end at each step. Kernels know where Data and At are.
type Feed struct {
	Data []byte
	At   int // the next byte of Data

	job          *job.Job
	section      Section
	start        int64 // of Data
	buffer, tail []byte
}

// Feed starts at the first byte.
func (s Section) Feed(j *job.Job) Feed { return Feed{job: j, section: s} }

// Need makes sure that Data has n bytes from At.
func (f *Feed) Need(n int) error {
	if len(f.Data)-f.At >= n {
		return nil
	}
	return f.slide(n)
}

func (f *Feed) slide(n int) error {
	_, rest := f.section.Cut(f.start + int64(f.At))
	piece, _ := rest.Cut(int64(max(2*n, pieceSize)))
	data, err := piece.Bytes(f.job, &f.buffer)
	if err != nil {
		return err
	}
	if len(data) < n {
		f.tail = append(append(f.tail[:0], data...), make([]byte, n)...)
		data = f.tail
	}
	f.Data, f.At, f.start = data, 0, f.start+int64(f.At)
	return nil
}

// Taken returns how many bytes come before At.
func (f *Feed) Taken() int64 { return f.start + int64(f.At) }

// Size returns how many bytes come before the zeros.
func (f *Feed) Size() int64 { return f.section.size }
