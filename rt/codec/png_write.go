package codec

import (
	"bytes"
	"encoding/binary"
	"hash/adler32"
	"io"
	"slices"

	"github.com/klauspost/compress/flate"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
)

const (
	// Strips of about this many bytes are compressed on all cores. Their size
	// does not depend on the number of cores, so neither does the file.
	pngStripBytes = 512 << 10
	pngLevel      = 6
	zlibHeader    = "\x78\x9c"
)

// A pngStrip is some rows, as a part of one deflate stream.
type pngStrip struct {
	packed   bytes.Buffer
	size     int    // before compression
	checksum uint32 // likewise
}

func encodePNG(w io.Writer, pixels bitmap.Pixels, _ int, metadata bitmap.Metadata) error {
	layout := chooseLayout(pixels, metadata)
	head := binary.BigEndian.AppendUint64(nil, uint64(pixels.Width)<<32|uint64(pixels.Height))
	file := appendChunk([]byte(pngSignature), "IHDR", append(head, byte(layout.depth), layout.colourType, 0, 0, 0))
	file = layout.appendPalette(append(file, pngMetadata(metadata)...))

	strips, checksum := compressStrips(pixels, layout), uint32(1)
	for i := range strips {
		checksum = joinAdler(checksum, strips[i].checksum, strips[i].size)
		body := strips[i].packed.Bytes()
		if i == 0 {
			body = append([]byte(zlibHeader), body...)
		}
		if i == len(strips)-1 {
			body = binary.BigEndian.AppendUint32(body, checksum)
		}
		for part := range slices.Chunk(body, 1<<30) {
			file = appendChunk(file, "IDAT", part)
		}
	}
	_, err := w.Write(appendChunk(file, "IEND", nil))
	return err
}

func compressStrips(pixels bitmap.Pixels, layout pngLayout) []pngStrip {
	rows := max(1, pngStripBytes/layout.rowBytes(pixels.Width))
	strips := make([]pngStrip, (pixels.Height+rows-1)/rows)
	parallel.Rows(len(strips), pngStripBytes, func(from, to int) {
		// The level is valid, and writing to memory cannot fail.
		packer, _ := flate.NewWriter(nil, pngLevel)
		var raw []byte
		for i := from; i < to; i++ {
			raw = appendFiltered(raw[:0], pixels, layout, i*rows, min((i+1)*rows, pixels.Height))
			strips[i].size, strips[i].checksum = len(raw), adler32.Checksum(raw)
			packer.Reset(&strips[i].packed)
			_, _ = packer.Write(raw)
			if i < len(strips)-1 {
				_ = packer.Flush()
			} else {
				_ = packer.Close()
			}
		}
	})
	return strips
}

// joinAdler returns the Adler-32 of two texts in a row, given the second's size.
func joinAdler(first, second uint32, size int) uint32 {
	const base = 65521
	carried := uint64(first&0xffff) + base - 1
	low := (carried + uint64(second&0xffff)) % base
	high := (uint64(first>>16) + uint64(second>>16) + carried*uint64(size%base)) % base
	return uint32(high<<16 | low)
}
