// Package spill keeps data out of memory until it is needed again.
package spill

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"sync"
)

const (
	pageSize = 32 << 10
	// The first pages stay in memory, so that a small job needs no file.
	memoryPages = 4 << 20 / pageSize
)

// A Store holds data in pages, most of them in a temporary file without a name.
// The zero value is empty. Several goroutines may use it at once.
type Store struct {
	mu     sync.Mutex
	memory [memoryPages][]byte
	file   *os.File
	pages  int32 // how many have ever been used
	free   []int32
}

// A Blob is some data in a Store.
type Blob struct {
	pages []int32
	size  int
}

// Put stores a copy of data.
func (s *Store) Put(data []byte) (Blob, error) {
	blob := Blob{size: len(data)}
	for part := range slices.Chunk(data, pageSize) {
		page, err := s.allocate()
		if err == nil && page < memoryPages {
			s.memory[page] = append(s.memory[page][:0], part...)
		} else if err == nil {
			_, err = s.file.WriteAt(part, offset(page))
		}
		if err != nil {
			return Blob{}, unwritable(err)
		}
		blob.pages = append(blob.pages, page)
	}
	return blob, nil
}

// Get returns a copy of what was stored.
func (s *Store) Get(blob Blob) ([]byte, error) {
	data := make([]byte, blob.size)
	return data, s.Read(data, blob)
}

// Read is Get for memory of the blob's size that is at hand.
func (s *Store) Read(data []byte, blob Blob) error {
	for i, page := range blob.pages {
		part := data[i*pageSize : min((i+1)*pageSize, len(data))]
		if page < memoryPages {
			copy(part, s.memory[page])
		} else if _, err := s.file.ReadAt(part, offset(page)); err != nil {
			return fmt.Errorf("cannot read from a temporary file: %w", err)
		}
	}
	return nil
}

// Free lets the blobs' pages be used again.
func (s *Store) Free(blobs ...Blob) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, blob := range blobs {
		s.free = append(s.free, blob.pages...)
	}
}

// Close gives the disk space back.
func (s *Store) Close() { removeFile(s.file) }

func removeFile(file *os.File) {
	if file != nil {
		file.Close()
		os.Remove(file.Name()) // Windows cannot remove an open file
	}
}

func offset(page int32) int64 { return int64(page-memoryPages) * pageSize }

func (s *Store) allocate() (page int32, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if last := len(s.free) - 1; last >= 0 {
		page, s.free = s.free[last], s.free[:last]
		return page, nil
	}
	if s.pages >= memoryPages && s.file == nil {
		if s.file, err = createFile(); err != nil {
			return 0, err
		}
	}
	s.pages++
	return s.pages - 1, nil
}

// createFile prefers /var/tmp, because /tmp is often held in memory.
func createFile() (*os.File, error) {
	const pattern = "imagen-*.tmp"
	file, err := os.CreateTemp(cmp.Or(os.Getenv("TMPDIR"), "/var/tmp"), pattern)
	if err != nil {
		file, err = os.CreateTemp("", pattern)
	}
	if err == nil {
		os.Remove(file.Name())
	}
	return file, err
}
