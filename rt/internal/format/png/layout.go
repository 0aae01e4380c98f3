package png

import (
	"github.com/imagen2go/imagen2go/rt/internal/format/packing"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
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

// withoutPalette returns a layout that has room for the colours themselves.
func (l layout) withoutPalette() layout {
	if l.colours.Colours[0]>>24 != 0 { // the most transparent
		return layout{rgba, 4, 8, nil}
	}
	return layout{rgb, 3, 8, nil}
}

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

// chooseLayout returns the smallest that is exact, or keeps to the depth that was asked for.
func chooseLayout(src *stream.Source, depth int) layout {
	return layoutOf(packing.Choose(src, depth, func(l packing.Layout) (int, bool) { return len(layoutOf(l).appendPalette(nil)), true }))
}

func layoutOf(l packing.Layout) layout {
	if l.Colours != nil {
		return layout{indexed, 1, l.Depth, l.Colours}
	}
	return layout{[]byte{1: grey, 2: greyAlpha, 3: rgb, 4: rgba}[l.Channels], l.Channels, l.Depth, nil}
}

// putRow stores pixels as a file has them.
func (l layout) putRow(dst []byte, src []int32) {
	packing.Layout{Channels: l.channels, Depth: l.depth, Colours: l.colours}.Put(dst, src)
}
