package iml

import (
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// warnOfBits catches the bitwise operators' two traps: "^" taken for a power,
// and that they bind less tightly than a comparison.
func warnOfBits(log *source.Log, e *binary) {
	if !e.op.Is("&") && !e.op.Is("|") && !e.op.Is("^") {
		return
	}
	gap := e.op.Span.File.Span(int(e.op.Span.End), int(e.y.span().Start))
	right, isBare := e.y.(*binary)
	isBare = isBare && !strings.Contains(gap.Text(), "(")
	switch base := e.x.span().Text(); {
	case isBare && right.op.Is("&"): // plainly about bits
	case e.op.Is("^") && (base == "2" || base == "10" || isBare && right.op.Is("+") && right.x.span().Text() == "2"):
		log.Warnf(e.op.Span, `"^" is exclusive or, not a power`).Hintf("write pow(x, y); if it is meant, write the number in hexadecimal")
	case isBare && isComparison(right) && !isComparison(e.x):
		log.Warnf(e.op.Span, "%s is applied after the comparison", e.op).Hintf("write (a %s b) %s c", e.op.Text, right.op.Text)
	}
}

// isComparison also holds for comparisons that are joined by bitwise operators.
func isComparison(e expr) bool {
	b, ok := e.(*binary)
	return ok && (ir.Op(b.op.Text).IsComparison() || isComparison(b.y))
}
