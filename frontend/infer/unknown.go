package infer

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Going on after an error
//
// What has been reported as wrong has the unknown type. Every operation accepts
// that and gives it in turn, and it absorbs whatever it is merged with. So one
// mistake gives one message, and the rest of the script is still checked.

var unknown = set{{typ: ir.Invalid}}

func (s set) isUnknown() bool { return len(s) == 1 && s[0].typ == ir.Invalid }

// spreadsUnknown reports whether e is of unknown type as soon as one operand is.
func spreadsUnknown(e Expr) bool {
	switch e.(type) {
	case *Apply, *Index, *take, *store:
		return true
	}
	return false
}

var wrong = &Rule{Name: "wrong", Build: func(_ *source.Log, _ []ir.Expr, at source.Span) ir.Expr { return ir.NewBad(at) }}

// Wrong returns an expression that has been reported as wrong. Its parts are still checked.
func Wrong(at source.Span, parts ...Expr) Expr {
	bad := &Typed{ir.NewBad(at)}
	if len(parts) == 0 {
		return bad
	}
	return wrong.Apply(at, append(parts, bad)...)
}

// unknownResult reports whether a statement that is wrong may have been f's return.
func (f *Func) unknownResult() bool { return f.lostReturn || f.hasBad && !f.returnsValue }

// excuses reports whether a syntax error may have hidden an assignment to a name.
func (b *Builder) excuses(name string) bool { return b.lostTarget || b.Tree.Excuses(name) }

// Bad builds whatever a statement with a syntax error may have done: assign the
// variables that it names, call the functions, leave its loop, and return.
// The front end says which variable or function a symbol is, if it is either.
func (b *Builder) Bad(s *syntax.Bad, meaning func(*symbols.Symbol) (*Var, *Func)) Stmt {
	out := new(Block)
	perhaps := func(then Stmt) {
		out.Stmts = append(out.Stmts, &If{Cond: Wrong(s.Span), Then: &Block{Stmts: []Stmt{then}}})
	}
	var calls []*Call
	for _, name := range s.Names {
		if v, f := meaning(b.guess(name)); f != nil && f.Body != nil {
			calls = append(calls, unknownCall(f, name.Span))
		} else if v != nil {
			out.Stmts = append(out.Stmts, &Eval{X: &Set{Var: v, Value: Wrong(name.Span), At: name.Span}})
		}
	}
	for _, call := range calls {
		perhaps(&Eval{X: call})
	}
	if b.loops > 0 {
		perhaps(new(Break))
	}
	if f := b.Func; f != nil {
		f.hasBad = true
		f.lostReturn = f.lostReturn || strings.Contains(s.Span.Text(), "return") || slices.ContainsFunc(s.Names, resemblesReturn)
	}
	b.lostTarget = b.lostTarget || !b.Tree.Tokens[b.Tree.Index(s.Span)].IsWord()
	return out
}

// guess binds a name in a Bad to what it most likely stands for, and returns that or nil.
func (b *Builder) guess(name *syntax.Name) *symbols.Symbol {
	if s := b.Uses[name]; s != nil {
		return s
	}
	called := b.Next(name).Is("(")
	return b.Bind(name, func(s *symbols.Symbol) bool { return s.IsCallable() == called })
}

// StartsWithName reports whether a name is the first token of s.
func (b *Builder) StartsWithName(s *syntax.Bad) bool {
	return len(s.Names) > 0 && s.Names[0].Span.Start == s.Span.Start
}

// BrokenFunc returns the name of the function whose heading s is, bound to a new symbol, or nil.
func (b *Builder) BrokenFunc(s *syntax.Bad) *syntax.Name {
	if len(s.Names) == 0 {
		return nil
	}
	name := s.Names[0]
	if before := b.Tree.Tokens[max(b.Tree.Index(name.Span)-1, 0)]; before.Span.Start != s.Span.Start || !before.Is("fun") && !before.Is("Fun") {
		return nil
	}
	b.Uses[name] = symbols.Define(name, symbols.Function, s)
	return name
}

func unknownCall(f *Func, at source.Span) *Call {
	call := &Call{Func: f, At: at}
	for range f.Params {
		call.Args = append(call.Args, Wrong(at))
	}
	return call
}

func resemblesReturn(name *syntax.Name) bool {
	return source.Closest(name.Text, []string{"return"}) != ""
}

// Undefined returns a use of a name that stands for nothing, with its arguments if it is called.
func (b *Builder) Undefined(name *syntax.Name, args ...Expr) Expr {
	if b.Func != nil && resemblesReturn(name) {
		b.Func.lostReturn = true
	}
	return Wrong(name.Span, args...)
}

// Next returns the token that follows a name. In a Bad, only that shows how the name is used.
func (b *Builder) Next(name *syntax.Name) scan.Token {
	return b.Tree.Tokens[min(b.Tree.Index(name.Span)+1, len(b.Tree.Tokens)-1)]
}
