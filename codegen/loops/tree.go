package loops

import (
	"github.com/imagen2go/imagen2go/codegen/effects"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// loopsIn returns the loops in s, outer ones first.
func loopsIn(s ir.Stmt) []*ir.Loop {
	var found []*ir.Loop
	ir.WalkStmt(s, func(s ir.Stmt) {
		if l, ok := s.(*ir.Loop); ok {
			found = append(found, l)
		}
	})
	return found
}

// replaceLoops replaces each outermost loop in b.
func replaceLoops(b *ir.Block, replace func(*ir.Loop) []ir.Stmt) {
	var stmts []ir.Stmt
	for _, s := range b.Stmts {
		if l, ok := s.(*ir.Loop); ok {
			stmts = append(stmts, replace(l)...)
			continue
		}
		for _, inner := range ir.BlocksOf(s) {
			replaceLoops(inner, replace)
		}
		stmts = append(stmts, s)
	}
	b.Stmts = stmts
}

// isCall reports whether e is a call of one of the script's functions.
func isCall(e ir.Expr) bool {
	_, ok := e.(*ir.Call)
	return ok
}

// countReads counts how often each variable is read in s.
func countReads(s ir.Stmt) map[*ir.Var]int {
	reads := map[*ir.Var]int{}
	ir.WalkExprs(s, func(e ir.Expr) {
		switch e := e.(type) {
		case *ir.Read:
			reads[e.Var]++
		case *ir.Closure:
			for v, n := range countReads(e.Body) {
				reads[v] += n
			}
		}
	})
	return reads
}

// changes are the variables and the lists that a piece of code may write.
type changes struct {
	table   *effects.Table
	direct  map[*ir.Var]int // how many times
	order   []*ir.Var       // the keys of direct, as first written
	byCalls effects.Globals

	elements, lengths bool // of some list
}

func (o *optimiser) changesIn(stmts ...ir.Stmt) *changes {
	c := &changes{table: o.effects, direct: map[*ir.Var]int{}}
	for _, s := range stmts {
		c.add(s)
		for _, body := range ir.Bodies(&ir.Block{Stmts: []ir.Stmt{s}}) {
			ir.WalkExprs(body, func(e ir.Expr) {
				if o.effects.Own(e).Has(ir.WritesElements) {
					c.elements, c.lengths = true, c.lengths || o.appends(e)
				}
			})
		}
	}
	return c
}

func (c *changes) add(s ir.Stmt) {
	ir.WalkWrites(s, func(v *ir.Var, _ ir.Expr) {
		if c.direct[v]++; c.direct[v] == 1 {
			c.order = append(c.order, v)
		}
	})
	ir.WalkExprs(s, func(e ir.Expr) {
		switch e := e.(type) {
		case *ir.Call:
			c.byCalls.Add(&c.table.Of(e.Func).Writes)
		case *ir.Closure: // a loop that already runs in bands
			c.add(e.Body)
		}
	})
}

func (c *changes) has(v *ir.Var) bool { return c.direct[v] > 0 || c.table.Holds(&c.byCalls, v) }

// spares reports whether e has one value throughout, and does nothing but
// perhaps fault.
func (c *changes) spares(e ir.Expr) bool {
	return !ir.Contains(e, func(e ir.Expr) bool {
		switch e := e.(type) {
		case *ir.Read:
			return c.has(e.Var)
		case *ir.Set:
			return true
		case *ir.Call:
			summary := c.table.Of(e.Func)
			if !summary.Writes.Empty() || summary.Reads.Meets(&c.byCalls) || c.readBy(e.Func) != nil {
				return true
			}
		}
		return !c.table.Own(e).Repeatable() && !c.sparesList(e)
	})
}

// sparesList reports whether e is an element or a length, and none such is changed.
func (c *changes) sparesList(e ir.Expr) bool {
	return ir.IntrinsicOf(e) == ir.GetElement && !c.elements || ir.IntrinsicOf(e) == ir.Length && !c.lengths
}

// readBy returns a global that is written directly and that f reads, or nil.
func (c *changes) readBy(f *ir.Func) *ir.Var {
	for _, v := range c.order {
		if c.table.Holds(&c.table.Of(f).Reads, v) {
			return v
		}
	}
	return nil
}

// These build the code that the optimiser adds.

func read(v *ir.Var) ir.Expr { return ir.NewRead(v, v.Span) }

func declare(v *ir.Var, value ir.Expr, at source.Span) *ir.Declare {
	return &ir.Declare{Origin: ir.Origin{Span: at}, Var: v, Value: value}
}

func assign(v *ir.Var, value ir.Expr, at source.Span) *ir.Assign {
	return &ir.Assign{Origin: ir.Origin{Span: at}, Var: v, Value: value}
}

func eval(x ir.Expr) *ir.Eval { return &ir.Eval{Origin: ir.Origin{Span: x.Span()}, X: x} }

// method calls a method of the runtime on the first argument.
func method(name string, result ir.Type, at source.Span, args ...ir.Expr) *ir.Invoke {
	return ir.NewInvoke(ir.NewMethod(name, result, ir.Pure), at, args...)
}

// local returns a new local variable like v.
func local(v *ir.Var) *ir.Var { return &ir.Var{Name: v.Name, Type: v.Type, Span: v.Span} }
