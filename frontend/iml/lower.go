package iml

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scope"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A lowerer checks a script and builds its IR. Variables and functions have
// separate names, so a variable called max does not hide the routine.
type lowerer struct {
	log       *source.Log
	program   *ir.Program
	excused   map[string]bool // unknown names that need no message
	functions map[string]*signature
	scopes    scope.Stack[*ir.Var]
	varTypes  map[*ir.Var]typ
	varDocs   map[*ir.Var]string

	current *signature // nil among the globals
	locals  locals     // of the current function
	loops   int        // how many enclose the statement
	doc     string     // the statement's comment
}

// A signature is a function, as its callers see it.
type signature struct {
	*function
	lowered *ir.Func
}

func lower(tree *script, skipped map[string]bool, log *source.Log) *ir.Program {
	l := &lowerer{
		log: log, excused: skipped,
		program:   &ir.Program{Header: tree.header, Footer: tree.footer, Run: &ir.Func{Result: ir.Void, Body: new(ir.Block)}},
		functions: map[string]*signature{}, varTypes: map[*ir.Var]typ{}, varDocs: map[*ir.Var]string{},
	}
	signatures := make([]*signature, len(tree.functions))
	for i, f := range tree.functions {
		signatures[i] = l.signature(f)
	}
	l.scopes.Push()
	for _, d := range tree.globals {
		l.globals(d)
	}
	for _, s := range signatures {
		l.function(s)
	}
	if main := l.functions["main"]; main != nil {
		at := main.name.Span
		l.program.Run.Body.Add(&ir.Eval{Origin: ir.Origin{Span: at}, X: ir.NewCall(main.lowered, nil, at)})
	}
	return l.program
}

func (l *lowerer) signature(f *function) *signature {
	if f.name.Is("main") {
		l.checkMain(f)
	}
	s := &signature{f, &ir.Func{Name: f.name.Text, Result: f.result.base, Span: f.name.Span, Comments: f.Comments}}
	for _, p := range f.params {
		s.lowered.Params = append(s.lowered.Params, l.newVar(p.name.Text, p.typ, p.name.Span))
	}
	if earlier := l.functions[f.name.Text]; earlier != nil {
		l.log.Errorf(f.name.Span, "function %s is already defined", f.name).Note(earlier.name.Span, "it was defined here")
	} else {
		l.functions[f.name.Text] = s
	}
	l.program.Funcs = append(l.program.Funcs, s.lowered)
	return s
}

// checkMain leaves main without a result: what it returns is the exit status.
func (l *lowerer) checkMain(f *function) {
	if len(f.params) > 0 {
		l.log.Errorf(f.params[0].name.Span, `"main" takes no arguments`).Hintf("declare a parameter as in: size = param(800);")
	}
	if f.result != nullType && f.result != integerType && f.result != invalidType {
		l.log.Errorf(f.name.Span, `"main" cannot return %s`, f.result).Hintf("an integer that it returns is the exit status")
	}
	f.result = nullType
}

func (l *lowerer) globals(d *declaration) {
	for i, name := range d.names {
		v := l.newVar(name.Text, d.typ, name.Span)
		v.Global = true
		global := &ir.Global{Var: v}
		if i == 0 {
			global.Comments = d.Comments
		}
		l.program.Globals = append(l.program.Globals, global)
		if value := l.introduce(v, d); value != nil {
			l.program.Run.Body.Add(&ir.Assign{Origin: ir.Origin{Span: d.Span}, Var: v, Value: value})
		}
	}
}

func (l *lowerer) function(s *signature) {
	l.current, l.locals = s, newLocals()
	l.scopes.Push()
	for _, v := range s.lowered.Params {
		l.declare(v)
	}
	// The parameters and the body are one scope.
	s.lowered.Body = l.stmts(s.body)
	l.scopes.Pop()
	l.locals.hoist(s.lowered.Body)
}
