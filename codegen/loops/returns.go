package loops

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// singleExit rewrites a function's body so that it has no returns, if it can.
// What follows an if that returns in one branch moves into the other.
func singleExit(b *ir.Block, replace func(*ir.Return) []ir.Stmt) bool {
	i := slices.IndexFunc(b.Stmts, hasReturn)
	if i < 0 {
		return true
	}
	s, rest := b.Stmts[i], b.Stmts[i+1:]
	b.Stmts = b.Stmts[: i+1 : i+1]
	switch s := s.(type) {
	case *ir.Return:
		b.Stmts = append(b.Stmts[:i], replace(s)...)
		return true
	case *ir.Block:
		s.Add(rest...)
		return singleExit(s, replace)
	case *ir.If:
		otherwise, ok := s.Else.(*ir.Block)
		if !ok {
			if otherwise = new(ir.Block); s.Else != nil {
				otherwise.Add(s.Else)
			}
		}
		switch {
		case len(rest) == 0:
		case ir.Stops(s.Then):
			otherwise.Add(rest...)
		case ir.Stops(otherwise):
			s.Then.Add(rest...)
		default:
			return false
		}
		ok = singleExit(s.Then, replace) && singleExit(otherwise, replace)
		s.Else = asElse(otherwise)
		return ok
	}
	return false
}

func hasReturn(s ir.Stmt) (found bool) {
	ir.WalkStmt(s, func(s ir.Stmt) {
		_, is := s.(*ir.Return)
		found = found || is
	})
	return found
}

// asElse returns the neatest Else that does what b does.
func asElse(b *ir.Block) ir.Stmt {
	if len(b.Stmts) == 0 {
		return nil
	}
	if chained, ok := b.Stmts[0].(*ir.If); ok && len(b.Stmts) == 1 {
		return chained
	}
	return b
}

// returnedVar returns v if f ends with "return v", and declares v in its
// outermost scope, before any other return.
func returnedVar(f *ir.Func) *ir.Var {
	stmts := f.Body.Stmts
	last, ok := soleResult(stmts[max(len(stmts)-1, 0):]).(*ir.Read)
	if !ok {
		return nil
	}
	declares := func(s ir.Stmt) bool { return declarationOf(last.Var, s) != nil }
	if slices.Contains(f.Params, last.Var) || slices.ContainsFunc(stmts[:slices.IndexFunc(stmts, hasReturn)], declares) {
		return last.Var
	}
	return nil
}

// undeclare takes v's declaration out of the statements, since it now comes before them.
func undeclare(v *ir.Var, stmts []ir.Stmt) []ir.Stmt {
	for i, s := range stmts {
		if d := declarationOf(v, s); d != nil && (d.Value != nil || i == len(stmts)-1) {
			stmts[i] = &ir.Assign{Origin: d.Origin, Var: v, Value: cmp.Or[ir.Expr](d.Value, ir.Zero(v.Type, d.Span))}
		}
	}
	return without(stmts, func(s ir.Stmt) bool { return declarationOf(v, s) != nil })
}

func declarationOf(v *ir.Var, s ir.Stmt) *ir.Declare {
	if d, ok := s.(*ir.Declare); ok && d.Var == v {
		return d
	}
	return nil
}
