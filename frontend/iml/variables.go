package iml

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Scope
//
// The manual makes a variable local to its function, and C would make it local
// to its block. Both readings work: blocks are scopes, but a name that no open
// block declares still means the variable of a block that has closed. Such a
// variable is hoisted to the top of the function.

// locals are the variables of one function that may outlive their blocks.
type locals struct {
	byName  map[string][]*ir.Var // those that hide no other local, in order
	hoisted []*ir.Var
	merged  map[*ir.Var]*ir.Var // to the hoisted variable that each has become
}

func newLocals() locals {
	return locals{byName: map[string][]*ir.Var{}, merged: map[*ir.Var]*ir.Var{}}
}

func (l *lowerer) newVar(name string, t typ, at source.Span) *ir.Var {
	v := &ir.Var{Name: name, Type: t.base, Span: at}
	l.varTypes[v] = t
	return v
}

// introduce declares one of d's variables, and returns its first value or nil.
func (l *lowerer) introduce(v *ir.Var, d *declaration) (value ir.Expr) {
	if len(d.names) == 1 {
		l.varDocs[v] = d.Comments.Doc()
	}
	// The value comes first, since it does not see the variable.
	if d.value != nil {
		to := place{at: v.Span, variable: v}
		value = l.fit(l.source(d.value, to), to)
	}
	l.declare(v)
	return value
}

func (l *lowerer) declare(v *ir.Var) {
	if earlier, ok := l.scopes.Local(v.Name); ok {
		l.log.Errorf(v.Span, "%q is already declared in this scope", v.Name).Note(earlier.Span, "it was declared here")
	}
	if hidden, ok := l.scopes.Find(v.Name); !v.Global && (!ok || hidden.Global) {
		l.locals.byName[v.Name] = append(l.locals.byName[v.Name], v)
	}
	l.scopes.Declare(v.Name, v)
}

// variable returns what a name means here, or nil after reporting it.
func (l *lowerer) variable(n *name) *ir.Var {
	v, ok := l.scopes.Find(n.text)
	if closed := l.locals.byName[n.text]; len(closed) > 0 && (!ok || v.Global) {
		if ok && l.locals.merged[closed[len(closed)-1]] == nil {
			l.log.Warnf(n.span(), "%q is the local variable here, not the global one", n.text).
				Note(closed[len(closed)-1].Span, "this hides the global for the rest of the function")
		}
		return l.revive(closed)
	}
	if !ok && !l.excuse(n.text) {
		l.unknownVariable(n)
	}
	return v
}

// excuse reports whether an unknown name needs no message. From now on it does not.
func (l *lowerer) excuse(name string) bool {
	excused := l.excused[name] || l.log.Full()
	l.excused[name] = true
	return excused
}

func (l *lowerer) unknownVariable(n *name) {
	if l.functions[n.text] != nil {
		l.log.Errorf(n.span(), "%q is a function, not a variable", n.text).Hintf("a call needs parentheses")
		return
	}
	d := l.log.Errorf(n.span(), "unknown variable %q", n.text)
	d.Hintf("declare it before its first use, as in: var %s : integer;", n.span().Brief("x")).Suggest(n.text, l.scopes.Names(nil))
	habit.IML.Explain(d, n.text)
}

// revive hoists the last of some variables of one name. The others of its type
// become the same variable, as when both branches of an if declare it.
func (l *lowerer) revive(closed []*ir.Var) *ir.Var {
	t := l.varTypes[closed[len(closed)-1]]
	var first *ir.Var
	for _, v := range closed {
		if l.varTypes[v] != t {
			continue
		}
		if first == nil {
			first = v
		}
		if v == first && l.locals.merged[v] == nil {
			l.locals.hoisted = append(l.locals.hoisted, v)
		}
		l.locals.merged[v] = first
	}
	return first
}

// hoist declares the revived variables at the top of a function's body. Their
// own declarations still reset them.
func (ls locals) hoist(body *ir.Block) {
	if len(ls.hoisted) == 0 {
		return
	}
	redirect := func(v **ir.Var) {
		if to := ls.merged[*v]; to != nil {
			*v = to
		}
	}
	ir.WalkStmt(body, func(s ir.Stmt) {
		switch s := s.(type) {
		case *ir.Block:
			for i, inner := range s.Stmts {
				if d, ok := inner.(*ir.Declare); ok && ls.merged[d.Var] != nil {
					s.Stmts[i] = d.AsAssign()
				}
			}
		case *ir.Assign:
			redirect(&s.Var)
		}
	})
	ir.WalkExprs(body, func(x ir.Expr) {
		switch x := x.(type) {
		case *ir.Read:
			redirect(&x.Var)
		case *ir.Set:
			redirect(&x.Var)
		}
	})
	for i, v := range ls.hoisted {
		body.Stmts = slices.Insert(body.Stmts, i, ir.Stmt(&ir.Declare{Origin: ir.Origin{Span: v.Span}, Var: v}))
	}
}
