package ir

import "slices"

// Expressions never change once built, so trees may share them. Statements
// can be changed in place, and a pass that does so works on a Clone.

// WithOperands returns e with other operands, of the same types.
func WithOperands(e Expr, operands []Expr) Expr {
	if slices.Equal(operands, Operands(e)) {
		return e
	}
	switch e := e.(type) {
	case *Set:
		return NewSet(e.Var, operands[0], e.span)
	case *Unary:
		return NewUnary(e.Op, operands[0], e.span)
	case *Binary:
		return NewBinary(operands[0], e.Op, operands[1], e.At)
	case *Convert:
		return To(e.typ, operands[0])
	case *Choose:
		return NewChoose(operands[0], operands[1], operands[2], e.span)
	case *Sequence:
		return NewSequence(operands[0], operands[1])
	case *Call:
		return NewCall(e.Func, operands, e.span)
	case *Invoke:
		return NewInvoke(e.Routine, e.span, operands...)
	}
	return e
}

// Rewrite passes every part of e through change, operands first. e may be nil.
func Rewrite(e Expr, change func(Expr) Expr) Expr {
	if e == nil {
		return nil
	}
	operands := slices.Clone(Operands(e))
	for i, operand := range operands {
		operands[i] = Rewrite(operand, change)
	}
	return change(WithOperands(e, operands))
}

// SetOwnExpr replaces what OwnExpr returns.
func SetOwnExpr(s Stmt, e Expr) {
	switch s := s.(type) {
	case *Declare:
		s.Value = e
	case *Assign:
		s.Value = e
	case *Eval:
		s.X = e
	case *If:
		s.Cond = e
	case *Loop:
		s.Cond = e
	case *Return:
		s.Value = e
	}
}

// A Substitution says what stands for some variables. For one that is written
// to, that must be a Read of another.
type Substitution map[*Var]Expr

// Expr returns e with the substitution made.
func (sub Substitution) Expr(e Expr) Expr {
	if len(sub) == 0 {
		return e
	}
	return Rewrite(e, func(e Expr) Expr {
		switch e := e.(type) {
		case *Read:
			if read, ok := sub[e.Var].(*Read); ok {
				return NewRead(read.Var, e.span)
			} else if other := sub[e.Var]; other != nil {
				return other
			}
		case *Set:
			return NewSet(sub.target(e.Var), e.Value, e.span)
		}
		return e
	})
}

func (sub Substitution) target(v *Var) *Var {
	if other := sub[v]; other != nil {
		return other.(*Read).Var
	}
	return v
}

// Clone copies a block, making the substitution, which may be nil.
func (b *Block) Clone(sub Substitution) *Block {
	clone := *b
	clone.Stmts = make([]Stmt, len(b.Stmts))
	for i, s := range b.Stmts {
		clone.Stmts[i] = Clone(s, sub)
	}
	return &clone
}

// Clone is Block.Clone for any statement, or for nil.
func Clone(s Stmt, sub Substitution) Stmt {
	switch s := s.(type) {
	case *Block:
		return s.Clone(sub)
	case *Declare:
		return &Declare{s.Origin, sub.target(s.Var), sub.Expr(s.Value)}
	case *Assign:
		return &Assign{s.Origin, sub.target(s.Var), sub.Expr(s.Value)}
	case *Eval:
		return &Eval{s.Origin, sub.Expr(s.X)}
	case *If:
		return &If{s.Origin, sub.Expr(s.Cond), s.Then.Clone(sub), Clone(s.Else, sub)}
	case *Loop:
		return &Loop{s.Origin, Clone(s.Init, sub), sub.Expr(s.Cond), Clone(s.Post, sub), s.Body.Clone(sub), s.TestLast, s.Each}
	case *Break:
		return &Break{s.Origin}
	case *Continue:
		return &Continue{s.Origin}
	case *Return:
		return &Return{s.Origin, sub.Expr(s.Value)}
	}
	return nil
}

// Copy is Clone that goes into closures too.
func (b *Block) Copy(sub Substitution) *Block {
	b = b.Clone(sub)
	WalkStmt(b, func(s Stmt) { SetOwnExpr(s, sub.inClosures(OwnExpr(s))) })
	return b
}

func (sub Substitution) inClosures(e Expr) Expr {
	if !Contains(e, func(e Expr) bool { _, ok := e.(*Closure); return ok }) {
		return e
	}
	return Rewrite(e, func(e Expr) Expr {
		if c, ok := e.(*Closure); ok {
			copied := *c
			copied.Body = c.Body.Copy(sub)
			return &copied
		}
		return e
	})
}

// Same reports whether two expressions are written alike, wherever they stand.
func Same(a, b Expr) bool {
	return a.Type() == b.Type() && sameNode(a, b) && slices.EqualFunc(Operands(a), Operands(b), Same)
}

func sameNode(a, b Expr) bool {
	switch a := a.(type) {
	case *Literal:
		b, ok := b.(*Literal)
		return ok && a.Bool == b.Bool && a.Int == b.Int && a.Real == b.Real && a.Text == b.Text
	case *Read:
		return IsRead(b, a.Var)
	case *Unary:
		b, ok := b.(*Unary)
		return ok && a.Op == b.Op
	case *Binary:
		b, ok := b.(*Binary)
		return ok && a.Op == b.Op
	case *Convert:
		_, ok := b.(*Convert)
		return ok
	case *Call:
		b, ok := b.(*Call)
		return ok && a.Func == b.Func
	case *Invoke:
		b, ok := b.(*Invoke)
		return ok && a.Routine.Go == b.Routine.Go && slices.Equal(a.Routine.TypeArgs, b.Routine.TypeArgs)
	}
	return false
}

// IsRead reports whether e is just the value of v.
func IsRead(e Expr, v *Var) bool {
	read, ok := e.(*Read)
	return ok && read.Var == v
}
