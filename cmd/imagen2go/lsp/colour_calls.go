package lsp

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

// callSwatch returns the swatch of a call that gives a colour by constant channels, or nil.
func (v *view) callSwatch(i int) *swatch {
	values, span := v.constantArguments(i)
	if len(values) < 3 {
		return nil
	}
	callee := v.callee(i)
	if callee == nil || len(values) != len(callee.Params) {
		return nil
	}
	switch e := callee.Entry; {
	case e != nil && (e.Intrinsic == ir.RGB || e.Intrinsic == ir.RGBA):
		return &swatch{span, scaled(values, 255), func(c colour) string {
			name, channels := "RGBA", []float64{c.Red, c.Green, c.Blue, c.Alpha}
			if level(c.Alpha) == 255 && e.Intrinsic == ir.RGB {
				name, channels = "RGB", channels[:3]
			}
			entry, _ := library.Lookup(name)
			return v.spellCall(v.lang.Library.Spell(entry), channels, func(x float64) float64 { return float64(level(x)) })
		}}
	case e == nil && callee.Predeclared() && takesChannels(callee):
		return &swatch{span, scaled(values, 1), func(c colour) string {
			return v.spellCall(callee.Name, []float64{c.Red, c.Green, c.Blue}, func(x float64) float64 { return math.Round(clamp(x)*1000) / 1000 })
		}}
	}
	return nil
}

// takesChannels reports whether a built-in command's parameters are red, green and blue.
func takesChannels(s *symbols.Symbol) bool {
	return slices.EqualFunc(s.Params, []string{"red", "green", "blue"}, func(p symbols.Param, name string) bool {
		return p.Name == name || p.Name == name[:1]
	})
}

func scaled(values []float64, full float64) colour {
	values = append(values, full)
	return colour{clamp(values[0] / full), clamp(values[1] / full), clamp(values[2] / full), clamp(values[3] / full)}
}

// constantArguments returns those of the call at token i, if all are plain numbers, and its span.
func (v *view) constantArguments(i int) (values []float64, span source.Span) {
	// Each number follows "(" or ",", unless spaces separate them.
	step, j := 2, i+2
	if v.lang.Library.Commands {
		step, j = 1, i+1
	}
	for ; ; j += step {
		value, ok := number(v.token(j))
		if !ok {
			return nil, span
		}
		switch values = append(values, value); {
		case v.token(j + 1).Is(")"):
			return values, v.token(i).Span.To(v.token(j + step - 1).Span)
		case step == 2 && !v.token(j+1).Is(","):
			return nil, span
		}
	}
}

func number(t scan.Token) (value float64, ok bool) {
	if t.Kind == scan.Int && t.IsHex() {
		n, err := strconv.ParseInt(t.Text, 0, 32)
		return float64(n), err == nil
	}
	if t.Kind != scan.Int && t.Kind != scan.Real {
		return 0, false
	}
	value, err := strconv.ParseFloat(t.Text, 64)
	return value, err == nil
}

func (v *view) spellCall(name string, channels []float64, scale func(float64) float64) string {
	var args []string
	for _, channel := range channels {
		args = append(args, strconv.FormatFloat(scale(channel), 'f', -1, 64))
	}
	if v.lang.Library.Commands {
		return name + " " + strings.Join(args, " ")
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}
