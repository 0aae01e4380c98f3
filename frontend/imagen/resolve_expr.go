package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
)

// expr resolves e, which may be nil, and returns its slot if it is an int.
func (r *resolver) expr(e expr) *slot {
	switch e := e.(type) {
	case *intLiteral:
		if e.value != 0 {
			return decided(ir.Int, e.at, "this is one")
		}
		e.slot = new(slot)
		return e.slot
	case *name:
		if r.bind(e, "variable") {
			return e.symbol.slot
		}
	case *unary:
		if x := r.expr(e.x); e.op != "!" {
			r.needNumber(e.x, x)
		}
		return decided(ir.Int, e.at, "this gives one")
	case *binary:
		return r.binary(e)
	case *call:
		return r.call(e)
	}
	return nil
}

func (r *resolver) needNumber(e expr, s *slot) {
	r.flow(e, s, decided(ir.Int, e.span(), "it is used as one here"))
}

func (r *resolver) binary(e *binary) *slot {
	x, y := r.expr(e.x), r.expr(e.y)
	switch op := ir.Op(e.op.Text); {
	case op.IsLogical():
	case op == ir.Eq || op == ir.Ne:
		r.flow(e.y, y, x)
	case op == ir.Add && (x == nil || y == nil):
		return nil // strings, or a mistake that lowering reports
	default:
		r.needNumber(e.x, x)
		r.needNumber(e.y, y)
	}
	return decided(ir.Int, e.at, "this gives one")
}

func (r *resolver) call(c *call) *slot {
	known := r.bind(c.callee, "function")
	callee := c.callee.symbol
	for i, arg := range c.args {
		s := r.expr(arg)
		switch {
		case known && callee.routine != nil:
			if p, ok := callee.routine.ParamAt(i); ok {
				r.flow(arg, s, routineSlot(p.Kind, arg, callee.routine.Name+" takes one here"))
			}
		case known && len(c.args) == len(callee.function.params):
			r.flow(arg, s, callee.function.params[i].symbol.slot)
		}
	}
	switch {
	case !known:
		return nil
	case callee.routine != nil:
		return routineSlot(callee.routine.Result, c, callee.routine.Name+" returns one")
	}
	return callee.slot
}

func routineSlot(kind *library.Kind, e expr, why string) *slot {
	switch {
	case kind == nil:
	case kind.Type == ir.Image:
		return decided(ir.Image, e.span(), why)
	case kind.Type != ir.String, kind.Conversion == library.Formatted:
		return decided(ir.Int, e.span(), why)
	}
	return nil
}

// bind looks up a name that must be a "variable" or a "function".
func (r *resolver) bind(n *name, want string) bool {
	s, ok := r.scopes.Find(n.text)
	if routine := dialect.Find(n.text); !ok && routine != nil {
		s, ok = &symbol{routine: routine}, true
	}
	switch {
	case !ok:
		r.unknown(n, want)
	case s.isVariable() == (want == "variable"):
		n.symbol = s
	case r.excused[n.text]:
	case s.isVariable():
		r.log.Errorf(n.at, "%q is a variable, not a function", n.text).Note(s.name.Span, "it is defined here")
	default:
		r.log.Errorf(n.at, "%q is a function, not a variable", n.text)
	}
	return n.symbol != nil
}

// unknown reports a name, the first time only.
func (r *resolver) unknown(n *name, want string) {
	if r.excused[n.text] || r.log.Full() {
		return
	}
	r.excused[n.text] = true
	if later, ok := r.globals[n.text]; ok {
		r.log.Errorf(n.at, "%q is used before it is defined", n.text).Note(later, "it is defined here; move that above its first use")
		return
	}
	d := r.log.Errorf(n.at, "unknown %s %q", want, n.text)
	candidates := r.scopes.Names(func(s *symbol) bool { return s.isVariable() == (want == "variable") })
	if want == "function" {
		candidates = append(candidates, dialect.Names()...)
	}
	habit.Imagen.Explain(d.Suggest(n.text, candidates), n.text)
	if e, ok := library.Lookup(n.text); ok && e.NeedsReals() && want == "function" {
		d.Hintf("%s works on real numbers, which Imagen does not have", e.Name)
	}
}
