package bmp

import (
	"fmt"
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// encode writes 24 bits a pixel, or 32 with alpha. The rows go from the bottom up,
// as every reader expects, so room is made for them before they arrive.
func encode(out format.Sink, src *stream.Source, options format.Options) error {
	depth := 32
	if isOpaque(src) {
		depth = 24
	}
	head, stride := headers(src, depth, options.Metadata.Density), int64(rowStride(src.Width, depth))
	end := int64(len(head)) + stride*int64(src.Height)
	if end > math.MaxUint32 {
		return fmt.Errorf("a BMP file cannot be %d by %d pixels: it can hold at most 4 GB", src.Width, src.Height)
	}
	rows := min(stream.StripRows(4*src.Width), src.Height)
	buffer := job.Make[byte](src.Job, rows*int(stride))
	_, err := out.Write(head)
	for left := end - int64(len(head)); left > 0 && err == nil; left -= int64(len(buffer)) {
		src.Job.Check()
		_, err = out.Write(buffer[:min(left, int64(len(buffer)))])
	}
	if err != nil {
		return err
	}
	for top, strip := range src.Strips(rows) {
		part := buffer[:strip.Height*int(stride)]
		parallel.Rows(strip.Height, strip.Width/2, func(from, to int) {
			for y := from; y < to; y++ {
				putRow(part[(strip.Height-1-y)*int(stride):], strip.Row(y), depth/8)
			}
		})
		if _, err := out.WriteAt(part, end-int64(top+strip.Height)*stride); err != nil {
			return err
		}
	}
	return nil
}

func isOpaque(src *stream.Source) bool {
	if !src.Opaque {
		for strip := range src.Survey() {
			if slices.ContainsFunc(strip.Pix, func(c int32) bool { return c&pixel.Clear != 0 }) {
				return false
			}
		}
	}
	return true
}

func putRow(dst []byte, src []int32, size int) {
	last := len(src) - 1
	for x, c := range src[:last] {
		le.PutUint32(dst[x*size:x*size+4], uint32(c^pixel.Clear))
	}
	var end [4]byte
	le.PutUint32(end[:], uint32(src[last]^pixel.Clear))
	copy(dst[last*size:], end[:size])
}

// headers returns the oldest headers that can describe the picture.
func headers(src *stream.Source, depth int, density metadata.Density) []byte {
	const perceptual = 4
	size, bodySize := v5Size, rowStride(src.Width, depth)*src.Height
	if depth == 24 {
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
	put(info, size, src.Width, src.Height, depth<<16|1, plain, bodySize)
	if x, y, known := density.Whole(1, math.MaxInt32); known {
		put(info[densityAt:], int(x), int(y))
	}
	if depth == 32 {
		put(info[16:], bitFields)
		put(info[infoSize:], 0xff0000, 0xff00, 0xff, int(pixel.Clear))
	}
	copy(info[56:], "BGRs")
	put(info[108:], perceptual)
	return out[:fileHeaderSize+size]
}
