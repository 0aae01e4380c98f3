package habit

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt/option"
)

// In SIGL, color is a keyword, so the routine of that name cannot be called.
var colour = fix{
	cLike &^ SIGL: "for the colour, write $Color($text)",
	SIGL:          "for the colour, write rgb($r, $g, $b)",
	FotoScript:    "for the colour, write (color $text)",
}

// SuggestColour gives d a hint if one of the values is a string that is meant as a colour.
func (l Language) SuggestColour(d *source.Diagnostic, values ...ir.Expr) {
	for _, x := range values {
		text := constantText(x)
		rgb, err := option.ParseColor(text)
		if err == nil || strings.HasPrefix(text, "#") && l != SIGL {
			part := func(shift int) string { return fmt.Sprint(rgb >> shift & 0xff) }
			d.Hintf("%s", l.expand(colour.in(l), map[string]string{"text": strconv.Quote(text), "r": part(16), "g": part(8), "b": part(0)}))
		}
	}
}

// constantText looks at the script too, since type inference blames a stand-in for the literal.
func constantText(x ir.Expr) string {
	switch {
	case x.Type() != ir.String:
		return ""
	case x.Const() != nil:
		return x.Const().Text
	case x.Span().File == nil:
		return ""
	}
	text, _ := strconv.Unquote(strings.ReplaceAll(x.Span().Text(), "'", `"`))
	return text
}
