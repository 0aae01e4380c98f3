package vector

import (
	"path/filepath"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/option"
)

// options is what the command line asks for.
type options struct {
	output        string
	svg           bool
	width, height int
	background    int32
	view          *geom.Box // nil to fit the drawing
}

func parseOptions(output, size, background, view string) options {
	o := options{output: output, svg: strings.EqualFold(filepath.Ext(output), ".svg")}
	_, err := option.FormatOf(output)
	if err != nil && !o.svg {
		fault.RaiseUsage("--output: %v; a drawing can also be .svg", err)
	}
	o.width, o.height = parseSize(size)
	if o.background, err = option.ParseColor(background); err != nil {
		fault.RaiseUsage("--background: %v", err)
	}
	if view != "" {
		o.view = parseView(view)
	}
	return o
}

func parseSize(text string) (int, int) {
	across, down, _ := strings.Cut(strings.ToLower(text), "x")
	width, badWidth := strconv.ParseInt(across, 10, 64)
	height, badHeight := strconv.ParseInt(down, 10, 64)
	if badWidth != nil || badHeight != nil {
		fault.RaiseUsage("--size must be a width and a height in pixels, such as 800x600, not %q", text)
	}
	if err := bitmap.CheckSize(width, height); err != nil {
		fault.RaiseUsage("--size: %v", err)
	}
	return int(width), int(height)
}

func parseView(text string) *geom.Box {
	var v [4]float64
	parts := strings.Split(text, ",")
	ok := len(parts) == len(v)
	for i := 0; ok && i < len(v); i++ {
		var err error
		v[i], err = strconv.ParseFloat(strings.TrimSpace(parts[i]), 64)
		ok = err == nil
	}
	a, b := geom.Point{X: v[0], Y: v[1]}, geom.Point{X: v[2], Y: v[3]}
	if !ok || !a.Finite() || !b.Finite() {
		fault.RaiseUsage("--view must be four numbers, x0,y0,x1,y1, such as -1,-1,1,1, not %q", text)
	}
	if a.X >= b.X || a.Y >= b.Y {
		fault.RaiseUsage("--view must have x0 less than x1 and y0 less than y1, not %q", text)
	}
	return &geom.Box{Min: a, Max: b}
}
