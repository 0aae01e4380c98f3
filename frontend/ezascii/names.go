package ezascii

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// directions are the constants for shift, in the order of their values.
var directions = []string{"SHIFT_UP", "SHIFT_LEFT", "SHIFT_DOWN", "SHIFT_RIGHT"}

// names is what is known of the script's variables and functions.
type names struct {
	top, current *function
	funcs        map[*symbols.Symbol]*function // without those whose heading is broken
	comma        *infer.Func

	// linked has the names whose variables are all one symbol, and that once it exists.
	linked map[string]*symbols.Symbol
}

func newNames() names {
	top := newFunction(nil, new(syntax.Func))
	return names{top: top, current: top, funcs: map[*symbols.Symbol]*function{}, linked: map[string]*symbols.Symbol{}}
}

// findLinked finds the names that tie one function's variable to another's, so that
// renaming only one would change the script. The n of c$w -> n is a path if any n is
// assigned a string, and every n <- param(…) reads the same parameter.
func (c *checker) findLinked() {
	params := map[string]bool{}
	c.Tree.Walk(func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Output:
			if name, ok := n.Target.(*syntax.Name); ok && isAttribute(n.X) && c.textual[name.Text] {
				c.linked[name.Text] = nil
			}
			return false
		case *syntax.Assign:
			if name, ok := n.Target.(*syntax.Name); ok && c.declaresParam(n) {
				if params[name.Text] {
					c.linked[name.Text] = nil
				}
				params[name.Text] = true
			}
			return false
		}
		return true
	})
}

// declareVars makes the variables that some statements assign. Each belongs to the
// whole of its function or of the top level, wherever the assignment stands.
func (c *checker) declareVars(stmts []syntax.Stmt) {
	for _, s := range stmts {
		syntax.Walk(s, func(n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.Eval:
				if name := c.assignedName(n.X); name != nil {
					c.declare(name, n)
				}
			case *syntax.Bad:
				if c.StartsWithName(n) && c.Next(n.Names[0]).Is("<") {
					c.declare(n.Names[0], n)
				}
			case *syntax.Block, *syntax.If, *syntax.Loop, *syntax.Sequence:
				return true
			}
			return false
		})
	}
}

// assignedName returns the name of the variable that a statement gives a value, or nil.
func (c *checker) assignedName(e syntax.Expr) *syntax.Name {
	switch e := e.(type) {
	case *syntax.Output:
		return c.assignedBy(e)
	case *syntax.Assign:
		if name, ok := e.Target.(*syntax.Name); ok && !name.Keyword {
			return name
		} else if !ok && c.dialect == Manual {
			return e.Target.(*syntax.Index).X.(*syntax.Name) // a store gives it a changed canvas
		}
	}
	return nil
}

// declare makes the variable for a parameter or an assignment, unless there is one.
// A local that starts with a global's value has the global's symbol.
func (c *checker) declare(name *syntax.Name, in syntax.Stmt) {
	if slices.Contains(directions, name.Text) {
		c.Log.Errorf(name.Span, "%s is a constant", name)
	}
	if c.current.vars[name.Text] != nil {
		return
	}
	if f := c.findFunc(name.Text); f != nil && c.dialect == Manual {
		c.Log.Errorf(name.Span, "%s cannot be both a variable and a function", name).Note(f.Span, "the function is here")
	}
	v := &infer.Var{Name: name.Text, Span: name.Span, Global: c.current == c.top}
	switch global := c.top.vars[name.Text]; {
	case global == nil || in == c.current.decl:
		c.Scope.Insert(c.newSymbol(name, in))
	case c.dialect == Manual:
		v.Inherits = global
	default:
		v = global
	}
	c.current.vars[name.Text] = v
}

func (c *checker) newSymbol(name *syntax.Name, in syntax.Stmt) *symbols.Symbol {
	s, isLinked := c.linked[name.Text]
	if s == nil {
		s = symbols.Define(name, symbols.Variable, in)
		s.Hoisted = true
	}
	if isLinked {
		c.linked[name.Text] = s
	}
	return s
}

// meaning returns the variable or the function that a symbol is here, if it is either.
func (c *checker) meaning(s *symbols.Symbol) (*infer.Var, *infer.Func) {
	if f := c.funcs[s]; f != nil {
		return nil, f.Func
	}
	if s == nil || s.Kind != symbols.Variable {
		return nil, nil
	}
	return cmp.Or(c.current.vars[s.Name], c.top.vars[s.Name]), nil
}

func variables(s *symbols.Symbol) bool { return s.Kind == symbols.Variable }

// variable binds a name to its variable, and returns that or nil.
func (c *checker) variable(name *syntax.Name) *infer.Var {
	v, _ := c.meaning(c.Bind(name, variables))
	return v
}

func (c *checker) read(name *syntax.Name) infer.Expr {
	if v := c.variable(name); v != nil {
		return &infer.Read{Var: v, At: name.Span, Name: name}
	}
	switch {
	case c.Tree.Excuses(name.Text) || c.current.reported[name.Text] || c.Log.Full():
	case c.findFunc(name.Text) != nil:
		c.Log.Errorf(name.Span, "%s is a function, not a variable", name).Hintf("call it as %s(...)", name.Text)
	default:
		d := c.Log.Errorf(name.Span, "undefined variable %s", name).Suggest(name.Text, append(c.Scope.Names(variables), directions...))
		habit.EZASCII.Explain(d, name.Text)
	}
	c.current.reported[name.Text] = true
	return c.Undefined(name)
}

func (c *checker) set(name *syntax.Name, value infer.Expr) infer.Expr {
	v := c.variable(name)
	if c.dialect == Manual && v.Global && name.Span.File != v.Span.File && !c.top.reported[v.Name] {
		c.top.reported[v.Name] = true
		c.Log.Errorf(name.Span, "%s is already a global of another file", name).Note(v.Span, "it is assigned here")
	}
	return &infer.Set{Var: v, Value: value, At: name.Span, Name: name}
}
