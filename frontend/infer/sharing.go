package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Copy on write
//
// A canvas or an array is a value, yet is held by a pointer. When it gains a
// second holder it is marked as shared, and a store into a shared one copies it
// first. The mark is never taken off, so marking needlessly inside a loop would
// copy on every round. It is therefore left out where it can be:
//
//   - an argument is borrowed, if the function neither stores into it nor lets it escape;
//   - so is a local by another, if neither is stored into or escapes, and either arm
//     of a choice by the index that is taken of it;
//   - a variable's value is moved, if the variable is about to be replaced or to
//     go out of being, as in c <- draw(c) and return c.

type ownership struct {
	stores  bool          // the program changes something in place
	escapes map[*Var]bool // the variables that are stored into, or whose value gets another holder
	free    map[Expr]bool // the reads that are borrowed or moved
}

func findOwners(s *solver) *ownership {
	o := &ownership{escapes: map[*Var]bool{}, free: map[Expr]bool{}}
	bodies := []*Block{s.program.Top}
	for _, f := range s.program.Funcs {
		bodies = append(bodies, f.Body)
		for _, r := range s.graphs[f].returns {
			o.escape(r.Value)
			o.move(s, r.Value, func(v *Var) bool { return !v.Global })
		}
	}
	var calls []*Call
	var aliases []*Set
	Walk(&Block{Stmts: asStmts(bodies)}, func(e Expr) {
		switch e := e.(type) {
		case *Set:
			if read, ok := e.Value.(*Read); ok && !read.Var.Global && !e.Var.Global {
				aliases = append(aliases, e)
			} else {
				o.escape(e.Value)
			}
			if e.InPlace {
				o.stores, o.escapes[e.Var] = true, true
			}
			o.move(s, e.Value, func(v *Var) bool { return v == e.Var })
		case *Call:
			calls = append(calls, e)
		case *Index:
			if !mayAssign(e.Key) {
				o.borrowArms(e.Array)
			}
		}
	})
	o.borrow(s, calls, aliases)
	return o
}

func asStmts(blocks []*Block) []Stmt {
	stmts := make([]Stmt, len(blocks))
	for i, b := range blocks {
		stmts[i] = b
	}
	return stmts
}

// holder returns the variable that e's value is held by, if there is one.
func holder(e Expr) *Var {
	switch e := e.(type) {
	case *Read:
		return e.Var
	case *Set:
		return e.Var
	}
	return nil
}

// outermost returns the array that e is an element of, however deep, or e.
func outermost(e Expr) Expr {
	switch e := e.(type) {
	case *Index:
		return outermost(e.Array)
	case *take:
		return outermost(e.Array)
	}
	return e
}

// changes reports whether evaluating e may change the variable that holds x, or
// that x is a part of.
func (s *solver) changes(e, x Expr) bool {
	v := holder(outermost(x))
	return v != nil && slices.Contains(s.assigned(e), v)
}

// escape notes that e's value goes to another holder, and whether that is news.
func (o *ownership) escape(e Expr) bool {
	v := holder(e)
	if v == nil || o.escapes[v] {
		return false
	}
	o.escapes[v] = true
	return true
}

// move frees e, or the arguments of the call that it is, if they read a
// variable that is finished with.
func (o *ownership) move(s *solver, e Expr, finished func(*Var) bool) {
	switch e := e.(type) {
	case *Read:
		o.free[e] = finished(e.Var)
	case *Call:
		for i, arg := range e.Args {
			if read, ok := arg.(*Read); ok && finished(read.Var) && !s.contested(e, i) && !slices.Contains(s.summaries[e.Func].mayRead, read.Var) {
				o.free[read] = true
			}
		}
	}
}

// contested reports whether the variable in argument i may be changed before the
// call is over, or whether it or an array inside it is another argument too.
func (s *solver) contested(call *Call, i int) bool {
	v := holder(call.Args[i])
	for j, arg := range call.Args {
		if j != i && holder(outermost(arg)) == v && (holder(arg) == v || s.mayBeArray[arg]) {
			return true
		}
	}
	return s.changes(call, call.Args[i])
}

func (o *ownership) borrowArms(e Expr) {
	if choice, ok := e.(*Choose); ok {
		for _, arm := range []Expr{choice.Then, choice.Else} {
			if _, ok := arm.(*Read); ok {
				o.free[arm] = true
			}
			o.borrowArms(arm)
		}
	}
}

func (o *ownership) borrow(s *solver, calls []*Call, aliases []*Set) {
	for changed := true; changed; {
		changed = false
		for _, alias := range aliases {
			changed = o.escapes[alias.Var] && o.escape(alias.Value) || changed
		}
		for _, call := range calls {
			for i, arg := range call.Args {
				changed = o.escapes[call.Func.Params[i]] && o.escape(arg) || changed
			}
		}
	}
	for _, alias := range aliases {
		if !o.escapes[holder(alias.Value)] && holder(alias.Value) != alias.Var {
			o.free[alias.Value] = true
		}
	}
	for _, call := range calls {
		for i, arg := range call.Args {
			if holder(outermost(arg)) != nil && !o.escapes[call.Func.Params[i]] && !s.changes(call, arg) {
				o.free[arg] = true
			}
		}
	}
}

// held lowers a value that is about to get a holder.
func (c *checker) held(e Expr) ir.Expr {
	x := c.value(e)
	_, element := e.(*Index)
	_, stored := e.(*sequence)
	if holder(e) == nil && !element && !stored || c.owners.free[e] {
		return x
	}
	return c.share(x, c.in.exprs[e])
}

// heldAs is held for a holder of a known type, in which a new array can start.
func (c *checker) heldAs(e Expr, want ir.Type) ir.Expr {
	if s, ok := e.(*store); ok {
		return c.store(s, want)
	}
	return c.held(e)
}

func (c *checker) share(x ir.Expr, types set) ir.Expr {
	if !c.owners.stores || x.Type() == ir.Invalid || !slices.ContainsFunc(types, c.changesInPlace) {
		return x
	}
	return ir.NewInvoke(runtime("Share", x.Type(), ir.OnValues), x.Span(), x)
}

func (c *checker) changesInPlace(m member) bool {
	return m.typ == AnyArray || slices.Contains(c.program.Values, m.typ)
}
