package ezascii

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A checker binds a script's names, and builds package infer's tree.
type checker struct {
	*infer.Builder
	*rules
	survey
	names
}

// Check binds a script's names, infers its types, and logs what is wrong with them.
func (d Dialect) Check(tree *syntax.Tree, log *source.Log) *infer.Checked {
	c := &checker{survey: newSurvey(tree.Tokens), names: newNames()}
	c.Builder = infer.NewBuilder(c, tree, universes()[d], log)
	c.Members = members
	var mapping *ir.Var
	if c.assigned["map"] {
		mapping = &ir.Var{Name: "mapping", Type: mapType, Global: true}
		c.Out.Globals = append(c.Out.Globals, &ir.Global{Var: mapping})
	}
	c.rules = newRules(d, mapping)
	c.script()
	c.Program.Types = []ir.Type{ir.Bool, ir.Int, ir.String, canvas, ir.Image}
	if d == Manual {
		c.Program.Values = []ir.Type{canvas}
	}
	return c.Builder.Check()
}

func (c *checker) script() {
	defer parse.Review(c.Tree, habit.EZASCII, c.Log)()
	c.declareFuncs()
	c.findLinked()
	c.declareVars(c.Tree.Stmts)
	top := new(infer.Block)
	for _, s := range c.Tree.Stmts {
		if decl, ok := s.(*syntax.Func); ok {
			c.function(decl)
		} else {
			c.add(top, s)
		}
	}
	if main := c.funcs[c.findFunc("main")]; main != nil && len(main.Params) == 0 {
		top.Stmts = append(top.Stmts, &infer.Eval{Origin: ir.Origin{Span: main.Span}, X: &infer.Call{Func: main.Func, At: main.Span}})
	}
	c.Program.Top = top
	if c.dialect == Ezac {
		c.returnZeros()
	}
}

// Body builds a block, which is no scope.
func (c *checker) Body(b *syntax.Block) *infer.Block {
	out := &infer.Block{Closing: b.Closing, End: b.End}
	for _, s := range b.Stmts {
		c.add(out, s)
	}
	return out
}

// add adds a statement to b, as however many it takes. The first gets its comments.
func (c *checker) add(b *infer.Block, s syntax.Stmt) {
	stmts := c.statements(s)
	origin := c.Origin(s)
	switch s.(type) {
	case *syntax.Block:
	case *syntax.Eval, *syntax.Sequence, *syntax.Loop:
		stmts[0].Source().Comments = origin.Comments
	default:
		*stmts[0].Source() = origin
	}
	b.Stmts = append(b.Stmts, stmts...)
}

// statements builds one, which may be nil.
func (c *checker) statements(s syntax.Stmt) (out []infer.Stmt) {
	switch s := s.(type) {
	case *syntax.Block:
		return c.Body(s).Stmts
	case *syntax.Sequence:
		for _, inner := range s.Stmts {
			out = append(out, c.statements(inner)...)
		}
	case *syntax.Eval:
		out = append(out, &infer.Eval{Origin: ir.Origin{Span: s.X.Extent()}, X: c.action(s.X)})
	case *syntax.If:
		out = append(out, c.If(s))
	case *syntax.Loop:
		return c.loop(s)
	case *syntax.Return:
		out = append(out, c.Return(s))
		if r, ok := out[0].(*infer.Return); ok {
			c.current.returns = append(c.current.returns, r)
		}
	case *syntax.Bad:
		out = append(out, c.Bad(s, c.meaning))
	}
	return out
}

// loop gives a Loop one statement for each clause, and puts the others before it
// and at the end of its body. No "continue" can skip those.
func (c *checker) loop(s *syntax.Loop) []infer.Stmt {
	loop, before := new(infer.Loop), c.statements(s.Init)
	if s.Cond != nil {
		loop.Cond = c.Test(s.Cond)
	}
	after := c.statements(s.Post)
	loop.Body, loop.Span = c.Body(s.Body), s.Span.File.Span(int(s.Span.Start), int(s.Span.Start)+len("for"))
	if last := len(after) - 1; last >= 0 {
		loop.Post = after[last].(*infer.Eval).X
		loop.Body.Stmts = append(loop.Body.Stmts, after[:last]...)
	}
	if last := len(before) - 1; last >= 0 {
		loop.Init, before = before[last].(*infer.Eval).X, before[:last]
	}
	return append(before, loop)
}
