package png

import (
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// The file is read in pieces of this many bytes, whatever the sizes of its chunks. Tests change it.
var packedBytes int64 = 128 << 10

// A packedStream takes the compressed pixels out of their chunks.
type packedStream struct {
	job      *job.Job
	file     format.File
	at, end  int64
	later    bool // the pixels are in fdAT chunks
	inChunk  bool
	wanted   bool   // the chunk has pixels
	left     int64  // of its body
	sum      uint32 // of it so far
	doubtful bool   // some chunk did not match its CRC
}

// next joins the bodies in the next piece of the file. They go to the front of
// the buffer, where a file on disk has just been read.
func (p *packedStream) next(buffer *[]byte) ([]byte, error) {
	if p.at >= p.end {
		return nil, io.EOF
	}
	size := min(packedBytes, p.end-p.at)
	if *buffer == nil {
		*buffer = job.Make[byte](p.job, int(size))
	}
	data, err := p.file.Bytes(p.job, buffer, p.at, size)
	if err != nil {
		return nil, err
	}
	joined, rest := p.join((*buffer)[:0], data)
	if len(rest) == len(data) {
		return nil, io.EOF // within the head or tail of a chunk
	}
	p.at += int64(len(data) - len(rest))
	return joined, nil
}

// join leaves the head or tail of a chunk if data has only a part of it.
func (p *packedStream) join(out, data []byte) (joined, rest []byte) {
	kind, head := "IDAT", chunkHead
	if p.later {
		kind, head = "fdAT", chunkHead+sequenceBytes
	}
	for {
		switch {
		case !p.inChunk && len(data) >= head:
			p.left, p.sum = int64(binary.BigEndian.Uint32(data))-int64(head-chunkHead), crc32.ChecksumIEEE(data[4:head])
			p.inChunk, p.wanted, data = p.left >= 0, string(data[4:chunkHead]) == kind, data[head:]
		case p.left > 0 && len(data) > 0:
			body := data[:min(p.left, int64(len(data)))]
			if p.wanted {
				p.sum = crc32.Update(p.sum, crc32.IEEETable, body)
				out = append(out, body...)
			}
			p.left, data = p.left-int64(len(body)), data[len(body):]
		case p.inChunk && len(data) >= chunkTail:
			p.doubtful = p.doubtful || p.wanted && p.sum != binary.BigEndian.Uint32(data)
			p.inChunk, data = false, data[chunkTail:]
		default:
			return out, data
		}
	}
}
