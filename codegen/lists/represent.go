package lists

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A representer copies a program, giving the lists that may grow a type that says so.
type representer struct {
	*Aliases
	vars  map[*ir.Var]*ir.Var
	funcs map[*ir.Func]*ir.Func
}

// Represent returns the program with ir.List's Grows set wherever it holds. Such
// a list is never nil. The program that is given does not change.
func Represent(program *ir.Program) *ir.Program {
	r := &representer{FindAliases(program), map[*ir.Var]*ir.Var{}, map[*ir.Func]*ir.Func{}}
	if len(r.classes) == 0 {
		return program
	}
	out := *program
	out.Globals, out.Funcs = nil, nil
	for _, g := range program.Globals {
		out.Globals = append(out.Globals, &ir.Global{Var: r.variable(g.Var), Comments: g.Comments})
	}
	for _, f := range program.Funcs {
		out.Funcs = append(out.Funcs, r.signature(f))
	}
	out.Run = r.signature(program.Run)
	for _, f := range program.AllFuncs() {
		r.funcs[f].Body = r.block(f.Body)
	}
	startGlobals(&out)
	return &out
}

func (r *representer) typeOf(holder any, t ir.Type) ir.Type {
	if list, ok := t.(ir.List); ok {
		list.Grows = r.class(holder).grows
		return list
	}
	return t
}

func (r *representer) variable(v *ir.Var) *ir.Var {
	t := r.typeOf(v, v.Type)
	if t == v.Type {
		return v
	}
	if r.vars[v] == nil {
		r.vars[v] = &ir.Var{Name: v.Name, Type: t, Global: v.Global, Span: v.Span}
	}
	return r.vars[v]
}

func (r *representer) signature(f *ir.Func) *ir.Func {
	out := *f
	out.Result, out.Params = r.typeOf(f, f.Result), nil
	for _, param := range f.Params {
		out.Params = append(out.Params, r.variable(param))
	}
	r.funcs[f] = &out
	return &out
}

func (r *representer) block(b *ir.Block) *ir.Block {
	b = b.Clone(nil)
	ir.WalkStmt(b, func(s ir.Stmt) {
		if x := ir.OwnExpr(s); x != nil {
			ir.SetOwnExpr(s, r.expr(x))
		}
		switch s := s.(type) {
		case *ir.Assign:
			s.Var = r.variable(s.Var)
		case *ir.Declare:
			if s.Var = r.variable(s.Var); s.Value == nil && ir.Grows(s.Var.Type) {
				s.Value = empty(s.Var.Type, s.Span)
			}
		}
	})
	return b
}

func (r *representer) expr(e ir.Expr) ir.Expr {
	t, operands := r.typeOf(holderOf(e), e.Type()), slices.Clone(ir.Operands(e))
	for i, operand := range operands {
		operands[i] = r.expr(operand)
	}
	switch e := e.(type) {
	case *ir.Literal:
		if ir.Grows(t) {
			return empty(t, e.Span())
		}
	case *ir.Read:
		return ir.NewRead(r.variable(e.Var), e.Span())
	case *ir.Set:
		return ir.NewSet(r.variable(e.Var), operands[0], e.Span())
	case *ir.Call:
		return ir.NewCall(r.funcs[e.Func], operands, e.Span())
	case *ir.Closure:
		c := *e
		c.Body = r.block(e.Body)
		return &c
	case *ir.Invoke:
		return invoke(*e.Routine, t, operands, e.Span())
	}
	return ir.WithOperands(e, operands)
}

// invoke returns a call of a routine, whose result is to have the type t.
func invoke(routine ir.Routine, t ir.Type, args []ir.Expr, at source.Span) ir.Expr {
	switch {
	case routine.Intrinsic == ir.Length && !ir.Grows(args[0].Type()):
		routine.Effects = ir.Pure
	case routine.Intrinsic == ir.Sort && ir.Grows(t):
		routine.Result, routine.Go.Name = t, "SortGrowing"
	case ir.Grows(t):
		return box(ir.NewInvoke(&routine, at, args...), t)
	}
	return ir.NewInvoke(&routine, at, args...)
}

func box(list ir.Expr, t ir.Type) ir.Expr {
	return ir.NewOnList(ir.Box, "a list that grows", t, ir.ReadsElements, list.Span(), list)
}

func empty(t ir.Type, at source.Span) ir.Expr {
	return box(ir.NewList(ir.List{Element: t.(ir.List).Element}, at), t)
}

// startGlobals gives an empty list to each global that grows, unless it is
// assigned before anything can look at it.
func startGlobals(program *ir.Program) {
	run, ready, seen := program.Run.Body, map[*ir.Var]bool{}, map[*ir.Var]bool{}
	for _, s := range run.Stmts {
		a, ok := s.(*ir.Assign)
		if !ok || ir.Contains(a.Value, func(e ir.Expr) bool { _, calls := e.(*ir.Call); return calls }) {
			break
		}
		ir.WalkMentions(&ir.Eval{X: a.Value}, func(v *ir.Var) { seen[v] = true })
		ready[a.Var] = !seen[a.Var]
	}
	var starts []ir.Stmt
	for _, g := range program.Globals {
		if v := g.Var; ir.Grows(v.Type) && !ready[v] {
			starts = append(starts, &ir.Assign{Origin: ir.Origin{Span: v.Span}, Var: v, Value: empty(v.Type, v.Span)})
		}
	}
	run.Stmts = append(starts, run.Stmts...)
}

// Dereferences reports whether a routine is given the slice, and not the
// pointer, when its argument is a list that grows.
func Dereferences(r *ir.Routine) bool { return r.Intrinsic != ir.Append && r.Intrinsic != ir.Sort }
