package iml

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Scope
//
// The manual makes a variable local to its function, and C would make it local
// to its block. Both readings work: blocks are scopes, but a name that no open
// block declares still means the variable of a block that has closed. Such a
// variable is hoisted to the top of the function.
//
// So between a function's own scope and the globals lies another, which has each
// local that hides no other. A name that is first found there revives its variable.

// define returns the variable that v defines, which is not yet in scope.
func (c *checker) define(v *syntax.Var, decl syntax.Stmt) *ir.Var {
	s, t := symbols.Define(v.Name, symbols.Variable, decl), typeNamed(v.Type, v.List)
	s.Type, c.info.Uses[v.Name] = t.word(), s
	out := c.newVar(s.Name, t, s.Span)
	c.vars[v], c.storage[s], c.symbols[out] = out, out, s
	return out
}

// declaration checks a statement's variables, and brings them into scope.
func (c *checker) declaration(d *syntax.Decl) {
	list := c.newList(d.Vars[0])
	for _, v := range d.Vars {
		out := c.define(v, d)
		if c.current == nil {
			c.global(out, d)
		}
		// The value comes first, since it does not see the variable.
		if list != nil {
			c.starts[v] = list
		} else if v.Value != nil {
			to := place{at: out.Span, typ: c.varTypes[out], variable: out}
			c.starts[v] = c.fit(c.source(v.Value, to), to)
		}
		c.declare(c.symbols[out])
	}
}

// hide gives the locals of a broken declaration the invalid type, so that their names
// do not mean a variable further out.
func (c *checker) hide(n syntax.Node) {
	bad := n.(*syntax.Bad)
	for _, name := range bad.Declares {
		if c.current != nil && c.scope.Local(name.Text, isValue) == nil {
			c.declare(c.symbols[c.define(&syntax.Var{Name: syntax.NewName(name), Type: new(syntax.Name)}, bad)])
		}
	}
}

// global lists a variable of d in the program. Every function sees it, even one above it.
func (c *checker) global(v *ir.Var, d *syntax.Decl) {
	v.Global, c.symbols[v].Hoisted = true, true
	global := &ir.Global{Var: v}
	if v == c.vars[d.Vars[0]] {
		global.Comments = d.Comments
	}
	c.program.Globals = append(c.program.Globals, global)
}

func (c *checker) declare(s *symbols.Symbol) {
	if earlier := c.scope.Local(s.Name, isValue); earlier != nil && !c.info.Tree.Derailed {
		c.log.Errorf(s.Span, "%q is already declared in this scope", s.Name).Note(earlier.Span, "it was declared here")
	}
	if c.current != nil && !c.isOpen(s.Name) {
		c.current.lasting.Insert(s)
	}
	c.scope.Insert(s)
}

// isOpen reports whether a block of the function that is still open declares a name.
func (c *checker) isOpen(name string) bool {
	for scope := c.scope.Scope; scope != c.current.lasting; scope = scope.Parent {
		if scope.Local(name, isValue) != nil {
			return true
		}
	}
	return false
}

// variable binds a name and returns what it means here, or nil after reporting it.
func (c *checker) variable(n *syntax.Name) *ir.Var {
	s := c.scope.Find(n.Text, isValue)
	if s == nil {
		c.unknownVariable(n)
		return nil
	}
	if !c.storage[s].Global && !c.isOpen(n.Text) {
		s = c.revive(n, s)
	}
	c.info.Uses[n] = s
	return c.storage[s]
}

// revive is for a name that means the last variable of the blocks that have closed. Those
// of its type become one, as when both branches of an if declare it. It returns that one.
func (c *checker) revive(n *syntax.Name, last *symbols.Symbol) *symbols.Symbol {
	if into := c.merged[last]; into != nil {
		return into
	}
	if c.info.Globals.Local(n.Text, isValue) != nil && !c.info.Tree.Derailed {
		c.log.Warnf(n.Span, "%s is the local variable here, not the global one", n).
			Note(last.Span, "this hides the global for the rest of the function")
	}
	var vars []*ir.Var
	for _, s := range c.current.lasting.Symbols {
		if s.Name == last.Name && s.Type == last.Type {
			vars = append(vars, c.storage[s])
			c.merged[s] = c.symbols[vars[0]]
		}
	}
	c.current.revive(vars)
	return c.merged[last]
}

// excuse reports whether an unknown name needs no message. From now on it does not.
func (c *checker) excuse(n *syntax.Name) bool {
	excused := c.reported[n.Text] || c.info.Tree.Excuses(n.Text) || c.log.Full()
	c.reported[n.Text] = true
	return excused
}

func (c *checker) unknownVariable(n *syntax.Name) {
	switch {
	case c.excuse(n):
	case c.info.Globals.Local(n.Text, isCallable) != nil:
		c.log.Errorf(n.Span, "%q is a function, not a variable", n.Text).Hintf("a call needs parentheses")
	default:
		d := c.log.Errorf(n.Span, "unknown variable %q", n.Text)
		d.Hintf("declare it before its first use, as in: var %s : integer;", n.Span.Brief("x")).Suggest(n.Text, c.scope.Names(isVariable))
		habit.IML.Explain(d, n.Text)
	}
}
