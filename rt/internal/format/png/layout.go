package png

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// PNG's colour types, by their numbers in a file.
const (
	grey      = 0
	rgb       = 2
	indexed   = 3
	greyAlpha = 4
	rgba      = 6
)

var channelsOf = map[byte]int{grey: 1, rgb: 3, indexed: 1, greyAlpha: 2, rgba: 4}

// A layout is a way to store pixels.
type layout struct {
	colourType byte
	channels   int
	depth      int          // bits in each channel
	colours    *palette.Set // if it is indexed
}

func (l layout) valid() bool {
	switch l.depth {
	case 1, 2, 4:
		return l.channels == 1
	case 8:
		return l.channels > 0
	}
	return l.depth == 16 && l.channels > 0 && l.colourType != indexed
}

func (l layout) rowBytes(width int) int { return (width*l.channels*l.depth + 7) / 8 }

// pixelBytes returns how far to the left a filter looks.
func (l layout) pixelBytes() int { return l.rowBytes(1) }

// filtered reports whether the bytes are levels, which filters can predict.
func (l layout) filtered() bool { return l.colours == nil && l.depth == 8 }

// appendPalette appends the chunks that an indexed file needs.
func (l layout) appendPalette(file []byte) []byte {
	if l.colours == nil {
		return file
	}
	var levels, alphas []byte
	for _, c := range l.colours.Colours {
		levels = append(levels, byte(c>>16), byte(c>>8), byte(c))
		if c>>24 != 0 { // these come first
			alphas = append(alphas, ^byte(c>>24))
		}
	}
	if file = appendChunk(file, "PLTE", levels); len(alphas) > 0 {
		file = appendChunk(file, "tRNS", alphas)
	}
	return file
}

// putRow stores pixels as a file has them.
func (l layout) putRow(dst []byte, src []int32) {
	if l.depth == 8 {
		l.putBytes(dst, src)
		return
	}
	var values [512]byte
	for part := range slices.Chunk(src, len(values)) {
		l.putBytes(values[:], part)
		clear(values[len(part):])
		packBits(dst[:l.rowBytes(len(part))], values[:], l.depth)
		dst = dst[l.rowBytes(len(part)):]
	}
}

// putBytes stores a byte for each channel of each pixel.
func (l layout) putBytes(dst []byte, src []int32) {
	switch l.colourType {
	case indexed:
		l.colours.PutIndices(dst, src)
	case grey:
		for x, c := range src {
			dst[x] = byte(c)
		}
	case greyAlpha:
		for x, c := range src {
			dst[2*x], dst[2*x+1] = byte(c), ^byte(c>>24)
		}
	case rgb:
		pngrow.PutRGB(dst, src)
	case rgba:
		pngrow.PutRGBA(dst, src)
	}
}

// packBits fills dst with the low bits of values, with the first highest.
func packBits(dst, values []byte, depth int) {
	count, mask := 8/depth, byte(1)<<depth-1
	for i := range dst {
		var packed byte
		for _, value := range values[i*count:][:count] {
			packed = packed<<(depth&7) | value&mask
		}
		dst[i] = packed
	}
}
