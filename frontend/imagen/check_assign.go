package imagen

import (
	"fmt"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A target is what can be assigned, in the form that reads it: a variable or an element.

// describe names a target in a message.
func describe(target ir.Expr) string {
	if read, ok := target.(*ir.Read); ok {
		return fmt.Sprintf("%q", read.Var.Name)
	}
	return "an element of this list"
}

// assigned returns the storing of a value that fits its target.
func assigned(target, value ir.Expr, at source.Span) ir.Expr {
	switch target := target.(type) {
	case *ir.Read:
		return ir.NewSet(target.Var, value, at)
	case *ir.Invoke:
		return ir.NewStore(target.Args[0], target.Args[1], value, target.Span())
	}
	return value
}

// update types x op= y as x = x op y, and x++ as x += 1.
func (c *checker) update(e *syntax.Update) ir.Expr {
	steps, target := c.once(c.expr(e.Target))
	op := e.Op
	var y ir.Expr
	if op.Text = strings.TrimSuffix(op.Text, "="); e.Value != nil {
		y = c.value(e.Value)
	} else if y, op.Text = ir.NewInt(1, op.Span), op.Text[:1]; !c.checkOperand(e.Op.Text, target) {
		return ir.NewBad(e.Span)
	}
	value := c.require(c.operate(target, op, y, e.Span), target.Type(), describe(target))
	return lower.After(steps, assigned(target, value, e.Span))
}

// once returns a target that can be both read and assigned, after the steps that
// evaluate its list and its index.
func (c *checker) once(target ir.Expr) (steps []ir.Expr, steady ir.Expr) {
	element, ok := target.(*ir.Invoke)
	if !ok || ir.IsSteady(element) {
		return nil, target
	}
	save := func(name string, x ir.Expr) ir.Expr {
		if read, ok := x.(*ir.Read); ok && !read.Var.Global || x.Const() != nil {
			return x
		}
		set, saved := c.saved[c.function].Save(name, x)
		steps = append(steps, set)
		return saved
	}
	steady = ir.NewElement(save("list", element.Args[0]), save("index", element.Args[1]), element.Span())
	return steps, steady
}
