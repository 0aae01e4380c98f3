package imagen

import (
	"cmp"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// expr resolves e, which may be nil, and returns its slot unless it holds text.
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
	case *syntax.Update:
		if target, value := r.expr(e.Target), r.expr(e.Value); target != nil {
			r.needNumber(e.Target, target)
			r.needNumber(cmp.Or(e.Value, e.Target), value)
		}
	case *syntax.Choose:
		r.expr(e.Cond)
		then := r.expr(e.Then)
		r.flow(e.Else, r.expr(e.Else), then)
		return then
	case *syntax.Index:
		list := r.expr(e.X)
		r.needNumber(e.Keys[0], r.expr(e.Keys[0]))
		return list.element()
	case *syntax.List:
		elements := new(slot)
		for _, item := range e.Items {
			r.flow(item, r.expr(item), elements)
		}
		return listOf(elements)
	}
	return nil
}

func (r *resolver) literal(e *syntax.Literal) *slot {
	switch {
	case e.Kind == scan.String:
		return nil
	case e.Int != 0 || e.Kind == scan.Real:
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
	var first *slot
	for i, arg := range c.Args {
		have := r.expr(arg)
		if i == 0 {
			first = have
		}
		r.flow(arg, have, r.paramSlot(callee, c, i, first))
	}
	if callee != nil && callee.Entry != nil {
		return routineSlot(callee.Entry.Result, c, callee.Name+" returns one", first)
	}
	return r.slots[callee]
}

// paramSlot returns the slot that argument number i goes to, or nil.
func (r *resolver) paramSlot(callee *symbols.Symbol, c *syntax.Call, i int, first *slot) *slot {
	switch {
	case callee == nil:
	case callee.Entry != nil:
		if p, ok := callee.Entry.ParamAt(i); ok {
			return routineSlot(p.Kind, c.Args[i], callee.Name+" takes one here", first)
		}
	case len(c.Args) == len(callee.Decl.(*syntax.Func).Params):
		return r.slots[r.Uses[callee.Decl.(*syntax.Func).Params[i].Name]]
	}
	return nil
}

// routineSlot returns the slot of a routine's argument or result, given that of its first argument.
func routineSlot(kind *library.Kind, e syntax.Expr, why string, first *slot) *slot {
	switch at := syntax.Unparen(e).Extent(); {
	case kind == nil:
	case kind.Conversion == library.Listed:
		return first
	case kind.Conversion == library.Element:
		return first.element()
	case ir.IsList(kind.Type):
		return listOf(routineSlot(&library.Kind{Type: kind.Type.(ir.List).Element}, e, why, nil))
	case kind.Type == ir.Image:
		return decided(ir.Image, at, why)
	case kind.Type != ir.String, kind.Conversion == library.Formatted:
		return decided(ir.Int, at, why)
	}
	return nil
}

// bind returns the symbol of a name that must be a "variable" or a "function", or nil.
func (r *resolver) bind(n *syntax.Name, want string, fits symbols.Filter) *symbols.Symbol {
	dialect := dialectAt(r.Tree, n.Span)
	offered := func(s *symbols.Symbol) bool { return s.Entry == nil || dialect.Offers(s.Entry) }
	switch s := r.scope.Find(n.Text, offered); {
	case s != nil && fits(s):
		r.Uses[n] = s
		return s
	case r.Tree.Excuses(n.Text) || r.reported[n.Text] || r.log.Full():
	case s == nil:
		r.reportUnknown(n, want, func(s *symbols.Symbol) bool { return fits(s) && offered(s) })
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
	language := languageAt(r.Tree, n.Span)
	language.Explain(d.Suggest(n.Text, r.scope.Names(fits)), n.Text)
	if e, ok := library.Lookup(n.Text); ok && !dialectAt(r.Tree, n.Span).Offers(e) && want == "function" {
		d.Hint, d.Fix = language.Lacks(e), nil
	}
}
