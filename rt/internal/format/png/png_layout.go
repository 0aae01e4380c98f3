package png

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// PNG's colour types, by their numbers in a file.
const (
	pngGrey      = 0
	pngRGB       = 2
	pngIndexed   = 3
	pngGreyAlpha = 4
	pngRGBA      = 6
)

// The most colours in the palette of a PNG or GIF file.
const maxIndexed = 256

// A pngLayout is a way to store pixels.
type pngLayout struct {
	colourType byte
	channels   int
	depth      int          // bits in each channel
	colours    *palette.Set // if it is indexed
}

// chooseLayout keeps to the depth that was asked for, if that loses nothing.
func chooseLayout(pixels pixel.Grid, metadata bitmap.Metadata) pngLayout {
	switch {
	case metadata.Depth == 32:
		return pngLayout{pngRGBA, 4, 8, nil}
	case metadata.Depth == 24 && pixels.Opaque:
		return pngLayout{pngRGB, 3, 8, nil}
	}
	return smallestLayout(pixels)
}

// smallestLayout returns the layout that holds pixels exactly in the fewest
// bytes before compression.
func smallestLayout(pixels pixel.Grid) pngLayout {
	colours, distinct := palette.Of(pixels, maxIndexed), pixels.Pix
	if colours != nil {
		distinct = colours.Colours
	}
	grey := !slices.ContainsFunc(distinct, hasHue)
	best := pngLayout{pngRGBA, 4, 8, nil}
	switch {
	case grey && pixels.Opaque:
		best = pngLayout{pngGrey, 1, leastDepth(func(top int) bool {
			return !slices.ContainsFunc(distinct, func(c int32) bool { return int(c&255)%(255/top) != 0 })
		}), nil}
	case grey:
		best = pngLayout{pngGreyAlpha, 2, 8, nil}
	case pixels.Opaque:
		best = pngLayout{pngRGB, 3, 8, nil}
	}
	if colours != nil {
		indexed := pngLayout{pngIndexed, 1, leastDepth(func(top int) bool { return len(distinct) <= top+1 }), colours}
		if indexed.size(pixels) < best.size(pixels) {
			return indexed
		}
	}
	return best
}

// leastDepth returns the fewest bits whose highest value is enough.
func leastDepth(enough func(top int) bool) int {
	depth := 1
	for depth < 8 && !enough(1<<depth-1) {
		depth *= 2
	}
	return depth
}

func (l pngLayout) rowBytes(width int) int { return (width*l.channels*l.depth + 7) / 8 }

func (l pngLayout) size(pixels pixel.Grid) int {
	return l.rowBytes(pixels.Width)*pixels.Height + len(l.appendPalette(nil))
}

// filtered reports whether the bytes are levels, which filters can predict.
func (l pngLayout) filtered() bool { return l.colours == nil && l.depth == 8 }

// appendPalette appends the chunks that an indexed file needs.
func (l pngLayout) appendPalette(file []byte) []byte {
	if l.colours == nil {
		return file
	}
	var rgb, alphas []byte
	for _, c := range l.colours.Colours {
		rgb = append(rgb, byte(c>>16), byte(c>>8), byte(c))
		if c>>24 != 0 { // these come first
			alphas = append(alphas, ^byte(c>>24))
		}
	}
	if file = appendChunk(file, "PLTE", rgb); len(alphas) > 0 {
		file = appendChunk(file, "tRNS", alphas)
	}
	return file
}

// putRow stores a row in dst, which has a byte for each channel of each pixel.
func (l pngLayout) putRow(dst []byte, src []int32) {
	switch l.colourType {
	case pngIndexed:
		putIndices(dst, src, l.colours)
	case pngGrey:
		for x, c := range src {
			dst[x] = byte(c) >> (8 - l.depth)
		}
	case pngGreyAlpha:
		for x, c := range src {
			dst[2*x], dst[2*x+1] = byte(c), ^byte(c>>24)
		}
	case pngRGB:
		pngrow.PutRGB(dst, src)
	case pngRGBA:
		pngrow.PutRGBA(dst, src)
	}
	if l.depth < 8 {
		packBits(dst, l.depth)
	}
}

func putIndices(dst []byte, src []int32, colours *palette.Set) {
	last, index := ^src[0], byte(0)
	for x, c := range src {
		if c != last {
			last, index = c, byte(colours.Index(c))
		}
		dst[x] = index
	}
}

// packBits moves values of a few bits each to the front, with the first highest.
func packBits(row []byte, depth int) {
	var packed byte
	for x, value := range row {
		at := x * depth
		if at&7 == 0 {
			packed = 0
		}
		packed |= value << (8 - depth - at&7)
		row[at>>3] = packed
	}
}
