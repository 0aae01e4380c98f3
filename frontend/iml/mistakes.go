package iml

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// warnOfBits catches the bitwise operators' two traps: "^" taken for a power,
// and that they bind less tightly than a comparison.
func warnOfBits(log *source.Log, e *syntax.Binary) {
	if !e.Op.Is("&") && !e.Op.Is("|") && !e.Op.Is("^") {
		return
	}
	right, isBare := e.Y.(*syntax.Binary)
	switch base := syntax.Unparen(e.X).Extent().Text(); {
	case isBare && right.Op.Is("&"): // plainly about bits
	case e.Op.Is("^") && (base == "2" || base == "10" || isBare && right.Op.Is("+") && right.X.Extent().Text() == "2"):
		log.Warnf(e.Op.Span, `"^" is exclusive or, not a power`).Hintf("write pow(x, y); if it is meant, write the number in hexadecimal")
	case isBare && isComparison(right) && !isComparison(e.X):
		log.Warnf(e.Op.Span, "%s is applied after the comparison", e.Op).Hintf("write (a %s b) %s c", e.Op.Text, right.Op.Text)
	}
}

// isComparison also holds for comparisons that are joined by bitwise operators.
func isComparison(e syntax.Expr) bool {
	b, ok := syntax.Unparen(e).(*syntax.Binary)
	return ok && (ir.Op(b.Op.Text).IsComparison() || isComparison(b.Y))
}
