package iml

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A chain lowers the statement a = b = ... = value to plain statements. The
// places' operands and then the value are evaluated from left to right, and
// the stores happen from right to left.
type chain struct {
	typing
	places []place
	parts  []ir.Expr // all that is evaluated
	out    []ir.Stmt
}

func (c *Checked) chain(e *syntax.Assign) []ir.Stmt {
	links := &chain{typing: c.typing}
	var x ir.Expr
	for ok := true; ok; e, ok = syntax.Unparen(e.Value).(*syntax.Assign) {
		a := c.assignments[e]
		links.places, links.parts, x = append(links.places, a.to), append(links.parts, a.to.operands...), a.value
	}
	return links.assign(x)
}

func (c *chain) assign(x ir.Expr) []ir.Stmt {
	c.parts = append(c.parts, x)
	if len(c.places) > 1 {
		c.saveOperands()
	}
	for i := len(c.places) - 1; i > 0; i-- {
		x = c.store(c.fit(x, c.places[i]), c.places[i], c.places[i-1])
	}
	return append(c.out, c.places[0].assign(c.fit(x, c.places[0])))
}

func (c *chain) saveOperands() {
	for _, p := range c.places {
		names := []string{"target", "column", "row"}
		if p.inList() {
			names = []string{"list", "index"}
		}
		for i, operand := range p.operands {
			if !c.isSteady(operand) {
				p.operands[i] = c.save(names[i], operand)
			}
		}
	}
}

// store puts x in a place, and returns what the next place is to get.
func (c *chain) store(x ir.Expr, to, next place) ir.Expr {
	if isBad(x) {
		return x
	}
	if to.variable != nil && to.channel == nil {
		c.out = append(c.out, to.assign(x))
		return ir.NewRead(to.variable, to.at)
	}
	if _, isRead := x.(*ir.Read); x.Const() == nil && !(isRead && c.isSteady(x)) {
		x = c.save("value", x)
	}
	c.out = append(c.out, to.assign(x))
	switch {
	case to.channel == nil && to.inList():
		return x
	case to.channel != nil && next.channel != nil, to.channel == nil && next.channel == nil && next.inImage():
		return x // the next store limits it in the same way
	case to.channel == nil:
		return c.convert(x, pixelType)
	}
	// These arguments are always right, so nothing is logged.
	return Dialect.Call(new(source.Log), Dialect.Find("clamp"), []ir.Expr{x, ir.NewInt(0, to.at), ir.NewInt(255, to.at)}, to.at)
}

// save evaluates x now, into a new local.
func (c *chain) save(name string, x ir.Expr) ir.Expr {
	v := c.newVar(name, c.typeOf(x), x.Span())
	c.out = append(c.out, &ir.Declare{Var: v, Value: x})
	return ir.NewRead(v, x.Span())
}

// isSteady reports whether x does nothing, and has one value all through the statement.
func (c *chain) isSteady(x ir.Expr) bool {
	return !ir.Contains(x, func(x ir.Expr) bool {
		switch x := x.(type) {
		case *ir.Read:
			return slices.ContainsFunc(c.places, func(p place) bool { return p.variable == x.Var }) ||
				slices.ContainsFunc(c.parts, func(part ir.Expr) bool { return mayChange(part, x.Var) })
		case *ir.Binary:
			return x.MayFault()
		case *ir.Invoke:
			return !x.Routine.Effects.IsPure()
		case *ir.Call, *ir.Set:
			return true
		}
		return false
	})
}
