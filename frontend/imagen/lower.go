package imagen

import (
	"cmp"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// given asks whether the user has set a parameter.
var given = &ir.Routine{Name: "default", Result: ir.Bool, Effects: ir.Pure, Go: ir.Symbol{Form: ir.EnvMethod, Name: "Given"}}

type lowerer struct {
	*Checked
	program *ir.Program
}

// Lower builds the program. If Check found errors, it has wrong parts.
func (c *Checked) Lower() *ir.Program {
	tree := c.info.Tree
	l := lowerer{c, &ir.Program{Footer: tree.Footer, Run: &ir.Func{Result: ir.Void, Body: new(ir.Block)}}}
	for i, decl := range tree.Stmts {
		comments := decl.Source().Comments
		if i == 0 {
			l.program.Header = comments.Detach()
		}
		switch decl := decl.(type) {
		case *syntax.Func:
			l.function(decl, comments)
		case *syntax.Decl:
			l.globals(decl, comments)
		}
	}
	if c.main != nil {
		l.start(c.funcs[c.main])
	}
	return l.program
}

// start ends Run with the call of main.
func (l lowerer) start(main *ir.Func) {
	var call ir.Expr = ir.NewCall(main, nil, main.Span)
	if main.Result == ir.Int {
		call = ir.NewInvoke(library.SetStatus, main.Span, call)
	}
	l.program.Run.Body.Add(&ir.Eval{Origin: ir.Origin{Span: main.Span}, X: call})
}

func (l lowerer) function(f *syntax.Func, comments source.Comments) {
	out, end := l.funcs[f], f.Body.End
	out.Comments, out.Body = comments, l.block(f.Body)
	l.saved[out].Declare(out.Body)
	// As in C, main may end without a result, which then is 0.
	if out.Name == "main" && out.MayLackResult() {
		out.Body.Add(&ir.Return{Origin: ir.Origin{Span: end}, Value: ir.NewInt(0, end)})
	}
	l.program.Funcs = append(l.program.Funcs, out)
}

func (l lowerer) block(b *syntax.Block) *ir.Block {
	return lower.Lowerer{Values: l.values, Other: l.stmt}.Block(b)
}

// stmt lowers any statement but those that every language has.
func (l lowerer) stmt(s syntax.Stmt) (out []ir.Stmt) {
	switch s := s.(type) {
	case *syntax.Eval:
		out = append(out, lower.Action(s.Origin, l.values[s.X]))
	case *syntax.Decl:
		for _, declare := range l.definition(s, s.Comments) {
			out = append(out, declare)
		}
	case *syntax.Each:
		if v, list := l.vars[s.Var.Name], l.values[s.List]; list != nil {
			out = append(out, ir.NewEach(s.Origin, v, list, l.block(s.Body)))
		}
	}
	return out
}

// definition returns a Declare for each variable that d really defines.
func (l lowerer) definition(d *syntax.Decl, comments source.Comments) (declares []*ir.Declare) {
	for _, v := range d.Vars {
		if defined := l.vars[v.Name]; defined != nil {
			declares = append(declares, &ir.Declare{Origin: ir.Origin{Span: v.Name.Span, Comments: comments}, Var: defined, Value: l.values[cmp.Or(v.Length, v.Value)]})
			comments = source.Comments{}
		}
	}
	return declares
}

func (l lowerer) globals(d *syntax.Decl, comments source.Comments) {
	for _, declare := range l.definition(d, comments) {
		v, value := declare.Var, declare.Value
		l.program.Globals = append(l.program.Globals, &ir.Global{Var: v, Comments: declare.Comments})
		origin := ir.Origin{Span: declare.Span}
		var initialise ir.Stmt = &ir.Assign{Origin: origin, Var: v, Value: value}
		if d.Default {
			param := &ir.Param{Name: v.Name, Var: v, Default: value, Doc: comments.Doc()}
			l.program.Params = append(l.program.Params, param)
			if value == nil {
				param.Default = ir.Zero(v.Type, v.Span)
			}
			if param.Default.Const() != nil {
				continue
			}
			param.Default = nil
			missing := ir.Negate(ir.NewInvoke(given, v.Span, ir.NewString(v.Name, v.Span)), v.Span)
			initialise = &ir.If{Origin: origin, Cond: missing, Then: &ir.Block{Stmts: []ir.Stmt{initialise}}}
		}
		if value != nil {
			l.program.Run.Body.Add(initialise)
		}
	}
}
