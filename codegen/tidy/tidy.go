// Package tidy arranges a function's blocks and declarations as a person would.
// It changes nothing that the function does.
package tidy

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Body returns a function's body, tidied. It takes over the one that it is given.
func Body(params []*ir.Var, body *ir.Block) *ir.Block {
	narrow := func() {
		for _, b := range ir.Bodies(body) {
			ir.Narrow(b)
		}
	}
	narrow()
	flatten(params, body)
	narrow()
	dropLastReturn(body)
	return reuse(params, body)
}

func dropLastReturn(body *ir.Block) {
	if last := len(body.Stmts) - 1; last >= 0 {
		if r, ok := body.Stmts[last].(*ir.Return); ok && r.Value == nil && r.Comments.Empty() {
			body.Stmts = body.Stmts[:last]
		}
	}
}

// An outline numbers a function's statements in the order of its text.
type outline struct {
	first, last map[ir.Stmt]int  // each statement's own number, and the last inside it
	lastUse     map[*ir.Var]int  // of each local
	named       map[string][]int // where any local of that name is
	opening     map[*ir.Block][]*ir.Var
	blocks      []*ir.Block // inner ones first
	count       int
}

func newOutline(params []*ir.Var, body *ir.Block) *outline {
	o := &outline{
		first: map[ir.Stmt]int{}, last: map[ir.Stmt]int{}, lastUse: map[*ir.Var]int{}, named: map[string][]int{},
		opening: map[*ir.Block][]*ir.Var{body: params}, // in Go, parameters are in the body's scope
	}
	o.number(body)
	return o
}

func (o *outline) number(s ir.Stmt) {
	if s == nil {
		return
	}
	o.count++
	o.first[s] = o.count
	closures := ir.OwnMentions(s, func(v *ir.Var) {
		if !v.Global {
			o.lastUse[v], o.named[v.Name] = o.count, append(o.named[v.Name], o.count)
		}
	})
	for _, c := range closures {
		o.opening[c.Body] = c.Params
		o.number(c.Body)
	}
	switch s := s.(type) {
	case *ir.Block:
		for _, inner := range s.Stmts {
			o.number(inner)
		}
		o.blocks = append(o.blocks, s)
	case *ir.If:
		o.number(s.Then)
		o.number(s.Else)
	case *ir.Loop:
		o.number(s.Init)
		o.number(s.Post)
		o.number(s.Body)
	}
	o.last[s] = o.count
}

// namedAfter reports whether the name comes up in b after the statement.
func (o *outline) namedAfter(name string, s ir.Stmt, b *ir.Block) bool {
	places := o.named[name]
	i, _ := slices.BinarySearch(places, o.last[s]+1)
	return i < len(places) && places[i] <= o.last[b]
}

// A scope is the variables that a block has declared so far.
type scope map[string]*ir.Var

func (o *outline) open(b *ir.Block) scope {
	declared := scope{}
	for _, v := range o.opening[b] {
		declared[v.Name] = v
	}
	return declared
}

// canReuse reports whether d can assign a variable of its scope, in place of
// declaring another of the same name.
func (o *outline) canReuse(old *ir.Var, d *ir.Declare) bool {
	return old.Type == d.Var.Type && o.lastUse[old] <= o.first[d]
}
