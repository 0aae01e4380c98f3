package packing

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

const maxIndexed = 256

// A survey is what has been seen of a picture.
type survey struct {
	colours *palette.Set // or nil, once a palette is out of the question
	hues    int32        // not zero, if some colour is not a grey
	alphas  int32        // not zero, if some colour is not opaque
}

func (s *survey) add(pix []int32) {
	if s.colours != nil {
		known := len(s.colours.Colours)
		if s.colours.Collect(pix, maxIndexed) {
			pix = s.colours.Colours[known:]
		} else {
			s.colours = nil
		}
	}
	var hues, alphas int32
	for _, c := range pix {
		hues, alphas = hues|(c^c>>8), alphas|c
	}
	s.hues, s.alphas = s.hues|hues&0xffff, s.alphas|alphas>>24
}

// A PaletteSize returns the bytes that a format needs for a layout's palette, and whether it can hold it.
type PaletteSize func(Layout) (int, bool)

// Choose keeps to the depth that was asked for, if that loses nothing. It
// reads no more of the picture than could change the answer.
func Choose(src *stream.Source, depth int, paletteSize PaletteSize) Layout {
	switch {
	case depth == 32:
		return Layout{4, 8, nil}
	case depth == 24 && src.Opaque:
		return Layout{3, 8, nil}
	}
	s := survey{colours: new(palette.Set)}
	for strip := range src.Survey() {
		s.add(strip.Pix)
		if src.Grey && src.Opaque && s.colours != nil && len(s.colours.Colours) > 16 {
			return Layout{1, 8, nil}
		}
		if s.colours == nil && (s.hues != 0 || src.Grey) && (s.alphas != 0 || src.Opaque) {
			break
		}
	}
	if depth == 24 && s.alphas == 0 {
		return Layout{3, 8, nil}
	}
	return s.smallest(src.Width, src.Height, paletteSize)
}

// smallest returns the layout that holds the pixels exactly in the fewest bytes before compression.
func (s *survey) smallest(width, height int, paletteSize PaletteSize) Layout {
	best := Layout{4, 8, nil}
	switch {
	case s.hues == 0 && s.alphas == 0:
		best = Layout{1, leastDepth(func(top int) bool {
			return !slices.ContainsFunc(s.colours.Colours, func(c int32) bool { return int(c&255)%(255/top) != 0 })
		}), nil}
	case s.hues == 0:
		best = Layout{2, 8, nil}
	case s.alphas == 0:
		best = Layout{3, 8, nil}
	}
	if s.colours != nil {
		listed := Layout{1, leastDepth(func(top int) bool { return len(s.colours.Colours) <= top+1 }), s.colours.Sorted()}
		if size, ok := paletteSize(listed); ok && size+listed.RowBytes(width)*height < best.RowBytes(width)*height {
			return listed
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
