package iml

import (
	"fmt"
	"iter"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Checked is a script whose names are bound and whose expressions are typed.
type Checked struct {
	typing
	info        *symbols.Info
	program     *ir.Program // so far only its globals and parameters
	values      lower.Values
	assignments map[*syntax.Assign]assignment
	vars        map[*syntax.Var]*ir.Var
	starts      map[*syntax.Var]ir.Expr // of those that are declared with a value or a length
	functions   map[*syntax.Func]*function
}

// Info returns what is known of the script's names.
func (c *Checked) Info() *symbols.Info { return c.info }

// A function is one of the script's, or main.
type function struct {
	*ir.Func
	revivals
	lasting *symbols.Scope // the locals that may outlive their blocks
}

func (f *function) isMain() bool { return f.Name == "main" }

// Variables and functions have separate names, so a variable called max does not hide the routine.
var isValue, isCallable symbols.Filter = (*symbols.Symbol).IsValue, (*symbols.Symbol).IsCallable

func isVariable(s *symbols.Symbol) bool { return s.Kind == symbols.Variable }

type checker struct {
	*Checked
	log      *source.Log
	flow     lower.Checker
	scope    symbols.Cursor
	current  *function // nil among the globals
	storage  map[*symbols.Symbol]*ir.Var
	symbols  map[*ir.Var]*symbols.Symbol
	merged   map[*symbols.Symbol]*symbols.Symbol // the revived variables, to the one that each has become
	reported map[string]bool                     // as unknown
}

// Check binds a script's names, types its expressions, and logs what is wrong with them.
func Check(tree *syntax.Tree, log *source.Log) *Checked {
	c := newChecker(tree, log)
	for f := range topLevel[*syntax.Func](tree) {
		c.signature(f)
	}
	c.requireMain()
	for d := range topLevel[*syntax.Decl](tree) {
		c.declaration(d)
	}
	for f := range topLevel[*syntax.Func](tree) {
		c.function(f)
	}
	c.info.Merge(c.merged)
	return c.Checked
}

func newChecker(tree *syntax.Tree, log *source.Log) *checker {
	c := &checker{
		Checked: &Checked{
			typing: typing{map[*ir.Var]typ{}, map[*ir.Func]typ{}},
			info:   symbols.NewInfo(tree, universe()), program: new(ir.Program), values: lower.Values{},
			assignments: map[*syntax.Assign]assignment{}, vars: map[*syntax.Var]*ir.Var{}, functions: map[*syntax.Func]*function{},
			starts: map[*syntax.Var]ir.Expr{},
		},
		log: log, storage: map[*symbols.Symbol]*ir.Var{}, symbols: map[*ir.Var]*symbols.Symbol{},
		merged: map[*symbols.Symbol]*symbols.Symbol{}, reported: map[string]bool{},
	}
	c.info.Members, c.scope.Scope = members(), c.info.Globals
	c.flow = lower.Checker{Tree: tree, Log: log, Values: c.values, Scope: &c.scope, Test: c.test, Other: c.stmt, Bad: c.hide}
	return c
}

// topLevel yields the script's statements of one kind.
func topLevel[S syntax.Stmt](tree *syntax.Tree) iter.Seq[S] {
	return func(yield func(S) bool) {
		for _, s := range tree.Stmts {
			if s, ok := s.(S); ok && !yield(s) {
				return
			}
		}
	}
}

func (c *checker) requireMain() {
	tree := c.info.Tree
	if c.info.Globals.Local("main", isCallable) != nil || tree.Excuses("main") || tree.Derailed {
		return
	}
	at := tree.Tokens[len(tree.Tokens)-1].Span
	for end := range topLevel[*syntax.End](tree) {
		at = end.Span
	}
	c.log.Errorf(at, `the script has no "main"`).Hintf("it starts at main() { ... }")
}

func (c *checker) signature(f *syntax.Func) {
	s, result := symbols.Define(f.Name, symbols.Function, f), nullType
	if f.Result != nil && f.Result.Text != "null" {
		result = typeNamed(f.Result, f.List)
	}
	s.Type, s.Hoisted, c.info.Uses[f.Name] = result.word(), true, s
	if s.Name == "main" {
		c.checkMain(f, result)
		result = nullType // what it returns is the exit status
	}
	out := &ir.Func{Name: s.Name, Result: result.base, Span: s.Span, Comments: f.Comments}
	for _, p := range f.Params {
		out.Params = append(out.Params, c.define(p, f))
		s.Params = append(s.Params, symbols.Param{Name: p.Name.Text, Type: c.info.Uses[p.Name].Type})
	}
	c.functions[f], c.results[out] = &function{Func: out, revivals: revivals{merged: map[*ir.Var]*ir.Var{}}}, result
	if earlier := c.scope.Local(s.Name, isCallable); earlier != nil {
		c.log.Errorf(s.Span, "function %s is already defined", f.Name).Note(earlier.Span, "it was defined here")
	} else {
		c.scope.Insert(s)
	}
}

func (c *checker) checkMain(f *syntax.Func, result typ) {
	if len(f.Params) > 0 {
		c.log.Errorf(f.Params[0].Name.Span, `"main" takes no arguments`).Hintf("declare a parameter as in: size = param(800);")
	}
	if result != nullType && result != integerType && result != invalidType {
		c.log.Errorf(f.Name.Span, `"main" cannot return %s`, result).Hintf("an integer that it returns is the exit status")
	}
}

func (c *checker) function(f *syntax.Func) {
	defer c.scope.Enter(f.Name.Span.After(), f.Body.End)()
	c.current = c.functions[f]
	c.current.lasting = c.scope.Scope
	// The parameters and the body are one scope.
	defer c.scope.Enter(f.Name.Span.After(), f.Body.End)()
	for _, p := range f.Params {
		c.declare(c.info.Uses[p.Name])
	}
	c.flow.Stmts(f.Body.Stmts...)
}

// stmt checks any statement but those of control flow.
func (c *checker) stmt(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Decl:
		c.declaration(s)
	case *syntax.Eval:
		c.values[s.X] = c.action(s)
	case *syntax.Return:
		c.result(s)
	}
}

// action types an expression whose value is not used.
func (c *checker) action(s *syntax.Eval) ir.Expr {
	switch e := s.X.(type) {
	case *syntax.Command:
		return c.callNamed(e.Name, e.Args, s.Span)
	case *syntax.Call:
		if name := callee(e); name.Keyword {
			return c.callNamed(name, e.Args, s.Span)
		}
	}
	return c.notNull(c.anyExpr(s.X))
}

func (c *checker) result(s *syntax.Return) {
	name, want := fmt.Sprintf("%.40q", c.current.Name), c.results[c.current.Func]
	switch {
	case s.Value == nil:
		if want != nullType && want != invalidType {
			c.log.Errorf(s.Span, "function %s must return %s", name, want)
		}
	case c.current.isMain():
		c.values[s.Value] = c.stored(s.Value, integerType, "the exit status")
	case want == nullType:
		c.anyExpr(s.Value)
		c.log.Errorf(s.Value.Extent(), "function %s has no result, so it cannot return a value", name).
			Note(c.current.Span, "a result's type follows the parameters, as in ) : integer")
	default:
		c.values[s.Value] = c.stored(s.Value, want, "the result of "+name)
	}
}
