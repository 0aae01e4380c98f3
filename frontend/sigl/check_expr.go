package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func typed(x ir.Expr) infer.Expr { return &infer.Typed{Expr: x} }

// Expr builds an expression whose value is used.
func (c *checker) Expr(e syntax.Expr) infer.Expr {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Literal:
		if e.Kind == scan.Int {
			return typed(ir.NewInt(e.Int, e.Span)) // SIGL has no use for hexadecimal in the Go
		}
		return typed(lower.Literal(e))
	case *syntax.Name:
		return c.read(e, true)
	case *syntax.Unary:
		return unary[e.Op.Text].Apply(e.Op.Span, c.operand(e.Op, e.X))
	case *syntax.Binary:
		return binary[e.Op.Text].Apply(e.Op.Span, c.operand(e.Op, e.X), c.operand(e.Op, e.Y))
	case *syntax.Choose:
		return &infer.Choose{Cond: c.Test(e.Cond), Then: c.Expr(e.Then), Else: c.Expr(e.Else), At: e.Question}
	case *syntax.Index:
		return c.index(e)
	case *syntax.Assign:
		return c.assign(e, true)
	case *syntax.Call:
		return c.call(e, true)
	case *syntax.Command:
		return c.path(e)
	}
	return infer.Wrong(e.Extent())
}

// Test builds a condition.
func (c *checker) Test(e syntax.Expr) infer.Expr {
	x := c.Expr(e)
	c.warnIfAssigned(e, x)
	return infer.Test(x)
}

// action builds an expression that stands as a statement, or as a clause of a for.
func (c *checker) action(e syntax.Expr) infer.Expr {
	switch e := e.(type) {
	case *syntax.Assign:
		return c.assign(e, false)
	case *syntax.Call:
		return c.call(e, false)
	}
	return c.Expr(e)
}

func (c *checker) operand(op scan.Token, e syntax.Expr) infer.Expr {
	x := c.Expr(e)
	if op.Is("&&") || op.Is("||") || op.Is("!") {
		c.warnIfAssigned(e, x)
	}
	return x
}

func (c *checker) index(e *syntax.Index) infer.Expr {
	var array infer.Expr
	if name, ok := e.X.(*syntax.Name); ok {
		array = c.read(name, false)
	} else {
		array = c.Expr(e.X)
	}
	return infer.NewIndex(array, c.Expr(e.Keys[0]), e.Span)
}

// assign builds the keys and the value first, since they do not see a variable that it makes.
func (c *checker) assign(e *syntax.Assign, valueUsed bool) infer.Expr {
	name, keys := splitTarget(e.Target)
	if keys != nil {
		return c.store(name, c.Exprs(keys), c.Expr(e.Value), valueUsed, name.Span.To(e.Target.Extent()))
	}
	if call, ok := e.Value.(*syntax.Call); ok && c.isParam(call) {
		return c.set(name, c.Param(name, call), valueUsed)
	}
	return c.set(name, c.Expr(e.Value), valueUsed)
}

func (c *checker) isParam(call *syntax.Call) bool {
	return call.Func.(*syntax.Name).Text == "param" && c.Globals.Local("param", (*symbols.Symbol).IsCallable) == nil
}
