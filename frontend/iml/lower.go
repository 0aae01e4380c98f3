package iml

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Lower builds the program. If Check found errors, it has wrong parts.
func (c *Checked) Lower() *ir.Program {
	tree, program := c.info.Tree, c.program
	program.Footer, program.Run = tree.Footer, &ir.Func{Result: ir.Void, Body: new(ir.Block)}
	for heading := range topLevel[*syntax.Program](tree) {
		program.Header = header(heading.Comments)
	}
	for d := range topLevel[*syntax.Decl](tree) {
		for _, v := range d.Vars {
			if start := c.starts[v]; start != nil {
				program.Run.Body.Add(&ir.Assign{Origin: ir.Origin{Span: d.Span}, Var: c.vars[v], Value: start})
			}
		}
	}
	for f := range topLevel[*syntax.Func](tree) {
		program.Funcs = append(program.Funcs, c.lowerFunction(f))
	}
	if main := c.info.Globals.Local("main", isCallable); main != nil {
		call := ir.NewCall(c.functions[main.Decl.(*syntax.Func)].Func, nil, main.Span)
		program.Run.Body.Add(&ir.Eval{Origin: ir.Origin{Span: main.Span}, X: call})
	}
	return program
}

func header(comments source.Comments) []source.Remark {
	if comments.Beside == "" {
		return comments.Above
	}
	return append(slices.Clip(comments.Above), source.Remark{Text: comments.Beside})
}

// A lowerer lowers the body of one function.
type lowerer struct {
	*Checked
	flow    lower.Lowerer
	current *function
}

func (c *Checked) lowerFunction(f *syntax.Func) *ir.Func {
	l := &lowerer{Checked: c, current: c.functions[f]}
	l.flow = lower.Lowerer{Values: c.values, Instead: l.stmt}
	l.current.Body = l.flow.Block(f.Body)
	l.current.hoist(l.current.Body)
	return l.current.Func
}

// stmt lowers s to as many statements as it takes, of which the first gets its comments.
// It returns nil for one that is as in any language.
func (l *lowerer) stmt(s syntax.Stmt) (out []ir.Stmt) {
	switch s := s.(type) {
	case *syntax.Decl:
		for _, v := range s.Vars {
			out = append(out, &ir.Declare{Var: l.vars[v], Value: l.starts[v]})
		}
	case *syntax.Eval:
		out = l.actions(s)
	case *syntax.Loop:
		out = l.loop(s)
	case *syntax.Return:
		if s.Value != nil && l.current.isMain() {
			out = []ir.Stmt{&ir.Eval{X: ir.NewInvoke(library.SetStatus, s.Span, l.values[s.Value])}, new(ir.Return)}
		}
	}
	for i, lowered := range out {
		if lowered.Source().Span = s.Extent(); i == 0 {
			lowered.Source().Comments = s.Source().Comments
		}
	}
	return out
}

// actions lowers an expression whose value is not used.
func (l *lowerer) actions(s *syntax.Eval) []ir.Stmt {
	if e, ok := syntax.Unparen(s.X).(*syntax.Assign); ok {
		return l.chain(e)
	}
	return []ir.Stmt{l.action(s)}
}

// action is actions where there is room for only one statement.
func (l *lowerer) action(s *syntax.Eval) ir.Stmt {
	if e, ok := syntax.Unparen(s.X).(*syntax.Assign); ok {
		a := l.assignments[e]
		return a.to.assign(l.fit(a.value, a.to))
	}
	return &ir.Eval{Origin: s.Origin, X: l.values[s.X]}
}

func (l *lowerer) loop(s *syntax.Loop) (before []ir.Stmt) {
	out := &ir.Loop{Cond: l.values[s.Cond], Body: l.flow.Block(s.Body), TestLast: s.TestLast}
	if first, ok := s.Init.(*syntax.Eval); ok {
		// A Loop has room for only the last assignment of a chain.
		init := l.actions(first)
		before, out.Init = init[:len(init)-1], init[len(init)-1]
	}
	if post, ok := s.Post.(*syntax.Eval); ok {
		out.Post = l.action(post)
	}
	return append(before, out)
}
