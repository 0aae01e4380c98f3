package lsp

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A colour has channels from 0 to 1.
type colour struct {
	Red   float64 `json:"red"`
	Green float64 `json:"green"`
	Blue  float64 `json:"blue"`
	Alpha float64 `json:"alpha"`
}

// unpack reads 0xTTRRGGBB, where TT is the transparency.
func unpack(v uint32) colour {
	channel := func(v uint32) float64 { return float64(v&0xff) / 255 }
	return colour{channel(v >> 16), channel(v >> 8), channel(v), channel(^v >> 24)}
}

func (c colour) pack() uint32 {
	return (255-level(c.Alpha))<<24 | level(c.Red)<<16 | level(c.Green)<<8 | level(c.Blue)
}

func level(channel float64) uint32  { return uint32(math.Round(clamp(channel) * 255)) }
func clamp(channel float64) float64 { return min(max(channel, 0), 1) }

// A swatch is a colour that a script spells out.
type swatch struct {
	span   source.Span
	colour colour
	spell  func(colour) string // writes another in the same form
}

func (s *server) colours(v *view, _ documentParams) (any, error) {
	found := []object{}
	for i := range v.tokens {
		if sw := v.swatch(i); sw != nil {
			found = append(found, object{"range": s.textRange(sw.span), "color": sw.colour})
		}
	}
	return found, nil
}

func (s *server) colourPresentations(v *view, params documentParams) (any, error) {
	if params.Range == nil || params.Color == nil {
		return nil, invalid("the range or the color is missing")
	}
	sw := v.swatch(v.index(s.span(v.file, *params.Range)))
	if sw == nil {
		return []object{}, nil
	}
	text := sw.spell(*params.Color)
	return []object{{"label": text, "textEdit": textEdit{s.textRange(sw.span), text}}}, nil
}

// swatch returns the one that starts at token i, or nil.
func (v *view) swatch(i int) *swatch {
	switch t := v.token(i); {
	case t.Kind == scan.String:
		value, err := option.ParseColor(t.Text)
		if err == nil && (t.Text[0] == '#' && len(t.Text) >= len("#rrggbb") || v.wantsColour(i)) {
			return &swatch{t.Span, unpack(uint32(value)), func(c colour) string { return spellString(c, t) }}
		}
	case t.Kind == scan.Int && t.IsHex():
		if value, err := strconv.ParseUint(t.Text, 0, 32); err == nil && v.wantsColour(i) {
			return &swatch{t.Span, unpack(uint32(value)), func(c colour) string { return t.Text[:2] + hexLike(t.Text[2:], "%06x", c.pack()) }}
		}
	case t.IsWord() && v.isCalled(i):
		return v.callSwatch(i)
	}
	return nil
}

// wantsColour reports whether token i is a whole argument, for a parameter that is a colour.
func (v *view) wantsColour(i int) bool {
	before, after := v.token(i-1), v.token(i+1)
	whole := (before.Is("(") || before.Is(",")) && (after.Is(")") || after.Is(",") || after.NewLine || after.Kind == scan.End)
	if v.lang.Library.Commands {
		whole = endsOperand(before) && !after.Is("+")
	}
	return whole && strings.HasPrefix(v.callAt(v.token(i).Span.After()).wants(), library.Colour.Label)
}

// spellString keeps a name or "#rgb" for as long as the colour can be written so.
func spellString(c colour, old scan.Token) string {
	v := c.pack()
	text := hexLike(old.Text, "#%06x", v)
	named := slices.IndexFunc(colourNames, func(name string) bool {
		value, _ := option.ParseColor(name)
		return uint32(value) == v
	})
	switch {
	case old.Text[0] != '#' && named >= 0:
		text = colourNames[named]
	case v>>24 != 0 || old.Text[0] == '#' && len(old.Text) == len("#rrggbbaa"):
		text = hexLike(old.Text, "#%08x", v<<8|^v>>24)
	case old.Text[0] == '#' && len(old.Text) == len("#rgb") && v&0x0f0f0f*0x11 == v:
		text = "#" + text[1:2] + text[3:4] + text[5:6]
	}
	quote := `"`
	if old.Span.Text()[0] == '\'' {
		quote = "'"
	}
	return quote + text + quote
}

// hexLike writes capitals if the old digits have them.
func hexLike(old, format string, v uint32) string {
	text := fmt.Sprintf(format, v)
	if old != strings.ToLower(old) && strings.Trim(old, "#0123456789ABCDEF") == "" {
		return strings.ToUpper(text)
	}
	return text
}
