package fotoscript

import (
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A varSet holds variables, each with a place that uses it.
type varSet map[*ir.Var]source.Span

// inputs returns the variables whose earlier values the statements may read.
func inputs(stmts ...ir.Stmt) varSet {
	f := &flow{inputs: varSet{}, set: map[*ir.Var]bool{}}
	for _, s := range stmts {
		f.stmt(s)
	}
	return f.inputs
}

// A flow follows statements in the order in which they run.
type flow struct {
	inputs varSet
	set    map[*ir.Var]bool // assigned on every path to here
	order  []*ir.Var        // the keys of set, oldest first
}

func (f *flow) stmt(s ir.Stmt) {
	ir.WalkExpr(ir.OwnExpr(s), func(e ir.Expr) {
		if read, ok := e.(*ir.Read); ok && !f.set[read.Var] && f.inputs[read.Var].File == nil {
			f.inputs[read.Var] = read.Span()
		}
	})
	switch s := s.(type) {
	case *ir.Block:
		for _, inner := range s.Stmts {
			f.stmt(inner)
		}
	case *ir.Assign:
		f.assign(s.Var)
	case *ir.If:
		then, otherwise := f.branch(s.Then), f.branch(s.Else)
		for _, v := range then {
			if slices.Contains(otherwise, v) {
				f.assign(v)
			}
		}
	case *ir.Loop:
		f.branch(s.Body)
	}
}

func (f *flow) assign(v *ir.Var) {
	if !f.set[v] {
		f.set[v], f.order = true, append(f.order, v)
	}
}

// branch follows code that may not run, and returns what it is sure to assign.
func (f *flow) branch(s ir.Stmt) []*ir.Var {
	before := len(f.order)
	f.stmt(s)
	assigned := slices.Clone(f.order[before:])
	for _, v := range assigned {
		delete(f.set, v)
	}
	f.order = f.order[:before]
	return assigned
}

// inTextOrder lists the variables by where they are used.
func (set varSet) inTextOrder() []*ir.Var {
	return slices.SortedFunc(maps.Keys(set), func(a, b *ir.Var) int { return int(set[a].Start - set[b].Start) })
}

// written returns the variables that a statement may assign.
func written(s ir.Stmt) varSet {
	set := varSet{}
	ir.WalkStmt(s, func(s ir.Stmt) {
		if a, ok := s.(*ir.Assign); ok && set[a.Var].File == nil {
			set[a.Var] = a.Span
		}
	})
	return set
}
