package ascii

import (
	"cmp"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// ink returns 6 times the area inside a character's outline, in whole numbers
// so that near ties fall the same way on every processor.
func ink(t *testing.T, mono *sfnt.Font, char rune) (area int64) {
	index, err := mono.GlyphIndex(nil, char)
	if err != nil {
		t.Fatal(err)
	}
	outline, err := mono.LoadGlyph(nil, index, fixed.Int26_6(mono.UnitsPerEm()), nil)
	if err != nil {
		t.Fatal(err)
	}
	cross := func(a, b fixed.Point26_6) int64 { return int64(a.X)*int64(b.Y) - int64(a.Y)*int64(b.X) }
	var pen fixed.Point26_6
	for _, segment := range outline {
		to := segment.Args[0]
		switch segment.Op {
		case sfnt.SegmentOpLineTo:
			area += 3 * cross(pen, to)
		case sfnt.SegmentOpQuadTo:
			control := to
			to = segment.Args[1]
			area += 2*cross(pen, control) + 2*cross(control, to) + cross(pen, to)
		}
		pen = to
	}
	return max(area, -area)
}

func TestDefaultMapFollowsGoMono(t *testing.T) {
	mono, err := sfnt.Parse(gomono.TTF)
	if err != nil {
		t.Fatal(err)
	}
	var chars []rune
	for char := ' '; char <= '~'; char++ {
		chars = append(chars, char)
	}
	slices.SortStableFunc(chars, func(a, b rune) int { return cmp.Compare(ink(t, mono, a), ink(t, mono, b)) })
	if string(chars) != manualMap {
		t.Errorf("the font gives %q", string(chars))
	}
}
