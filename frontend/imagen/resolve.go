package imagen

import (
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

var universe = sync.OnceValue(func() *symbols.Scope { return symbols.NewUniverse(symbols.Library(Dialect)...) })

// A resolver binds names to symbols, and merges the slots of the ints.
type resolver struct {
	*symbols.Info
	log      *source.Log
	scope    symbols.Cursor
	current  *symbols.Symbol        // the function being resolved
	globals  map[string]source.Span // defined yet or not
	reported map[string]bool        // as unknown

	slots map[*symbols.Symbol]*slot // of each int, and each function that returns one
	zeros map[*syntax.Literal]*slot // a 0 may turn out to mean no image
}

func resolve(tree *syntax.Tree, log *source.Log) *resolver {
	r := &resolver{
		Info: symbols.NewInfo(tree, universe()), log: log, globals: globalNames(tree), reported: map[string]bool{},
		slots: map[*symbols.Symbol]*slot{}, zeros: map[*syntax.Literal]*slot{},
	}
	r.scope.Scope = r.Globals
	for _, decl := range tree.Stmts {
		r.stmt(decl)
	}
	return r
}

func globalNames(tree *syntax.Tree) map[string]source.Span {
	names := map[string]source.Span{}
	for _, decl := range slices.Backward(tree.Stmts) {
		switch decl := decl.(type) {
		case *syntax.Func:
			names[decl.Name.Text] = decl.Name.Span
		case *syntax.Decl:
			for _, v := range decl.Vars {
				names[v.Name.Text] = v.Name.Span
			}
		}
	}
	return names
}

// typeOf returns the type of a variable or of a function's result, once every slot is merged.
func (r *resolver) typeOf(s *symbols.Symbol) ir.Type {
	switch slot := r.slots[s]; {
	case slot != nil:
		return slot.typ()
	case s.Type == "string":
		return ir.String
	}
	return ir.Void
}

func (r *resolver) define(name, typ *syntax.Name, kind symbols.Kind, decl syntax.Stmt) *symbols.Symbol {
	s := symbols.Define(name, kind, decl)
	if r.Uses[name], s.Type = s, typ.Text; s.Type == "int" {
		r.slots[s] = new(slot)
	}
	return s
}

func (r *resolver) declare(s *symbols.Symbol) {
	earlier := r.scope.Local(s.Name, symbols.Any)
	if earlier != nil && !r.Tree.Derailed {
		r.log.Errorf(s.Span, "%.40q is already defined in this scope", s.Name).Note(earlier.Span, "it was defined here")
	}
	if earlier == nil || earlier.IsValue() || s.IsValue() {
		r.scope.Insert(s)
	}
}

func (r *resolver) stmt(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Bad:
		r.hide(s)
	case *syntax.Func:
		r.function(s)
	case *syntax.Decl:
		for _, v := range s.Vars {
			r.variable(v, s)
		}
	case *syntax.Block:
		defer r.scope.Enter(s.Bounds())()
		for _, inner := range s.Stmts {
			r.stmt(inner)
		}
	case *syntax.Eval:
		r.expr(s.X)
	case *syntax.If:
		r.expr(s.Cond)
		r.stmt(s.Then)
		r.stmt(s.Else)
	case *syntax.Loop:
		r.loop(s)
	case *syntax.Return:
		r.flow(s.Value, r.expr(s.Value), r.slots[r.current])
	}
}

// hide gives the locals of a broken definition symbols without a type, so that their
// names do not mean a variable further out.
func (r *resolver) hide(bad *syntax.Bad) {
	for _, name := range bad.Declares {
		if r.scope.Scope != r.Globals && r.scope.Local(name.Text, symbols.Any) == nil {
			r.scope.Insert(symbols.Define(syntax.NewName(name), symbols.Variable, bad))
		}
	}
}

func (r *resolver) loop(l *syntax.Loop) {
	if l.TestLast {
		r.stmt(l.Body)
		r.expr(l.Cond)
		return
	}
	_, end := l.Body.Bounds()
	defer r.scope.Enter(l.Span, end)()
	r.stmt(l.Init)
	r.expr(l.Cond)
	r.stmt(l.Post)
	r.stmt(l.Body)
}

func (r *resolver) function(f *syntax.Func) {
	r.current = r.define(f.Name, f.Result, symbols.Function, f)
	if f.Name.Text == "main" && f.Result.Text == "int" {
		r.slots[r.current] = decided(ir.Int, f.Name.Span, `the result of "main" is the exit status`)
	}
	r.declare(r.current)
	defer r.scope.Enter(f.Name.Span.After(), f.Body.End)()
	for _, param := range f.Params {
		r.declare(r.define(param.Name, param.Type, symbols.Variable, f))
	}
	r.stmt(f.Body)
}

func (r *resolver) variable(v *syntax.Var, d *syntax.Decl) {
	// The initialiser comes first, since it does not see the variable.
	value := r.expr(v.Value)
	if earlier := r.scope.Local(v.Name.Text, symbols.Any); earlier != nil && d.Default && earlier.IsValue() {
		if r.Uses[v.Name] = earlier; earlier.Type != v.Type.Text {
			r.log.Errorf(v.Name.Span, "%s is already defined in this scope, with type %s", v.Name, earlier.Type).
				Note(earlier.Span, "it was defined here")
		}
		return
	}
	s := r.define(v.Name, v.Type, symbols.Variable, d)
	if d.Default && r.scope.Scope == r.Globals && s.Type == "int" {
		r.slots[s] = decided(ir.Int, v.Name.Span, "this parameter is set on the command line")
	}
	r.flow(v.Value, value, r.slots[s])
	r.declare(s)
}
