package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Checked is a script whose names are bound and whose expressions are typed.
type Checked struct{ *infer.Checked }

// Lower returns the script's IR.
func (c Checked) Lower() *ir.Program {
	program := c.Checked.Lower()
	for _, f := range program.AllFuncs() {
		chainPens(f.Body)
	}
	return program
}

// A checker binds a script's names, and builds package infer's tree.
type checker struct {
	*infer.Builder
	names
	library infer.Library

	stmt     syntax.Stmt // the innermost that is being built
	block    *block
	function *function // nil at the top level
	penReads []*infer.Read
}

// A block is a pair of braces, or the top level, while it is built.
type block struct {
	*infer.Block
	pen     *infer.Var
	ownsPen bool // or else it is still the outer block's
	guarded bool // an if or a loop has opened since the brace
}

// Check binds a script's names, infers its types, and logs what is wrong with them.
func Check(tree *syntax.Tree, log *source.Log) Checked {
	c := &checker{names: newNames(), library: infer.Library{Dialect: Dialect, Text: text}}
	c.Builder = infer.NewBuilder(c, tree, universe(), log)
	c.script()
	c.frame()
	c.typeArrays()
	c.Program.Types = []ir.Type{ir.Bool, ir.Int, ir.Real, ir.String, ir.Image, infer.AnyArray}
	return Checked{c.Builder.Check()}
}

func (c *checker) script() {
	defer parse.Review(c.Tree, habit.SIGL, c.Log)()
	c.open(newPen(c.Tree.Tokens[0].Span))
	for _, s := range c.Tree.Stmts {
		if decl, ok := s.(*syntax.Func); ok {
			c.define(decl)
		} else {
			c.add(s)
		}
	}
	c.Program.Top = c.block.Block
	c.warnOfIdleMain()
}

// open starts a block, which lasts until its result is called. With no pen of
// its own, it uses the outer block's.
func (c *checker) open(pen *infer.Var) (done func()) {
	outer := c.block
	if c.block = (&block{Block: new(infer.Block), pen: pen, ownsPen: pen != nil}); pen == nil {
		c.block.pen = outer.pen
	} else {
		pen.Scope = c.block.Block
	}
	return func() { c.block = outer }
}

// fill builds the block that has just been opened.
func (c *checker) fill(braces *syntax.Block) *infer.Block {
	for _, s := range braces.Stmts {
		c.add(s)
	}
	c.block.Closing, c.block.End = braces.Closing, braces.End
	return c.block.Block
}

// add adds a statement to the current block.
func (c *checker) add(s syntax.Stmt) {
	b, pen, reads := c.block, c.block.pen, len(c.penReads)
	b.guarded = false
	built := c.statement(s)
	*built.Source() = c.Origin(s)
	if _, plain := built.(*infer.Eval); b.pen != pen && !plain {
		c.copyPen(pen, c.penReads[reads:], s.Extent())
	}
	b.Stmts = append(b.Stmts, built)
}

// hoist adds an assignment ahead of the statement that is being built.
func (b *block) hoist(v *infer.Var, value infer.Expr) {
	b.Stmts = append(b.Stmts, eval(&infer.Set{Var: v, Value: value, At: value.Span()}))
}

func (c *checker) statement(s syntax.Stmt) infer.Stmt {
	defer func(outer syntax.Stmt) { c.stmt = outer }(c.stmt)
	c.stmt = s
	switch s := s.(type) {
	case *syntax.Block:
		return c.Body(s)
	case *syntax.If:
		c.block.guarded = true
		return c.If(s)
	case *syntax.Loop:
		return c.loop(s)
	case *syntax.Transform:
		return c.transform(s)
	case *syntax.Jump:
		return c.Jump(s)
	case *syntax.Return:
		return c.Return(s)
	case *syntax.Bad:
		return c.bad(s)
	}
	x := s.(*syntax.Eval).X
	if call, ok := x.(*syntax.Call); ok && c.isCommand(call) {
		return eval(c.command(call))
	}
	return eval(c.action(x))
}

// Body builds a block. Only braces make it a scope.
func (c *checker) Body(b *syntax.Block) *infer.Block {
	if b.Braced() {
		defer c.Scope.Enter(b.Bounds())()
		defer c.open(nil)()
		return c.fill(b)
	}
	out := new(infer.Block)
	for _, s := range b.Stmts {
		built := c.statement(s)
		*built.Source(), out.Stmts = *s.Source(), append(out.Stmts, built)
	}
	return out
}

func (c *checker) loop(s *syntax.Loop) infer.Stmt {
	loop := &infer.Loop{Init: c.clause(s.Init), TestLast: s.TestLast}
	if c.block.guarded = true; s.TestLast {
		loop.Body, loop.Cond = c.LoopBody(s.Body), c.Test(s.Cond)
		return loop
	}
	if s.Cond != nil {
		loop.Cond = c.Test(s.Cond)
	}
	loop.Post, loop.Body = c.clause(s.Post), c.LoopBody(s.Body)
	return loop
}

func (c *checker) clause(s syntax.Stmt) infer.Expr {
	if s == nil {
		return nil
	}
	return c.action(s.(*syntax.Eval).X)
}

func eval(x infer.Expr) *infer.Eval { return &infer.Eval{Origin: ir.Origin{Span: x.Span()}, X: x} }
