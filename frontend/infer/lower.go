package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
)

// A unit is what Check leaves for Lower.
type unit struct {
	ir          *ir.Program // its functions have no bodies yet
	bodies      []*body
	dispatchers []*dispatcher
}

func newUnit(program *ir.Program) *unit { return &unit{ir: program} }

// A body is the typed parts of one instance.
type body struct {
	in       *instance
	fn       *ir.Func
	vars     *variables
	prologue []ir.Stmt
	values   map[Expr]ir.Expr // of each expression that stands directly in a statement
	flags    map[Expr]*ir.Set // what notes that an assignment's variable has a value
}

// Lower puts the statements around the typed expressions, and declares their variables.
func (c *Checked) Lower() *ir.Program {
	for _, b := range c.unit.bodies {
		b.lower()
	}
	c.unit.addDispatchers()
	return c.unit.ir
}

func (b *body) lower() {
	block := b.block(b.in.f.Body)
	block.Stmts = slices.Concat(b.prologue, block.Stmts)
	if end := b.in.f.Body.End; b.in.ends && b.fn.Result != ir.Void {
		block.Add(&ir.Return{Origin: ir.Origin{Span: end}, Value: ir.Zero(tagged, end)})
	}
	b.vars.declare(block)
	b.fn.Body = block
}

func (b *body) block(block *Block) *ir.Block {
	out := &ir.Block{Origin: block.Origin, Closing: block.Closing, End: block.End}
	b.vars.blocks[block] = out
	for _, s := range block.Stmts {
		if b.in.reached[s] {
			out.Add(b.stmt(s))
		}
	}
	return out
}

func (b *body) stmt(s Stmt) ir.Stmt {
	switch s := s.(type) {
	case *Block:
		return b.block(s)
	case *Eval:
		stmts := b.simple(s.X, s.Origin)
		if stmts[0] = branching(stmts[0]); len(stmts) > 1 {
			return &ir.Block{Stmts: stmts}
		}
		return stmts[0]
	case *If:
		return &ir.If{Origin: s.Origin, Cond: b.values[s.Cond], Then: b.block(s.Then), Else: b.stmt(s.Else)}
	case *Loop:
		init, cond, post := b.in.clauses(s)
		return &ir.Loop{Origin: s.Origin, TestLast: s.TestLast, Init: b.clause(init), Cond: b.values[cond], Post: b.clause(post), Body: b.block(s.Body)}
	case *Break:
		return &ir.Break{Origin: s.Origin}
	case *Continue:
		return &ir.Continue{Origin: s.Origin}
	case *Return:
		return b.returnStmt(s)
	}
	return nil
}

func (b *body) returnStmt(s *Return) ir.Stmt {
	value := b.values[s.Value]
	switch void := b.fn.Result == ir.Void; {
	case void && value != nil:
		// The value never yields, or the function would have a result.
		return &ir.Block{Stmts: []ir.Stmt{&ir.Eval{Origin: s.Origin, X: value}, &ir.Return{}}}
	case !void && value == nil:
		value = ir.Zero(tagged, s.Span)
	}
	return branching(&ir.Return{Origin: s.Origin, Value: value})
}

func (b *body) clause(e Expr) ir.Stmt {
	if e == nil {
		return nil
	}
	stmts := b.simple(e, ir.Origin{Span: e.Span()})
	if len(stmts) == 1 {
		return stmts[0]
	}
	set := func(s ir.Stmt) ir.Expr { return ir.NewSet(s.(*ir.Assign).Var, ir.OwnExpr(s), e.Span()) }
	return &ir.Eval{Origin: *stmts[0].Source(), X: ir.NewSequence(set(stmts[0]), set(stmts[1]))}
}

// simple lowers an expression whose value is not wanted, to one statement or
// to two assignments.
func (b *body) simple(e Expr, origin ir.Origin) []ir.Stmt {
	stmts := []ir.Stmt{lower.Action(origin, b.values[e])}
	if flag := b.flags[e]; flag != nil {
		stmts = append(stmts, assignment(flag.Var, flag.Value))
	}
	return stmts
}

func assignment(v *ir.Var, value ir.Expr) ir.Stmt {
	return &ir.Assign{Origin: ir.Origin{Span: value.Span()}, Var: v, Value: value}
}
