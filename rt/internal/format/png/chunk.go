package png

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

const (
	signature = "\x89PNG\r\n\x1a\n"
	// A chunk's body comes after its length and kind, and before its CRC.
	chunkHead, chunkTail = 8, 4
)

// A chunk is the place of one in a file.
type chunk struct {
	kind     string
	at, size int64 // of its body
}

func (c chunk) end() int64 { return c.at + c.size + chunkTail }

// A scanner reads the small parts of a file.
type scanner struct {
	file   format.File
	buffer []byte
}

// chunkAt returns the chunk that starts at an offset. It is an error unless the file has all of it.
func (s *scanner) chunkAt(offset int64) (chunk, error) {
	head, err := s.file.Bytes(nil, &s.buffer, offset, chunkHead)
	if err != nil {
		return chunk{}, err
	}
	if len(head) < chunkHead {
		return chunk{}, format.ErrTruncated
	}
	c := chunk{string(head[4:]), offset + chunkHead, int64(binary.BigEndian.Uint32(head))}
	if c.end() > s.file.Size() {
		return c, format.ErrTruncated
	}
	return c, nil
}

// body returns a copy of a chunk's body, and whether that matches its CRC.
func (s *scanner) body(c chunk) (body []byte, intact bool, err error) {
	data, err := s.file.Bytes(nil, &s.buffer, c.at-4, 4+c.size+chunkTail)
	if err != nil {
		return nil, false, err
	}
	covered, sum := data[:4+c.size], data[4+c.size:]
	return bytes.Clone(covered[4:]), crc32.ChecksumIEEE(covered) == binary.BigEndian.Uint32(sum), nil
}

// lastAlike returns c, or a later one in a run of chunks of its kind and size.
// Most writers cut the pixels into thousands of those, so it takes growing strides.
func (s *scanner) lastAlike(c chunk) chunk {
	for stride := chunkHead + c.size + chunkTail; ; stride *= 2 {
		next, err := s.chunkAt(c.at - chunkHead + stride)
		if err != nil || next.kind != c.kind || next.size != c.size {
			return c
		}
		c = next
	}
}

func appendChunk(out []byte, kind string, body []byte) []byte {
	start := len(out)
	return closeChunk(append(openChunk(slices.Grow(out, chunkHead+len(body)+chunkTail), kind), body...), start)
}

// openChunk appends the head of a chunk, to which the caller appends the body.
func openChunk(out []byte, kind string) []byte { return append(append(out, 0, 0, 0, 0), kind...) }

// closeChunk completes the chunk that was opened at start.
func closeChunk(out []byte, start int) []byte {
	binary.BigEndian.PutUint32(out[start:], uint32(len(out)-start-chunkHead))
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start+4:]))
}
