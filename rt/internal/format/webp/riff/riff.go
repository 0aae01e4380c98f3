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
	short bool // it claims more bytes than there are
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
			size := int64(binary.LittleEndian.Uint32(head[4:]))
			body, after := after.Cut(size)
			if !yield(Chunk{string(head[:4]), body, body.size < size}, nil) {
				return
			}
			_, rest = after.Cut(body.size & 1)
		}
	}
}

// IsWhole reports whether s consists of chunks, none of which is cut short.
func (s Section) IsWhole() bool {
	var last Chunk
	for chunk, err := range s.Chunks() {
		if last = chunk; err != nil {
			return false
		}
	}
	return last.Name != "" && !last.short && s.offset+s.size-(last.offset+last.size) <= last.size&1
}

// Written returns how many bytes of s come before the zeros at the end of its file.
func (s Section) Written(j *job.Job) (int64, error) {
	written, err := s.file.Written(j)
	return min(max(written.Size()-s.offset, 0), s.size), err
}
