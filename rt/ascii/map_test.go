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

func mapOf(chars string) *Map {
	var entries []Entry
	for i, char := range []rune(chars) {
		entries = append(entries, Char(int32(i), string(char)))
	}
	return NewMap(entries...)
}

func TestCharactersOfIntensities(t *testing.T) {
	for _, test := range []struct {
		dialect Dialect
		m       *Map
		want    string // a character for each intensity
	}{
		{Manual(), mapOf("0123456789"), "09"},
		{Manual(), mapOf("0123456789"), "0369"},
		{Manual(), mapOf("0123456789"), "024579"},
		{Manual(), mapOf("0123456789"), "0123456789"},
		{Manual(), NewMap(Char(9, "█"), Char(0, " "), Char(4, "😀")), " 😀█"},
		{Manual(), nil, manualMap},
		{Ezac(), mapOf("0123456789"), "012349"},
		{Ezac(), mapOf("0123456789"), "049"},
		{Ezac(), nil, ezacMap},
	} {
		g := int32(len([]rune(test.want)))
		ramp := newCanvas(test.dialect, g, 1, g)
		for i := range g {
			ramp.FillPoint(0, i, i)
		}
		if got := shown(ramp, test.m, true); got != test.want+"\n" {
			t.Errorf("%+v: got %q, want %q", test.dialect, got, test.want)
		}
	}
}

func TestEmptyCellsRenderAsSpaces(t *testing.T) {
	if got, want := shown(sample(Ezac()).Columns(1, 1), mapOf("01234567"), true), " 2 \n 5 \n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
