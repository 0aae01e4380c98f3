package iml

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// An assignment is a place, and a value that is not yet fitted to it.
type assignment struct {
	to    place
	value ir.Expr
}

// assign types e as an expression, and keeps its parts in case it stands as a statement.
func (c *checker) assign(e *syntax.Assign) ir.Expr {
	to := c.place(syntax.Unparen(e.Target))
	value := c.source(e.Value, to)
	c.assignments[e] = assignment{to, value}
	return to.set(c.fit(value, to), e.Span)
}

// source types the right side of an assignment, and checks that it fits its place.
func (c *checker) source(e syntax.Expr, to place) (x ir.Expr) {
	switch call, ok := syntax.Unparen(e).(*syntax.Call); {
	case ok && c.isParam(call) && (to.isBad() || to.variable != nil && to.channel == nil):
		x = c.param(call, to.variable)
	default:
		x = c.value(e)
	}
	if !to.isBad() {
		c.require(x, to.typ, to.String())
	}
	return x
}

func (c *checker) place(e syntax.Expr) place {
	switch e := e.(type) {
	case *syntax.Name:
		if !e.Keyword {
			v := c.variable(e)
			return place{at: e.Span, typ: c.varTypes[v], variable: v}
		}
	case *syntax.Index:
		return c.indexed(e)
	case *syntax.Member:
		if p, ok := c.channelPlace(e); ok {
			c.bindMember(e, isValue)
			return p
		}
	}
	c.notAssignable(e)
	return place{at: e.Extent()}
}

func (c *checker) channelPlace(e *syntax.Member) (p place, ok bool) {
	p = place{at: e.Span, typ: integerType, channel: channels[e.Name.Text]}
	if p.channel == nil {
		return p, false
	}
	switch of := syntax.Unparen(e.X).(type) {
	case *syntax.Index:
		whole := c.indexed(of)
		if p.operands, ok = whole.operands, true; whole.inList() && whole.typ != pixelType {
			c.log.Errorf(e.Span, "this channel cannot be assigned").Hintf("only those of a pixel can, and the list holds %ss", whole.typ.word())
			p.operands = nil
		}
	case *syntax.Name:
		if !of.Keyword {
			p.variable = c.variable(of)
			ok = c.varTypes[p.variable] == pixelType
		}
	}
	return p, ok
}

func (c *checker) notAssignable(e syntax.Expr) {
	if isBad(c.anyExpr(e)) {
		return
	}
	switch field, ok := e.(*syntax.Member); {
	case !ok:
		c.log.Errorf(e.Extent(), "this cannot be assigned").Hintf(`"=" needs a variable, a pixel, a channel or an element on its left; "==" compares`)
	case channels[field.Name.Text] == nil:
		c.log.Errorf(field.Span, "an image's %s cannot be assigned", field.Name.Text).Hintf("resize returns an image of another size")
	default:
		c.log.Errorf(field.Span, "this channel cannot be assigned").Hintf("only those of a pixel variable or of an image's pixel can")
	}
}
