package png

import (
	"bufio"
	"encoding/binary"
	"io"
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

const (
	// Strips of about this many bytes are compressed on all cores. Their size
	// does not depend on the number of cores, so neither does the file.
	pngStripBytes = 512 << 10
	zlibHeader    = "\x78\x9c"
)

// A pngStrip is some rows, as a part of one deflate stream.
type pngStrip struct {
	chunks   []byte
	checksum pngrow.Adler
}

var pngPackers = sync.Pool{New: func() any { return new(pngPacker) }}

func encodePNG(w io.Writer, pixels pixel.Grid, _ int, metadata bitmap.Metadata) error {
	layout := chooseLayout(pixels, metadata)
	size := binary.BigEndian.AppendUint64(nil, uint64(pixels.Width)<<32|uint64(pixels.Height))
	head := appendChunk([]byte(pngSignature), "IHDR", append(size, byte(layout.depth), layout.colourType, 0, 0, 0))

	// A bufio.Writer keeps its first error for Flush.
	out := bufio.NewWriter(w)
	_, _ = out.Write(layout.appendPalette(append(head, pngMetadata(metadata)...)))
	var checksum pngrow.Adler
	for _, strip := range compressStrips(pixels, layout) {
		checksum.Join(strip.checksum)
		_, _ = out.Write(strip.chunks)
	}
	tail := appendChunk(nil, "IDAT", binary.BigEndian.AppendUint32(nil, checksum.Sum()))
	_, _ = out.Write(appendChunk(tail, "IEND", nil))
	return out.Flush()
}

func compressStrips(pixels pixel.Grid, layout pngLayout) []pngStrip {
	rows := max(1, pngStripBytes/layout.rowBytes(pixels.Width))
	strips := make([]pngStrip, (pixels.Height+rows-1)/rows)
	parallel.Rows(len(strips), pngStripBytes, func(first, end int) {
		p := pngPackers.Get().(*pngPacker)
		defer pngPackers.Put(p)
		for i := first; i < end; i++ {
			from, to := i*pixels.Height/len(strips), (i+1)*pixels.Height/len(strips)
			p.pack(pixels, layout, from, to, p.filtersPay(pixels, layout, from, to))
			if i == 0 {
				p.packed = slices.Insert(p.packed, 0, []byte(zlibHeader)...)
			}
			strips[i].checksum.Add(p.raw)
			for part := range slices.Chunk(p.packed, 1<<30) {
				strips[i].chunks = appendChunk(strips[i].chunks, "IDAT", part)
			}
		}
	})
	return strips
}
