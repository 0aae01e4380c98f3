// Package riff finds the chunks of a file, and reads them in pieces.
package riff

import (
	"encoding/binary"
	"iter"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// ChunkHeader is the size of a chunk's name and length.
const ChunkHeader = 8

// A Section is a stretch of a file.
type Section struct {
	file         format.File
	offset, size int64
}

// Whole returns all of a file.
func Whole(file format.File) Section { return Section{file, 0, file.Size()} }

// Size returns the number of bytes.
func (s Section) Size() int64 { return s.size }

// Cut returns the first n bytes, or as many as there are, and the rest.
func (s Section) Cut(n int64) (first, rest Section) {
	n = min(n, s.size)
	return Section{s.file, s.offset, n}, Section{s.file, s.offset + n, s.size - n}
}

// Head returns the first n bytes, or as many as there are, and the rest.
func (s Section) Head(n int64) ([]byte, Section, error) {
	first, rest := s.Cut(n)
	data, err := first.Bytes(nil, nil)
	return data, rest, err
}

// Bytes returns the content, as format.File does.
func (s Section) Bytes(j *job.Job, buffer *[]byte) ([]byte, error) {
	return s.file.Bytes(j, buffer, s.offset, s.size)
}

// A Chunk is a named section.
type Chunk struct {
	Name string
	Section
}

// Chunks yields the chunks that s consists of. The last may be cut short.
func (s Section) Chunks() iter.Seq2[Chunk, error] {
	return func(yield func(Chunk, error) bool) {
		for rest := s; rest.size >= ChunkHeader; {
			head, after, err := rest.Head(ChunkHeader)
			if err != nil {
				yield(Chunk{}, err)
				return
			}
			body, after := after.Cut(int64(binary.LittleEndian.Uint32(head[4:])))
			if !yield(Chunk{string(head[:4]), body}, nil) {
				return
			}
			_, rest = after.Cut(body.size & 1)
		}
	}
}
