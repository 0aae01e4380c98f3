package infer

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

func method(name string, result ir.Type, effects ir.Effects, at source.Span, args ...ir.Expr) ir.Expr {
	return ir.NewInvoke(ir.NewMethod(name, result, effects), at, args...)
}

func (c *checker) index(e *Index) ir.Expr {
	args, types := c.arguments(operands(e), c.indexed)
	if x := c.diverging(types, args); x != nil {
		return x
	}
	if _, ok := types[0].array(); !ok {
		d := c.log.Errorf(e.Array.Span(), "%s is %s, not an array", subject(e.Array), ir.Describe(types[0][0].typ))
		c.noteOrigins(d, e.Array, types[0])
		c.noteCalls(d)
		return ir.NewBad(e.At)
	}
	array := args[0]
	if c.changes(e.Key, e.Array) {
		array = c.share(array, types[0]) // it is read before the key changes it
	}
	if array.Type() == tagged {
		array = coerce(array, AnyArray, subject(e.Array))
	}
	return method("Get", array.Type().(ir.Array).Element, ir.Faults, e.At, array, args[1])
}

// target lowers what a store goes into: an array, or nil if there is none.
func (c *checker) target(e Expr) ir.Expr {
	if _, ok := c.in.exprs[e].array(); !ok {
		return nil
	}
	var x ir.Expr
	if t, ok := e.(*take); ok {
		outer := c.target(t.Array)
		x = method("Take", outer.Type().(ir.Array).Element, ir.OnValues, t.At, outer, c.value(t.Key))
	} else {
		x = c.expr(e)
	}
	if x.Type() == tagged {
		return ir.NewInvoke(runtime("ArrayIn", AnyArray, ir.Pure), x.Span(), x)
	}
	return x
}

// store lowers e. If it makes the array, and want is the type of one, it makes that.
func (c *checker) store(e *store, want ir.Type) ir.Expr {
	if c.in.exprs[e].isUnknown() {
		c.arguments([]Expr{e.key, e.element}, c.value)
		return ir.NewBad(e.at)
	}
	if want == tagged {
		want = AnyArray
	} else if !isArray(want) {
		want = c.in.exprs[e].representation()
	}
	array := c.target(e.array)
	if array == nil && isArray(want) {
		array = ir.NewInvoke(runtime("NewArray", want, ir.Allocates, want.(ir.Array).Element), e.at)
	}
	var t ir.Array
	if array != nil {
		t, _ = array.Type().(ir.Array)
	}
	args, types := c.arguments([]Expr{e.key, e.element}, func(x Expr) ir.Expr { return c.heldAs(x, t.Element) })
	if x := c.diverging(types, args); x != nil {
		return x
	}
	args[1] = coerce(args[1], t.Element, subject(e.element))
	put, set := "Put", "Set"
	if e.appends {
		put, set, args = "PutLast", "Append", args[1:]
	}
	// The script reads the array last. That shows if the key or the element can
	// replace it, or can share the array that it is taken from.
	_, taken := e.array.(*take)
	if taken && (t.Element == tagged || isArray(t.Element) || mayAssign(e.key) || mayAssign(e.element)) ||
		e.array != nil && (c.changes(e.key, e.array) || c.changes(e.element, e.array)) {
		return ir.NewInvoke(runtime(put, t, ir.Faults|ir.OnValues, t.Element), e.at, append(args, array)...)
	}
	return method(set, t, ir.Faults|ir.OnValues, e.at, append([]ir.Expr{array}, args...)...)
}

func isArray(t ir.Type) bool {
	_, ok := t.(ir.Array)
	return ok
}

// innermost returns what an array holds, however deep.
func innermost(t ir.Type) ir.Type {
	if array, ok := t.(ir.Array); ok {
		return innermost(array.Element)
	}
	return t
}

// retype returns a view of an array that holds its elements differently.
func retype(x ir.Expr, want ir.Array) ir.Expr {
	if x.Type() == want {
		return x
	}
	if x.Const() != nil {
		return ir.Zero(want, x.Span())
	}
	return ir.NewInvoke(runtime("ArrayOf", want, ir.OnValues, want.Element), x.Span(), x)
}
