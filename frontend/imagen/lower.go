package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// given asks whether the user has set a parameter.
var given = &ir.Routine{Name: "default", Result: ir.Bool, Effects: ir.Pure, Go: ir.Symbol{Form: ir.EnvMethod, Name: "Given"}}

// A lowerer checks the types of a resolved script and builds its IR.
type lowerer struct {
	log     *source.Log
	program *ir.Program
	vars    map[*symbol]*ir.Var
	funcs   map[*symbol]*ir.Func
	current *function
	loops   int // how many enclose the statement
}

func lower(tree *script, main *function, log *source.Log) *ir.Program {
	l := &lowerer{log: log, vars: map[*symbol]*ir.Var{}, funcs: map[*symbol]*ir.Func{}}
	l.program = &ir.Program{Footer: tree.footer, Run: &ir.Func{Result: ir.Void, Body: new(ir.Block)}}
	for i, decl := range tree.decls {
		if i == 0 {
			l.program.Header = decl.Source().Comments.Detach()
		}
		switch decl := decl.(type) {
		case *function:
			l.function(decl)
		case *definition:
			l.globals(decl)
		}
	}
	if main != nil {
		l.start(l.funcs[main.symbol])
	}
	return l.program
}

// start ends Run with the call of main.
func (l *lowerer) start(main *ir.Func) {
	var call ir.Expr = ir.NewCall(main, nil, main.Span)
	if main.Result == ir.Int {
		call = ir.NewInvoke(library.SetStatus, main.Span, call)
	}
	l.program.Run.Body.Add(&ir.Eval{Origin: ir.Origin{Span: main.Span}, X: call})
}

func (l *lowerer) newVar(s *symbol) *ir.Var {
	v := &ir.Var{Name: s.name.Text, Type: s.typ(), Span: s.name.Span}
	l.vars[s] = v
	return v
}

func (l *lowerer) function(f *function) {
	fn := &ir.Func{Name: f.name.Text, Result: f.symbol.typ(), Span: f.name.Span, Comments: f.Comments}
	for _, param := range f.params {
		fn.Params = append(fn.Params, l.newVar(param.symbol))
	}
	l.funcs[f.symbol], l.current = fn, f
	fn.Body = l.block(f.body)
	// As in C, main may end without a result, which then is 0.
	if fn.Name == "main" && fn.MayLackResult() {
		fn.Body.Add(&ir.Return{Origin: ir.Origin{Span: f.body.end}, Value: ir.NewInt(0, f.body.end)})
	}
	l.program.Funcs = append(l.program.Funcs, fn)
}

func (l *lowerer) globals(d *definition) {
	for _, declare := range l.definition(d) {
		v, value := declare.Var, declare.Value
		v.Global = true
		l.program.Globals = append(l.program.Globals, &ir.Global{Var: v, Comments: declare.Comments})
		origin := ir.Origin{Span: declare.Span}
		var initialise ir.Stmt = &ir.Assign{Origin: origin, Var: v, Value: value}
		if d.isDefault {
			param := &ir.Param{Name: v.Name, Var: v, Default: value, Doc: d.Comments.Doc()}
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

// definition returns a Declare for each variable that d really defines.
func (l *lowerer) definition(d *definition) []*ir.Declare {
	var declares []*ir.Declare
	for _, v := range d.vars {
		if v.symbol == nil {
			l.ignoredDefault(v)
			continue
		}
		declare := &ir.Declare{Origin: ir.Origin{Span: v.name.Span}}
		if v.value != nil {
			declare.Value = l.stored(v.value, v.symbol.typ(), v.name.String())
		}
		declare.Var = l.newVar(v.symbol)
		declares = append(declares, declare)
	}
	if len(declares) > 0 {
		declares[0].Comments = d.Comments
	}
	return declares
}

// ignoredDefault checks an initialiser that will never run.
func (l *lowerer) ignoredDefault(v *variable) {
	if v.value == nil {
		return
	}
	value := l.value(v.value)
	if v.typ.Text == "string" {
		l.require(value, ir.String, v.name.String())
	} else if value.Type() != ir.Image {
		l.require(value, ir.Int, v.name.String())
	}
}
