package imagen

import (
	"cmp"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// expr types e. A comparison comes out as a Bool, so that it stays plain in
// a condition; value makes it the int that Imagen says it is.
func (c *checker) expr(e syntax.Expr) ir.Expr {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Literal:
		if slot := c.zeros[e]; slot != nil {
			return zero(slot.typ(), e.Span)
		}
		return lower.Literal(e)
	case *syntax.Name:
		if v := c.storage[c.Uses[e]]; v != nil {
			return ir.NewRead(v, e.Span)
		}
	case *syntax.Unary:
		return c.unary(e)
	case *syntax.Binary:
		return c.binary(e)
	case *syntax.Choose:
		return c.choice(e, c.value)
	case *syntax.Index:
		return c.index(e)
	case *syntax.List:
		return c.list(e, nil)
	case *syntax.Call:
		if x := c.call(e); x.Type() != ir.Void {
			return x
		}
		c.log.Errorf(e.Span, "%q returns no value", e.Func.(*syntax.Name).Text)
	}
	return ir.NewBad(e.Extent())
}

func isBad(x ir.Expr) bool { return x.Type() == ir.Invalid }

func zero(t ir.Type, at source.Span) ir.Expr {
	if t == ir.Invalid {
		return ir.NewBad(at)
	}
	return ir.Zero(t, at)
}

func (c *checker) value(e syntax.Expr) ir.Expr {
	x := c.expr(e)
	if x.Type() == ir.Bool {
		return ir.To(ir.Int, x)
	}
	return x
}

// valueFor is value for a place of some type, which braces take as theirs.
func (c *checker) valueFor(e syntax.Expr, want ir.Type) ir.Expr {
	list, isList := want.(ir.List)
	switch e := syntax.Unparen(e).(type) {
	case *syntax.List:
		if isList || want == ir.Invalid {
			return c.list(e, cmp.Or[ir.Type](list.Element, ir.Invalid))
		}
	case *syntax.Choose:
		return c.choice(e, func(side syntax.Expr) ir.Expr { return c.valueFor(side, want) })
	}
	return c.value(e)
}

func (c *checker) test(e syntax.Expr) ir.Expr {
	x := c.expr(e)
	if ir.IsList(x.Type()) {
		return lower.RejectListTest(c.log, x, "Length")
	}
	return ir.Truth(x)
}

// stored types a value that goes into the place described.
func (c *checker) stored(e syntax.Expr, want ir.Type, place string) ir.Expr {
	return c.require(c.valueFor(e, want), want, place)
}

func (c *checker) require(x ir.Expr, want ir.Type, place string) ir.Expr {
	have := x.Type()
	if have == want || have == ir.Invalid || want == ir.Invalid {
		return x
	}
	if ir.IsNumber(have) && ir.IsNumber(want) {
		return ir.To(want, x)
	}
	d := c.log.Errorf(x.Span(), "%s must be %s, not %s", place, ir.Describe(want), ir.Describe(have))
	if d.Hint = conversionHints[[2]ir.Type{have, want}]; want == ir.Int {
		habit.Imagen1.SuggestColour(d, x)
	}
	if list, ok := have.(ir.List); ok && list.Element == want {
		d.Hintf("a variable that holds a list is defined with brackets, as in %s a[]; a[0] is its first element", want)
	}
	return ir.NewBad(x.Span())
}

var conversionHints = map[[2]ir.Type]string{
	{ir.Int, ir.String}:   "IntToString converts it",
	{ir.Real, ir.String}:  `"" + x converts it`,
	{ir.String, ir.Int}:   "StringToInt converts a number, and Color a colour",
	{ir.String, ir.Image}: "Load reads an image from a path",
}

func (c *checker) call(e *syntax.Call) ir.Expr {
	callee, args := c.Uses[e.Func.(*syntax.Name)], make([]ir.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.valueFor(arg, c.paramType(callee, i))
	}
	switch {
	case callee == nil:
		return ir.NewBad(e.Span)
	case callee.Entry != nil:
		return dialectAt(c.Tree, e.Span).Call(c.log, callee.Entry, args, e.Span)
	}
	return lower.Call(c.log, c.funcs[callee.Decl.(*syntax.Func)], args, e.Span, func(arg ir.Expr, to *ir.Var, place string) ir.Expr {
		return c.require(arg, to.Type, place)
	})
}

// paramType returns the type that argument number i must have, or nil if that depends on the call.
func (c *checker) paramType(callee *symbols.Symbol, i int) ir.Type {
	switch {
	case callee == nil:
	case callee.Entry != nil:
		if p, _ := callee.Entry.ParamAt(i); p.Conversion == library.Plain {
			return p.Type
		}
		return nil
	case i < len(callee.Params):
		return c.funcs[callee.Decl.(*syntax.Func)].Params[i].Type
	}
	return ir.Invalid
}
