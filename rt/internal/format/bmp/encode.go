package bmp

import (
	"bufio"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Encode writes 24 bits a pixel, or 32 with alpha unless pixels.Opaque is set.
func Encode(w io.Writer, pixels pixel.Grid) error {
	size := 4
	if pixels.Opaque {
		size = 3
	}
	stride := rowStride(pixels.Width, 8*size)
	// The writer keeps its first error for Flush.
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = out.Write(headers(pixels, 8*size))
	row := make([]byte, stride+1)
	for y := pixels.Height - 1; y >= 0; y-- {
		for x, c := range pixels.Row(y) {
			le.PutUint32(row[x*size:], uint32(c^transparent))
		}
		row[pixels.Width*size] = 0
		_, _ = out.Write(row[:stride])
	}
	return out.Flush()
}

// headers returns the oldest headers that can describe the picture.
func headers(pixels pixel.Grid, depth int) []byte {
	const (
		pixelsPerMetre = 2835 // 72 to the inch
		perceptual     = 4
	)
	size, bodySize := v5Size, rowStride(pixels.Width, depth)*pixels.Height
	if pixels.Opaque {
		size = infoSize
	}
	out := make([]byte, fileHeaderSize+v5Size)
	put := func(dst []byte, values ...int) {
		for i, v := range values {
			le.PutUint32(dst[4*i:], uint32(v))
		}
	}
	copy(out, "BM")
	put(out[2:], fileHeaderSize+size+bodySize, 0, fileHeaderSize+size)
	info := out[fileHeaderSize:]
	put(info, size, pixels.Width, pixels.Height, depth<<16|1, plain, bodySize, pixelsPerMetre, pixelsPerMetre)
	if !pixels.Opaque {
		put(info[16:], bitFields)
		put(info[infoSize:], 0xff0000, 0xff00, 0xff, transparent)
	}
	copy(info[56:], "BGRs")
	put(info[108:], perceptual)
	return out[:fileHeaderSize+size]
}
