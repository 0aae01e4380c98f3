package lower

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// WarnOfBits catches the bitwise operators' two traps: "^" taken for a power,
// and that they bind less tightly than a comparison. The language calls its power pow.
func WarnOfBits(log *source.Log, e *syntax.Binary, pow string) {
	if !e.Op.Is("&") && !e.Op.Is("|") && !e.Op.Is("^") {
		return
	}
	right, isBare := e.Y.(*syntax.Binary)
	switch base := syntax.Unparen(e.X).Extent().Text(); {
	case isBare && right.Op.Is("&"): // plainly about bits
	case e.Op.Is("^") && (base == "2" || base == "10" || isBare && right.Op.Is("+") && right.X.Extent().Text() == "2"):
		log.Warnf(e.Op.Span, `"^" is exclusive or, not a power`).Hintf("write %s(x, y); if it is meant, write the number in hexadecimal", pow)
	case isBare && isComparison(right) && !isComparison(e.X):
		log.Warnf(e.Op.Span, "%s is applied after the comparison", e.Op).Hintf("write (a %s b) %s c", e.Op.Text, right.Op.Text)
	}
}

// isComparison also holds for comparisons that are joined by bitwise operators.
func isComparison(e syntax.Expr) bool {
	b, ok := syntax.Unparen(e).(*syntax.Binary)
	return ok && (ir.Op(b.Op.Text).IsComparison() || isComparison(b.Y))
}

var realRemainder = &ir.Routine{Name: "%", Result: ir.Real, Effects: ir.Pure, Go: ir.Symbol{Package: "math", Name: "Mod"}}

// Arithmetic joins two numbers, as reals if either is one. The operator is at the given place.
func Arithmetic(x ir.Expr, op ir.Op, y ir.Expr, at, whole source.Span) ir.Expr {
	if x.Type() == ir.Real || y.Type() == ir.Real {
		if x, y = ir.To(ir.Real, x), ir.To(ir.Real, y); op == ir.Rem {
			return ir.NewInvoke(realRemainder, whole, x, y)
		}
	}
	return ir.NewBinary(x, op, y, at)
}

// IsBitwise reports whether an operator works on the bits of integers.
func IsBitwise(op string) bool { return slices.Contains([]string{"~", "&", "|", "^", "<<", ">>"}, op) }
