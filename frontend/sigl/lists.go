package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// The library's Append and Sort change a list through a reference. An array is a value,
// so here they are assignments to the variable or the element that they are given.

// routine builds a call of the library.
func (c *checker) routine(entry *library.Entry, e *syntax.Call, valueUsed bool) infer.Expr {
	switch {
	case len(e.Args) != len(entry.Params) && entry.Effects.Has(ir.WritesElements):
		c.Log.Errorf(e.Span, "%s", library.WrongCount(Dialect.Spell(entry), len(entry.Params), len(entry.Params), len(e.Args))).
			Hintf("use it as %s", Dialect.Usage(entry))
		return infer.Wrong(e.Span, c.Exprs(e.Args)...)
	case entry.Intrinsic == ir.Append:
		return c.append(e, valueUsed)
	case entry.Intrinsic == ir.Sort:
		return c.sort(e, valueUsed)
	}
	args := make([]infer.Expr, len(e.Args))
	for i, arg := range e.Args {
		if param, _ := entry.ParamAt(i); ir.IsList(param.Type) || param.Conversion == library.Measured {
			args[i] = c.list(arg)
		} else {
			args[i] = c.Expr(arg)
		}
	}
	return c.library.Apply(c.Log, entry, args, e.Span)
}

// list builds an argument that may be an array, but not the number that declared one: see typeArrays.
func (c *checker) list(e syntax.Expr) infer.Expr {
	name, ok := e.(*syntax.Name)
	if !ok {
		return c.Expr(e)
	}
	if v := c.find(name); v != nil {
		v.listed = true
	}
	return c.read(name, false)
}

func (c *checker) append(e *syntax.Call, valueUsed bool) infer.Expr {
	name, keys := splitTarget(e.Args[0])
	switch {
	case valueUsed:
		c.Log.Errorf(e.Func.Extent(), "%s gives no value, and must be a statement of its own", e.Func).Hintf("write append(a, x); to change a")
	case name == nil:
		c.Log.Errorf(e.Args[0].Extent(), "%s changes an array, so it needs a variable or an element of one", e.Func)
	default:
		return c.store(name, append(c.Exprs(keys), nil), c.Expr(e.Args[1]), false, e.Span)
	}
	return infer.Wrong(e.Span, c.Exprs(e.Args)...)
}

// sort changes its argument only where it is a statement.
func (c *checker) sort(e *syntax.Call, valueUsed bool) infer.Expr {
	name, keys := splitTarget(e.Args[0])
	switch {
	case valueUsed || name == nil || c.find(name) == nil:
		return infer.Sorted.Apply(e.Span, c.list(e.Args[0]))
	case keys == nil:
		return c.set(name, infer.Sorted.Apply(e.Span, c.list(name)), false)
	}
	built, array := c.Exprs(keys), c.read(name, false)
	for i, key := range built {
		var again infer.Expr
		built[i], again = infer.Kept(key, "key")
		array = infer.NewIndex(array, again, e.Args[0].Extent())
	}
	return c.store(name, built, infer.Sorted.Apply(e.Span, array), false, e.Span)
}
