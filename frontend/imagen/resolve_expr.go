package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// expr resolves e, which may be nil, and returns its slot if it is an int.
func (r *resolver) expr(e syntax.Expr) *slot {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Literal:
		return r.literal(e)
	case *syntax.Name:
		return r.slots[r.bind(e, "variable", (*symbols.Symbol).IsValue)]
	case *syntax.Unary:
		if x := r.expr(e.X); !e.Op.Is("!") {
			r.needNumber(e.X, x)
		}
		return decided(ir.Int, e.Span, "this gives one")
	case *syntax.Binary:
		return r.binary(e)
	case *syntax.Call:
		return r.call(e)
	case *syntax.Assign:
		target := r.expr(e.Target)
		r.flow(e.Value, r.expr(e.Value), target)
	}
	return nil
}

func (r *resolver) literal(e *syntax.Literal) *slot {
	switch {
	case e.Kind != scan.Int:
		return nil
	case e.Int != 0:
		return decided(ir.Int, e.Span, "this is one")
	}
	r.zeros[e] = new(slot)
	return r.zeros[e]
}

func (r *resolver) needNumber(e syntax.Expr, s *slot) {
	r.flow(e, s, decided(ir.Int, syntax.Unparen(e).Extent(), "it is used as one here"))
}

func (r *resolver) binary(e *syntax.Binary) *slot {
	x, y := r.expr(e.X), r.expr(e.Y)
	switch op := ir.Op(e.Op.Text); {
	case op.IsLogical():
	case op == ir.Eq || op == ir.Ne:
		r.flow(e.Y, y, x)
	case op == ir.Add && (x == nil || y == nil):
		return nil // strings, or a mistake that the checker reports
	default:
		r.needNumber(e.X, x)
		r.needNumber(e.Y, y)
	}
	return decided(ir.Int, e.Span, "this gives one")
}

func (r *resolver) call(c *syntax.Call) *slot {
	callee := r.bind(c.Func.(*syntax.Name), "function", (*symbols.Symbol).IsCallable)
	for i, arg := range c.Args {
		r.flow(arg, r.expr(arg), r.paramSlot(callee, c, i))
	}
	if callee != nil && callee.Entry != nil {
		return routineSlot(callee.Entry.Result, c, callee.Name+" returns one")
	}
	return r.slots[callee]
}

// paramSlot returns the slot that argument number i goes to, or nil.
func (r *resolver) paramSlot(callee *symbols.Symbol, c *syntax.Call, i int) *slot {
	switch {
	case callee == nil:
	case callee.Entry != nil:
		if p, ok := callee.Entry.ParamAt(i); ok {
			return routineSlot(p.Kind, c.Args[i], callee.Name+" takes one here")
		}
	case len(c.Args) == len(callee.Decl.(*syntax.Func).Params):
		return r.slots[r.Uses[callee.Decl.(*syntax.Func).Params[i].Name]]
	}
	return nil
}

func routineSlot(kind *library.Kind, e syntax.Expr, why string) *slot {
	switch at := syntax.Unparen(e).Extent(); {
	case kind == nil:
	case kind.Type == ir.Image:
		return decided(ir.Image, at, why)
	case kind.Type != ir.String, kind.Conversion == library.Formatted:
		return decided(ir.Int, at, why)
	}
	return nil
}

// bind returns the symbol of a name that must be a "variable" or a "function", or nil.
func (r *resolver) bind(n *syntax.Name, want string, fits symbols.Filter) *symbols.Symbol {
	switch s := r.scope.Find(n.Text, symbols.Any); {
	case s != nil && fits(s):
		r.Uses[n] = s
		return s
	case r.Tree.Excuses(n.Text) || r.reported[n.Text] || r.log.Full():
	case s == nil:
		r.reportUnknown(n, want, fits)
	case s.IsValue():
		r.log.Errorf(n.Span, "%q is a variable, not a function", n.Text).Note(s.Span, "it is defined here")
	default:
		r.log.Errorf(n.Span, "%q is a function, not a variable", n.Text)
	}
	return nil
}

func (r *resolver) reportUnknown(n *syntax.Name, want string, fits symbols.Filter) {
	r.reported[n.Text] = true
	if later, ok := r.globals[n.Text]; ok {
		r.log.Errorf(n.Span, "%q is used before it is defined", n.Text).Note(later, "it is defined here; move that above its first use")
		return
	}
	d := r.log.Errorf(n.Span, "unknown %s %q", want, n.Text)
	habit.Imagen.Explain(d.Suggest(n.Text, r.scope.Names(fits)), n.Text)
	if e, ok := library.Lookup(n.Text); ok && e.NeedsReals() && want == "function" {
		d.Hintf("%s works on real numbers, which Imagen does not have", e.Name)
	}
}
