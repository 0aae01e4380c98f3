package loops

import (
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
