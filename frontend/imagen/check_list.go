package imagen

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// list types the elements in braces. With no type to go by, they give their own.
func (c *checker) list(e *syntax.List, element ir.Type) ir.Expr {
	items := make([]ir.Expr, len(e.Items))
	for i, item := range e.Items {
		items[i] = c.value(item)
	}
	if element == nil {
		element = c.commonElement(e, items)
	}
	for i, item := range items {
		items[i] = c.require(item, element, "an element of this list")
	}
	if element == ir.Invalid || slices.ContainsFunc(items, isBad) {
		return ir.NewBad(e.Span)
	}
	return ir.NewList(ir.List{Element: element}, e.Span, items...)
}

func (c *checker) commonElement(e *syntax.List, items []ir.Expr) ir.Type {
	switch {
	case len(items) == 0:
		c.log.Errorf(e.Span, "this empty list has no type").Hintf("define a variable for it, as in int none[];")
		return ir.Invalid
	case ir.IsList(items[0].Type()):
		c.log.Errorf(items[0].Span(), "a list cannot hold lists")
		return ir.Invalid
	case items[0].Type() == ir.Int && slices.ContainsFunc(items, func(x ir.Expr) bool { return x.Type() == ir.Real }):
		return ir.Real
	}
	return items[0].Type()
}

// sized types the list of a variable that is defined with a length.
func (c *checker) sized(v *syntax.Var, t ir.Type) ir.Expr {
	length := c.stored(v.Length, ir.Int, "the length of a list")
	var values ir.Expr
	if _, inBraces := v.Value.(*syntax.List); inBraces {
		values = c.stored(v.Value, t, v.Name.String())
	}
	return lower.Sized(c.log, v, t, length, values)
}

func (c *checker) index(e *syntax.Index) ir.Expr {
	list, index := c.value(e.X), c.stored(e.Keys[0], ir.Int, "an index")
	if t := list.Type(); !isBad(list) && !ir.IsList(t) {
		c.log.Errorf(list.Span(), "only a list can be indexed, and this is %s", ir.Describe(t)).Hint = indexHints[t]
	} else if !isBad(list) && !isBad(index) {
		return ir.NewElement(list, index, e.Span)
	}
	return ir.NewBad(e.Span)
}

var indexHints = map[ir.Type]string{
	ir.String: "Substring(s, i, 1) gives one character",
	ir.Image:  "GetPixel and SetPixel reach its pixels",
}

func (c *checker) each(s *syntax.Each) {
	want := c.typeOf(c.Uses[s.Var.Name])
	var list ir.Expr
	if braces, ok := syntax.Unparen(s.List).(*syntax.List); ok {
		list = c.list(braces, want)
	} else {
		list = c.value(s.List)
	}
	switch t, ok := list.Type().(ir.List); {
	case isBad(list) || want == ir.Invalid:
	case !ok:
		c.log.Errorf(list.Span(), "this loop needs a list, not %s", ir.Describe(list.Type()))
	case t.Element != want && !(ir.IsNumber(t.Element) && ir.IsNumber(want)):
		c.log.Errorf(s.Var.Type.Span, "%s is %s, but this is %s", s.Var.Name, ir.Describe(want), ir.Describe(t)).
			Hintf("write %s", t.Element).Replace(s.Var.Type.Text, t.Element.String())
	default:
		c.values[s.List] = list
	}
	c.newVar(s.Var.Name)
	c.flow.Repeat(s.Body)
}
