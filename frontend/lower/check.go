package lower

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Checker checks the control flow that the languages share, and fills in its Values.
type Checker struct {
	Tree   *syntax.Tree
	Log    *source.Log
	Values Values
	Scope  *symbols.Cursor // enters each block; nil if the names are bound already

	Test  func(syntax.Expr) ir.Expr // types a condition
	Other func(syntax.Stmt)         // checks any other statement
	Bad   func(syntax.Node)         // is told of each statement that is a syntax error; may be nil

	// Comments are those of the statement that was begun last. A loop's clause counts as none.
	Comments source.Comments

	loops int // how many enclose the statement
}

// Stmts checks some statements, of which any may be nil.
func (c *Checker) Stmts(stmts ...syntax.Stmt) {
	for _, s := range stmts {
		if s != nil {
			c.Comments = s.Source().Comments
			c.stmt(s)
		}
	}
}

func (c *Checker) stmt(s syntax.Stmt) {
	switch s := s.(type) {
	case nil:
	case *syntax.Bad:
		if c.Bad != nil {
			c.Bad(s)
		}
	case *syntax.Block:
		if c.Scope != nil {
			defer c.Scope.Enter(s.Bounds())()
		}
		c.Stmts(s.Stmts...)
	case *syntax.If:
		c.test(s.Cond)
		c.stmt(s.Then)
		c.Stmts(s.Else)
	case *syntax.Loop:
		c.loop(s)
	case *syntax.Jump:
		if !c.InLoop() && !c.Tree.Derailed {
			c.Log.Errorf(s.Span, "%q is not inside a loop", s.Word)
		}
	default:
		c.Other(s)
	}
}

func (c *Checker) test(cond syntax.Expr) {
	if cond != nil {
		c.Values[cond] = c.Test(cond)
	}
}

// loop takes the parts in the order in which they run, so each may use what those before it declare.
func (c *Checker) loop(s *syntax.Loop) {
	c.stmt(s.Init)
	if !s.TestLast {
		c.test(s.Cond)
	}
	c.Repeat(s.Body)
	if s.TestLast {
		c.test(s.Cond)
	}
	c.stmt(s.Post)
}

// Repeat checks the body of a loop.
func (c *Checker) Repeat(body syntax.Stmt) {
	c.loops++
	c.stmt(body)
	c.loops--
}

// InLoop reports whether a loop encloses the statement.
func (c *Checker) InLoop() bool { return c.loops > 0 }

// Call checks a call of a script's function. The language's own require converts
// an argument for its parameter, or reports that it does not fit the place described.
func Call(log *source.Log, f *ir.Func, args []ir.Expr, at source.Span, require func(arg ir.Expr, param *ir.Var, place string) ir.Expr) ir.Expr {
	if n := len(f.Params); len(args) != n {
		log.Errorf(at, "%s", library.WrongCount(f.Name, n, n, len(args))).Note(f.Span, "it is defined here")
		return ir.NewBad(at)
	}
	for i, param := range f.Params {
		args[i] = require(args[i], param, fmt.Sprintf("argument %.40q of %.40q", param.Name, f.Name))
	}
	return ir.NewCall(f, args, at)
}
