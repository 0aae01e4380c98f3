// Package lists chooses how Go holds each list, and how it visits one.
//
// Lists are references. A slice is one too, for as long as nothing appends to it,
// so only the lists that may grow are held by a pointer.
package lists

import "github.com/imagen2go/imagen2go/frontend/ir"

// A Class is a set of variables, results and expressions that may hold the same
// list. Two that are in different classes never do.
type Class struct {
	parent *Class
	grows  bool
}

// Aliases has a program's classes. They are merged wherever a list flows, with
// union-find, as in Steensgaard's analysis.
type Aliases struct {
	classes map[any]*Class // by *ir.Var, *ir.Func, or the expression that makes a list
}

// FindAliases analyses a whole program.
func FindAliases(program *ir.Program) *Aliases {
	a := &Aliases{map[any]*Class{}}
	for _, f := range program.AllFuncs() {
		code := f.Code()
		ir.WalkWrites(code, func(v *ir.Var, value ir.Expr) { a.flow(value, v) })
		ir.WalkStmt(code, func(s ir.Stmt) {
			if r, ok := s.(*ir.Return); ok {
				a.flow(r.Value, f)
			}
		})
		ir.WalkExprs(code, a.note)
	}
	return a
}

func (a *Aliases) note(e ir.Expr) {
	switch e := e.(type) {
	case *ir.Call:
		for i, arg := range e.Args {
			a.flow(arg, e.Func.Params[i])
		}
	case *ir.Choose:
		a.flow(e.Else, holderOf(e.Then))
	case *ir.Invoke:
		if e.Routine.Intrinsic == ir.Append {
			a.Of(e.Args[0]).grows = true
		}
	}
}

// flow records that a value, which may be nil, goes to a holder.
func (a *Aliases) flow(value ir.Expr, holder any) {
	if value == nil || !ir.IsList(value.Type()) {
		return
	}
	if from, to := a.Of(value), a.class(holder); from != to {
		from.parent, to.grows = to, to.grows || from.grows
	}
}

// Of returns the class of an expression whose value is a list.
func (a *Aliases) Of(list ir.Expr) *Class { return a.class(holderOf(list)) }

func holderOf(list ir.Expr) any {
	switch e := list.(type) {
	case *ir.Read:
		return e.Var
	case *ir.Set:
		return e.Var
	case *ir.Call:
		return e.Func
	case *ir.Choose:
		return holderOf(e.Then)
	case *ir.Sequence:
		return holderOf(e.Second)
	case *ir.Invoke:
		if i := e.Routine.Intrinsic; i == ir.Sort || i == ir.Box {
			return holderOf(e.Args[0])
		}
	}
	return list
}

func (a *Aliases) class(holder any) *Class {
	c := a.classes[holder]
	if c == nil {
		c = new(Class)
		a.classes[holder] = c
	}
	for ; c.parent != nil; c = c.parent {
		if c.parent.parent != nil {
			c.parent = c.parent.parent
		}
	}
	return c
}

// Indexes reports whether a program reads or writes an element of any list.
func Indexes(program *ir.Program) (found bool) {
	for _, f := range program.AllFuncs() {
		ir.WalkExprs(f.Code(), func(e ir.Expr) {
			found = found || ir.IntrinsicOf(e) == ir.GetElement || ir.IntrinsicOf(e) == ir.SetElement
		})
	}
	return found
}
