// Package lower turns checked statements into IR, for the languages whose every
// variable has one type.
//
// A checker types an expression by building its IR, since folding constants and
// checking a routine's arguments both work on that. What is left for Lower is the
// statements around the expressions, and it has nothing to report.
package lower

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Values has the IR of each expression that stands directly in a statement,
// converted to the type that is needed there.
type Values map[syntax.Expr]ir.Expr

// A Lowerer lowers the control flow that the languages share.
type Lowerer struct {
	Values Values
	// Other lowers any other statement, to as many as it takes.
	Other func(syntax.Stmt) []ir.Stmt
	// Instead, if it is set, is offered each statement first. It returns nil to decline.
	Instead func(syntax.Stmt) []ir.Stmt
}

// Block lowers a block.
func (l Lowerer) Block(b *syntax.Block) *ir.Block {
	return &ir.Block{Origin: b.Origin, Stmts: l.Stmts(b.Stmts...), Closing: b.Closing, End: b.End}
}

// Stmts lowers some statements, of which any may be nil.
func (l Lowerer) Stmts(stmts ...syntax.Stmt) (out []ir.Stmt) {
	for _, s := range stmts {
		if l.Instead != nil {
			if own := l.Instead(s); own != nil {
				out = append(out, own...)
				continue
			}
		}
		switch s := s.(type) {
		case nil, *syntax.Bad:
		case *syntax.Block:
			out = append(out, l.Block(s))
		case *syntax.If:
			out = append(out, l.If(s))
		case *syntax.Loop:
			out = append(out, l.loop(s))
		case *syntax.Jump:
			out = append(out, jump(s))
		case *syntax.Return:
			out = append(out, &ir.Return{Origin: s.Origin, Value: l.Values[s.Value]})
		default:
			out = append(out, l.Other(s)...)
		}
	}
	return out
}

// If lowers a choice. A test that is left out holds.
func (l Lowerer) If(s *syntax.If) *ir.If {
	out := &ir.If{Origin: s.Origin, Cond: l.Values[s.Cond], Then: l.Block(s.Then), Else: l.single(s.Else)}
	if s.Cond == nil {
		out.Cond = ir.NewBool(true, s.Span)
	}
	return out
}

// single is for a statement that lowers to one at most.
func (l Lowerer) single(s syntax.Stmt) ir.Stmt {
	if out := l.Stmts(s); len(out) > 0 {
		return out[0]
	}
	return nil
}

func (l Lowerer) loop(s *syntax.Loop) ir.Stmt {
	init := l.Stmts(s.Init)
	out := &ir.Loop{Origin: s.Origin, Cond: l.Values[s.Cond], Post: l.single(s.Post), Body: l.Block(s.Body), TestLast: s.TestLast}
	switch len(init) {
	case 0:
	case 1:
		out.Init = init[0]
	default:
		// A Loop has room for one Declare.
		out.Origin = ir.Origin{Span: s.Span}
		return &ir.Block{Origin: s.Origin, Stmts: append(init, out)}
	}
	return out
}

// Action returns the statement for an expression whose value is not wanted.
func Action(origin ir.Origin, x ir.Expr) ir.Stmt {
	if set, ok := x.(*ir.Set); ok {
		return &ir.Assign{Origin: origin, Var: set.Var, Value: set.Value}
	}
	return &ir.Eval{Origin: origin, X: x}
}

// Literal returns a literal's IR, in any language.
func Literal(e *syntax.Literal) *ir.Literal {
	switch {
	case e.Kind == scan.String:
		return ir.NewString(e.Text, e.Span)
	case e.Kind == scan.Real:
		return ir.NewReal(e.Real, e.Span)
	case e.Hex:
		return ir.NewHex(e.Int, e.Span)
	}
	return ir.NewInt(e.Int, e.Span)
}

func jump(s *syntax.Jump) ir.Stmt {
	if s.Word == "break" {
		return &ir.Break{Origin: s.Origin}
	}
	return &ir.Continue{Origin: s.Origin}
}
