package spill

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// BufferBytes is how much a Buffer holds in memory. Tests change it.
var BufferBytes = 8 << 20

// A Buffer is the content of a file that has no place yet. It moves to a temporary
// file as it grows, if it can have one. The zero value is empty.
type Buffer struct {
	memory []byte
	file   *os.File
	size   int64
}

func (b *Buffer) Write(p []byte) (int, error) {
	if b.file == nil && len(b.memory) <= BufferBytes && len(b.memory)+len(p) > BufferBytes {
		b.file, _ = createFile()
		if b.file != nil {
			held := b.memory
			b.memory = nil
			if _, err := b.WriteAt(held, 0); err != nil {
				return 0, err
			}
		}
	}
	b.size += int64(len(p))
	if b.file == nil {
		b.memory = append(b.memory, p...)
		return len(p), nil
	}
	return b.WriteAt(p, b.size-int64(len(p)))
}

// WriteAt changes what has been written.
func (b *Buffer) WriteAt(p []byte, offset int64) (int, error) {
	if b.file == nil {
		return copy(b.memory[offset:], p), nil
	}
	n, err := b.file.WriteAt(p, offset)
	return n, unwritable(err)
}

// Reader returns the content so far. Several may be used at once.
func (b *Buffer) Reader() *io.SectionReader {
	if b.file == nil {
		return io.NewSectionReader(bytes.NewReader(b.memory), 0, b.size)
	}
	return io.NewSectionReader(b.file, 0, b.size)
}

// Close gives the disk space back.
func (b *Buffer) Close() { removeFile(b.file) }

func unwritable(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write to a temporary file (TMPDIR chooses its folder): %w", err)
}
