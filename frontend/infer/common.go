package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Rules, and parts of rules, that the languages have in common.

// Prefix returns the rule for a unary operator that takes any of the types.
func Prefix(name, symbol, needs string, build func(ir.Expr, source.Span) ir.Expr, types ...ir.Type) *Rule {
	return &Rule{Name: name, Symbol: `"` + symbol + `"`, Build: func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr {
		if !slices.Contains(types, args[0].Type()) {
			log.Errorf(at, "%q needs %s, not %s", symbol, needs, ir.Describe(args[0].Type()))
			return ir.NewBad(at)
		}
		return build(args[0], at)
	}}
}

// Minus returns -x.
func Minus(x ir.Expr, at source.Span) ir.Expr { return ir.NewUnary(ir.Neg, x, at) }

// Number returns the rule that takes any number as a Real. The role is as in "a radius".
func Number(role string) *Rule {
	return &Rule{Name: "number", Symbol: role, converts: true, Build: func(log *source.Log, args []ir.Expr, _ source.Span) ir.Expr {
		if x := args[0]; !ir.IsNumber(x.Type()) {
			log.Errorf(x.Span(), "%s must be a number, not %s", role, ir.Describe(x.Type()))
			return ir.NewBad(x.Span())
		}
		return ir.To(ir.Real, args[0])
	}}
}

// Text returns x as it is printed, or logs that it cannot be.
func Text(log *source.Log, x ir.Expr, at source.Span) ir.Expr {
	if t := x.Type(); t != ir.Bool && t != ir.String && !ir.IsNumber(t) {
		log.Errorf(at, "cannot print %s", ir.Describe(t))
		return ir.NewBad(at)
	}
	return ir.To(ir.String, x)
}

// Kept is Twice for when anything may be evaluated between the two.
func Kept(e Expr, name string) (first, second Expr) {
	first, again := once(e, name, Constant(e) != nil)
	return first, again()
}

// Twice returns two expressions with the value of e, for evaluating one straight
// after the other. If that needs a variable, it has the given name.
func Twice(e Expr, name string) (first, second Expr) {
	first, again := once(e, name, true)
	return first, again()
}
