package codegen

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Go's + copies both sides, so a string that a loop lengthens costs time as the
// square of its length, and one that doubles exhausts memory within a second,
// which Go cannot recover from. rt.Join has neither fault. It would clutter the
// code, so it stands only for a + that may have one.
var join = ir.NewFunction(ir.RT, "Join", ir.String, ir.Faults|ir.Allocates)

// joinStrings rewrites f's body in place.
func (g *generator) joinStrings(f *ir.Func, body *ir.Block) {
	ir.WalkRounds(body, g.effects.Of(f).Repeated, func(s ir.Stmt, repeated bool) {
		if x := ir.OwnExpr(s); ir.Contains(x, isJoin) {
			_, dropped := s.(*ir.Eval)
			ir.SetOwnExpr(s, g.joins(x, repeated, !dropped))
		}
	})
}

func isJoin(x ir.Expr) bool {
	_, binary := x.(*ir.Binary)
	return binary && x.Type() == ir.String
}

// joins rewrites x, whose value is kept if a variable or a result may get it.
func (g *generator) joins(x ir.Expr, repeated, kept bool) ir.Expr {
	parts := ir.Operands(x)
	if isJoin(x) {
		parts = ir.Chain(x, ir.Add)
	}
	parts = slices.Clone(parts)
	_, passed := x.(*ir.Call)
	_, stored := x.(*ir.Set)
	stored = stored || ir.IntrinsicOf(x) == ir.SetElement || ir.IntrinsicOf(x) == ir.Append
	for i, part := range parts {
		parts[i] = g.joins(part, repeated, passed || stored || kept && x.Type() != ir.Bool && !ir.IsNumber(x.Type()))
	}
	switch {
	case !isJoin(x):
		return ir.WithOperands(x, parts)
	case g.effects.MayDouble(parts) || repeated && kept && g.effects.MayGrow(parts):
		return ir.NewInvoke(join, x.Span(), parts...)
	}
	sum := parts[0]
	for _, part := range parts[1:] {
		sum = ir.NewBinary(sum, ir.Add, part, part.Span())
	}
	return sum
}
