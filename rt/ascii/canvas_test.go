package ascii

import (
	"math"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
)

// sample returns the rows 1 2 3 and 4 5 6, at granularity 8.
func sample(d Dialect) *Canvas {
	c := newCanvas(d, 3, 2, 8)
	for i := range int32(6) {
		c.FillPoint(i/3, i%3, i+1)
	}
	return c
}

func shown(c *Canvas, m *Map, render bool) string {
	var out strings.Builder
	Show(rt.NewEnv(nil, &out), c, m, render)
	return out.String()
}

// wantCells compares a canvas with rows that are separated by slashes.
func wantCells(t *testing.T, what string, c *Canvas, rows string) {
	t.Helper()
	if got, want := shown(c, nil, false), strings.ReplaceAll(rows, "/", "\n")+"\n"; got != want {
		t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func TestOperationsLeaveTheirOperand(t *testing.T) {
	// An underscore is 0 under the manual and -1 under ezac.
	for want, operation := range map[string]func(*Canvas) *Canvas{
		"_ 2 3/_ 5 6": func(c *Canvas) *Canvas { return c.Select(0, 1, 1, 2) },
		"_ _ _/_ _ _": func(c *Canvas) *Canvas { return c.Select(1, 0, 0, 2) },
		"_ _ _/4 _ _": func(c *Canvas) *Canvas { return c.Point(1, 0) },
		"_ _ _/4 5 6": func(c *Canvas) *Canvas { return c.Rows(1, 1) },
		"_ _ 3/_ _ 6": func(c *Canvas) *Canvas { return c.Columns(2, 2) },
		"_ _ 3/4 _ _": func(c *Canvas) *Canvas { return c.Where(Above(2).And(Below(5))) },
		"1 2 _/_ 5 6": func(c *Canvas) *Canvas { return c.Where(AtMost(2).Or(AtLeast(5))) },
		"_ 2 _/_ _ _": func(c *Canvas) *Canvas { return c.Where(Equal(2)) },
		"1 _ 3/_ _ _": func(c *Canvas) *Canvas { return c.Rows(0, 0).Where(NotEqual(2)) },
		"4 5 6/_ _ _": func(c *Canvas) *Canvas { return c.Shift(up, 1) },
		"3 _ _/6 _ _": func(c *Canvas) *Canvas { return c.Shift(left, 2) },
		"_ _ _/1 2 3": func(c *Canvas) *Canvas { return c.Shift(down, 1) },
		"_ 1 2/_ 4 5": func(c *Canvas) *Canvas { return c.Shift(right, 1) },
		"2 4 6/7 7 7": func(c *Canvas) *Canvas { return c.Plus(c) },
		"2 2 3/4 _ _": func(c *Canvas) *Canvas { return c.Rows(0, 0).Plus(c.Columns(0, 0)) },
		"0 2 3/0 _ _": func(c *Canvas) *Canvas { return c.Rows(0, 0).Minus(c.Columns(0, 0)) },
		"7 7 7/7 7 7": func(c *Canvas) *Canvas { return c.Copy().FillAll(7) },
	} {
		for d, vacant := range map[Dialect]string{Manual(): "0", Ezac(): "-1"} {
			c := sample(d)
			wantCells(t, "the result", operation(c), strings.ReplaceAll(want, "_", vacant))
			wantCells(t, "the operand of "+want, c, "1 2 3/4 5 6")
		}
	}
}

func TestFillsCopyOnlyASharedCanvas(t *testing.T) {
	for want, fill := range map[string]func(*Canvas) *Canvas{
		"1 7 7/4 7 7": func(c *Canvas) *Canvas { return c.Fill(math.MinInt32, math.MaxInt32, 1, math.MaxInt32, 7) },
		"1 2 3/4 5 0": func(c *Canvas) *Canvas { return c.FillPoint(1, 2, 0) },
		"7 7 7/4 5 6": func(c *Canvas) *Canvas { return c.FillRows(-3, 0, 7) },
		"1 7 3/4 7 6": func(c *Canvas) *Canvas { return c.FillColumns(1, 1, 7) },
		"2 2 2/2 2 2": func(c *Canvas) *Canvas { return c.FillAll(2) },
		"1 2 3/4 0 0": func(c *Canvas) *Canvas { return c.FillWhere(Above(4), 0) },
	} {
		own, shared, aliased := sample(Manual()), rt.Share(sample(Manual())), rt.Share(sample(Ezac()))
		if fill(own) != own || fill(aliased) != aliased {
			t.Errorf("%s: the fill made a copy", want)
		}
		wantCells(t, "unshared", own, want)
		wantCells(t, "shared under ezac", aliased, want)
		copied := fill(shared)
		wantCells(t, "the copy", copied, want)
		if fill(copied) != copied {
			t.Errorf("%s: the copy is shared too", want)
		}
		wantCells(t, "shared", shared, "1 2 3/4 5 6")
	}
}

func TestWritesOutsideAreIgnored(t *testing.T) {
	c := sample(Manual()).FillPoint(0, 3, 7).FillPoint(1, -1, 7).FillPoint(2, 0, 7).FillColumns(5, 9, 7).FillRows(1, 0, 7)
	wantCells(t, "the canvas", c, "1 2 3/4 5 6")
}

func TestDialectsDiffer(t *testing.T) {
	wantCells(t, "blank", Blank(Manual(), nil, 3, 2, 95), "0 0 0/0 0 0")
	wantCells(t, "ezac's blank", Blank(Ezac(), nil, 3, 2, 66), "0 0/0 0/0 0")
	mask := func(d Dialect) *Canvas { return sample(d).Mask(sample(d).Shift(down, 1).FillPoint(1, 1, 0)) }
	wantCells(t, "mask", mask(Manual()), "0 0 0/4 0 6")
	wantCells(t, "ezac's mask", mask(Ezac()), "1 2 3/1 0 3")
	c := sample(Ezac()).FillPoint(0, 1, -1)
	if c.Intensity(0, 1) != -1 || c.Intensity(1, 0) != 4 {
		t.Errorf("read %d and %d, want -1 and 4", c.Intensity(0, 1), c.Intensity(1, 0))
	}
	wantCells(t, "filling the empty cells", c.FillWhere(Equal(-1), 7), "1 7 3/4 5 6")
}

func TestFaults(t *testing.T) {
	t.Setenv("IMAGEN_MAX_PIXELS", "")
	d, c := Manual(), sample(Manual())
	for want, f := range map[string]func(){
		"from 2 to 95, the size of the map, not 96":  func() { Blank(d, nil, 1, 1, 96) },
		"from 2 to 66, the size of the map, not 1":   func() { Blank(Ezac(), nil, 1, 1, 1) },
		"from 2 to 3, the size of the map, not 4":    func() { Blank(d, mapOf("abc"), 1, 1, 4) },
		"cannot be 0 wide and 4 high":                func() { Blank(d, nil, 0, 4, 2) },
		"past the limit of 268435456":                func() { Blank(d, nil, math.MaxInt32, math.MaxInt32, 2) },
		"row 2, column 0: that is outside":           func() { c.Intensity(2, 0) },
		"which has rows 0 to 1 and columns 0 to 2":   func() { c.Point(0, -1) },
		"rows 0 to 2147483647, columns 0 to 2":       func() { c.Rows(0, math.MaxInt32) },
		"intensity 8 is outside the granularity":     func() { c.FillPoint(0, 0, 8) },
		"intensity -1 is outside":                    func() { c.FillWhere(Equal(1), -1) },
		"which allows -1 to 7":                       func() { sample(Ezac()).FillAll(-2) },
		"add canvases of different sizes":            func() { c.Plus(Blank(d, nil, 2, 3, 8)) },
		"the second 3 wide and 1 high":               func() { c.Minus(Blank(d, nil, 3, 1, 8)) },
		"the first has 8, the second 9":              func() { c.Mask(Blank(d, nil, 3, 2, 9)) },
		"cannot shift in direction 4":                func() { c.Shift(4, 1) },
		"cannot shift left by 0":                     func() { c.Shift(left, 0) },
		"below the canvas's height, which is 2":      func() { c.Shift(down, 2) },
		"needs from 2 to 32767 characters, not 1":    func() { mapOf("a") },
		"intensity -1, but":                          func() { NewMap(Char(0, "a"), Char(-1, "b")) },
		`intensity 1 twice, as "a" and as "c"`:       func() { NewMap(Char(1, "a"), Char(0, "b"), Char(1, "c")) },
		`intensity 1 exactly one character, not "bc`: func() { NewMap(Char(0, "a"), Char(1, "bc")) },
		"granularity 8 with a map of only 2":         func() { shown(c, mapOf("ab"), true) },
	} {
		faulttest.Want(t, want, f)
	}
}
