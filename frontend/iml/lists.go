package iml

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// indexed types an image's pixel or a list's element.
func (c *checker) indexed(e *syntax.Index) place {
	of := c.notNull(c.value(e.X))
	t, key, wrong := c.typeOf(of), "a coordinate", true
	p := place{at: e.Span, typ: pixelType, operands: []ir.Expr{of}}
	if ir.IsList(t.base) {
		p.typ, key = t.element(), "an index"
	}
	switch name := e.X.Extent().Brief("x"); {
	case isBad(of):
	case t.base == ir.Image && len(e.Keys) == 1:
		c.log.Errorf(e.Span, "a pixel has two coordinates").Hintf("write %s[x, y]", name)
	case ir.IsList(t.base) && len(e.Keys) == 2:
		c.log.Errorf(e.Span, "a list has one index").Hintf("for a grid that is w wide, write %s[y * w + x]", name)
	case t.base != ir.Image && !ir.IsList(t.base):
		c.log.Errorf(of.Span(), "only an image or a list can be indexed, and this is %s", t)
	default:
		wrong = false
	}
	for _, k := range e.Keys {
		p.operands = append(p.operands, c.stored(k, integerType, key))
	}
	if wrong || slices.ContainsFunc(p.operands, isBad) {
		p.operands = nil
	}
	return p
}

// newList types the list that a declaration makes, from a length, from values
// in braces, or from both. It returns nil if the declaration makes none.
func (c *checker) newList(v *syntax.Var) ir.Expr {
	t := typeNamed(v.Type, v.List)
	var values ir.Expr
	if braces, ok := v.Value.(*syntax.List); ok {
		values = c.braces(braces, t)
	}
	if v.Length == nil {
		return values
	}
	return lower.Sized(c.log, v, t.base, c.stored(v.Length, integerType, "the length of a list"), values)
}

func (c *checker) braces(e *syntax.List, t typ) ir.Expr {
	items := make([]ir.Expr, len(e.Items))
	for i, item := range e.Items {
		items[i] = c.stored(item, t.element(), "an element of this list")
	}
	list, ok := t.base.(ir.List)
	if !ok || slices.ContainsFunc(items, isBad) {
		return ir.NewBad(e.Span)
	}
	return ir.NewList(list, e.Span, items...)
}

// appended types a call of append, whose value is converted as an element's is.
func (c *checker) appended(e *library.Entry, list, value syntax.Expr, at source.Span) ir.Expr {
	to := c.value(list)
	x := c.value(value)
	if ir.IsList(to.Type()) {
		x = c.require(x, c.typeOf(to).element(), "an element of this list")
	}
	return Dialect.Call(c.log, e, []ir.Expr{to, x}, at)
}
