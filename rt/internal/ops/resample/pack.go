package resample

import (
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/scale"
)

// A packer makes colours from a row of each plane's samples.
type packer func(dst []int32, rows [][]int16, weighted bool)

var noChroma = sync.OnceValue(func() []int16 { return slices.Repeat([]int16{scale.Neutral}, panelSpan) })

func packerFor(model pixel.Model, inks func([]int32)) packer {
	switch model {
	case pixel.Colours:
		return packColours
	case pixel.Grey:
		return func(dst []int32, rows [][]int16, _ bool) { scale.PackYCbCr(dst, rows[0], noChroma(), noChroma()) }
	case pixel.YCbCr:
		return packYCbCr
	case pixel.RGB:
		return packRGB
	}
	return inkPacker(model, inks)
}

func packColours(dst []int32, rows [][]int16, weighted bool) {
	if weighted {
		scale.PackWeighted(dst, rows[0])
	} else {
		scale.Pack(dst, rows[0])
	}
}

func packYCbCr(dst []int32, rows [][]int16, _ bool) { scale.PackYCbCr(dst, rows[0], rows[1], rows[2]) }

func packRGB(dst []int32, rows [][]int16, _ bool) {
	for x := range dst {
		dst[x] = amount(rows[0][x])<<16 | amount(rows[1][x])<<8 | amount(rows[2][x])
	}
}

// Inks are resampled as they are, so that a shrink has few pixels to turn into colours.
func inkPacker(model pixel.Model, toColours func([]int32)) packer {
	packThree, flip := packRGB, int32(0)
	switch model {
	case pixel.InvertedCMYK:
		flip = -1
	case pixel.YCCK:
		packThree, flip = packYCbCr, pixel.Clear
	}
	if toColours == nil {
		toColours = pixel.SubtractInks
	}
	return func(dst []int32, rows [][]int16, _ bool) {
		packThree(dst, rows, false)
		for x := range dst {
			dst[x] = (dst[x] | amount(rows[3][x])<<24) ^ flip
		}
		toColours(dst)
	}
}

// amount rounds a sample to a byte.
func amount(sample int16) int32 {
	const level = scale.Neutral / 128
	return min(max(int32(sample)+level/2, 0)/level, 255)
}
