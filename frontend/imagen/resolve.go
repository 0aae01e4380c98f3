package imagen

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// The universe has the routines of 2.0, and bind keeps the older files from those that they lack.
var universe = sync.OnceValue(func() *symbols.Scope { return symbols.NewUniverse(symbols.Library(Dialect2)...) })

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

var types = map[string]ir.Type{"void": ir.Void, "int": ir.Int, "real": ir.Real, "string": ir.String, "image": ir.Image}

// typeOf returns the type of a variable or of a function's result, once every slot is merged.
func (r *resolver) typeOf(s *symbols.Symbol) ir.Type {
	word, isList := strings.CutSuffix(s.Type, "[]")
	t := types[word]
	if slot := cmp.Or(r.slots[s].element(), r.slots[s]); slot != nil && (t != ir.Real || slot.typ() == ir.Invalid) {
		t = slot.typ()
	}
	if isList && t != ir.Invalid {
		return ir.List{Element: t}
	}
	return t
}

// written returns a type as an editor shows it.
func written(typ *syntax.Name, list bool) string {
	if list {
		return typ.Text + "[]"
	}
	return typ.Text
}

func (r *resolver) define(name, typ *syntax.Name, list bool, kind symbols.Kind, decl syntax.Stmt) *symbols.Symbol {
	s := symbols.Define(name, kind, decl)
	r.Uses[name], s.Type = s, written(typ, list)
	switch typ.Text {
	case "int":
		r.slots[s] = new(slot)
	case "real":
		r.slots[s] = decided(ir.Int, typ.Span, "of this type")
	case "image":
		r.slots[s] = decided(ir.Image, typ.Span, "of this type")
	}
	if list {
		r.slots[s] = listOf(r.slots[s])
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
	case *syntax.Each:
		r.each(s)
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

func (r *resolver) each(l *syntax.Each) {
	list := r.expr(l.List)
	_, end := l.Body.Bounds()
	defer r.scope.Enter(l.List.Extent().After(), end)()
	s := r.define(l.Var.Name, l.Var.Type, false, symbols.Variable, l)
	s.Doc = ""
	r.flow(l.List, list, listOf(r.slots[s]))
	r.declare(s)
	r.stmt(l.Body)
}

func (r *resolver) function(f *syntax.Func) {
	r.current = r.define(f.Name, f.Result, f.List, symbols.Function, f)
	if f.Name.Text == "main" && r.current.Type == "int" {
		r.slots[r.current] = decided(ir.Int, f.Name.Span, `the result of "main" is the exit status`)
	}
	r.declare(r.current)
	defer r.scope.Enter(f.Name.Span.After(), f.Body.End)()
	for _, param := range f.Params {
		r.declare(r.define(param.Name, param.Type, param.List, symbols.Variable, f))
	}
	r.stmt(f.Body)
}

func (r *resolver) variable(v *syntax.Var, d *syntax.Decl) {
	// The initialiser comes first, since it does not see the variable.
	if v.Length != nil {
		r.needNumber(v.Length, r.expr(v.Length))
	}
	value := r.expr(v.Value)
	if earlier := r.scope.Local(v.Name.Text, symbols.Any); earlier != nil && d.Default && earlier.IsValue() {
		if r.Uses[v.Name] = earlier; earlier.Type != written(v.Type, v.List) {
			r.log.Errorf(v.Name.Span, "%s is already defined in this scope, with type %s", v.Name, earlier.Type).
				Note(earlier.Span, "it was defined here")
		}
		return
	}
	s := r.define(v.Name, v.Type, v.List, symbols.Variable, d)
	switch {
	case !d.Default || r.scope.Scope != r.Globals:
	case v.List:
		r.log.Errorf(v.Name.Span, "a parameter cannot be a list").Hintf("make it a string and Split that, or use Arguments()")
	case s.Type == "image":
		r.log.Errorf(v.Name.Span, "a parameter cannot be an image").Hintf("make it a string that holds a path")
	case s.Type == "int":
		r.slots[s] = decided(ir.Int, v.Name.Span, "this parameter is set on the command line")
	}
	r.flow(v.Value, value, r.slots[s])
	r.declare(s)
}
