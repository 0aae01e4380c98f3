package loops

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A counted loop moves one integer toward a limit, by a step of one size:
//
//	for (…; counter op limit; counter = counter ± step) body
//
// A while loop that ends with the step is one too.
type counted struct {
	loop    *ir.Loop
	counter *ir.Var
	op      ir.Op // <, <=, > or >=
	limit   ir.Expr
	step    ir.Expr // its size
	advance *ir.Assign
	body    *ir.Block // without the step
	changes *changes  // in the body, the step and the test
}

func (c *counted) down() bool { return c.op == ir.Gt || c.op == ir.Ge }

// byOne reports whether the counter goes up by 1.
func (c *counted) byOne() bool { return !c.down() && isInt(c.step, 1) }

func isInt(e ir.Expr, n int32) bool { return e.Const() != nil && e.Const().Int == n }

// start returns the counter's first value, if the loop's Init gives it one.
func (c *counted) start() ir.Expr {
	if v, value := setBy(c.loop.Init); v == c.counter {
		return value
	}
	return nil
}

// setBy returns the variable that s declares or assigns, and its value.
func setBy(s ir.Stmt) (*ir.Var, ir.Expr) {
	switch s := s.(type) {
	case *ir.Declare:
		if s.Value == nil && s.Var.Type == ir.Int {
			return s.Var, ir.Zero(ir.Int, s.Span)
		}
		return s.Var, s.Value
	case *ir.Assign:
		return s.Var, s.Value
	}
	return nil, nil
}

// count recognises a counted loop, taking test for its condition.
func (o *optimiser) count(l *ir.Loop, test ir.Expr) (*counted, *obstacle) {
	c := &counted{loop: l, body: l.Body}
	if l.TestLast {
		return nil, blocked(l.Span, "is a do-while that does not count from a constant to a limit known beforehand")
	}
	if c.advance, _ = l.Post.(*ir.Assign); l.Post == nil && len(l.Body.Stmts) > 0 {
		body := *l.Body
		last := len(body.Stmts) - 1
		c.advance, _ = body.Stmts[last].(*ir.Assign)
		body.Stmts = slices.Clip(body.Stmts[:last])
		c.body = &body
		if jump := findJump[*ir.Continue](l.Body); jump != nil {
			return nil, blocked(jump.Span, "may skip the counter's step")
		}
	}
	if !c.readTest(test) || !c.readStep() {
		return nil, blocked(l.Span, "does not count an integer toward a limit in steps of one size")
	}
	c.changes = o.changesIn(c.body, c.advance, eval(l.Cond))
	switch {
	case c.changes.direct[c.counter] > 1 || o.effects.Holds(&c.changes.byCalls, c.counter):
		return nil, blocked(firstWrite(c.body, c.counter, l.Span), "changes the counter %q inside the loop", c.counter.Name)
	case !c.changes.spares(c.step) || o.mayFault(c.step):
		return nil, blocked(c.advance.Span, "has a step that may vary")
	}
	return c, nil
}

func (c *counted) readTest(test ir.Expr) bool {
	b, ok := test.(*ir.Binary)
	if !ok || c.advance == nil || c.advance.Var.Type != ir.Int || b.Op.Mirrored() == "" {
		return false
	}
	c.counter, c.op, c.limit = c.advance.Var, b.Op, b.Y
	if ir.IsRead(b.X, c.counter) {
		return true
	}
	c.op, c.limit = b.Op.Mirrored(), b.X
	return ir.IsRead(b.Y, c.counter)
}

func (c *counted) readStep() bool {
	b, ok := c.advance.Value.(*ir.Binary)
	switch {
	case !ok || b.Op != ir.Add && b.Op != ir.Sub || (b.Op == ir.Sub) != c.down():
		return false
	case ir.IsRead(b.X, c.counter):
		c.step = b.Y
	case ir.IsRead(b.Y, c.counter) && b.Op == ir.Add:
		c.step = b.X
	default:
		return false
	}
	return c.step.Const() == nil || c.step.Const().Int > 0
}

// mayFault reports whether e could fault, or never end, if it were evaluated
// elsewhere. A size that is safe where it stands may not be so there.
func (o *optimiser) mayFault(e ir.Expr) bool {
	return ir.Contains(e, func(e ir.Expr) bool { return o.effects.Own(e).Has(ir.Faults) || asSize(e) != nil || isCall(e) })
}

// mayAct reports whether e could change anything.
func (o *optimiser) mayAct(e ir.Expr) bool {
	return ir.Contains(e, func(e ir.Expr) bool {
		call, ok := e.(*ir.Call)
		return isSet(e) || o.effects.Own(e).Acts() || ok && !o.effects.Of(call.Func).Writes.Empty()
	})
}

// findJump returns a Break or Continue in s that belongs to the loop around it.
func findJump[J interface {
	*ir.Break | *ir.Continue
	ir.Stmt
}](s ir.Stmt) J {
	if jump, ok := s.(J); ok {
		return jump
	}
	if _, inner := s.(*ir.Loop); inner {
		return nil
	}
	for _, b := range ir.BlocksOf(s) {
		for _, s := range b.Stmts {
			if jump := findJump[J](s); jump != nil {
				return jump
			}
		}
	}
	return nil
}

// firstWrite returns where s first assigns v, or else the fallback.
func firstWrite(s ir.Stmt, v *ir.Var, fallback source.Span) source.Span {
	var at source.Span
	ir.WalkWrites(s, func(written *ir.Var, value ir.Expr) {
		if written == v && value != nil && at.File == nil {
			at = value.Span()
		}
	})
	return cmp.Or(at, fallback)
}
