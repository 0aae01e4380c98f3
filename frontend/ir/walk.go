package ir

import "slices"

// Operands returns the parts of an expression, in the order of evaluation.
func Operands(e Expr) []Expr {
	switch e := e.(type) {
	case *Set:
		return []Expr{e.Value}
	case *Unary:
		return []Expr{e.X}
	case *Binary:
		return []Expr{e.X, e.Y}
	case *Convert:
		return []Expr{e.X}
	case *Choose:
		return []Expr{e.Cond, e.Then, e.Else}
	case *Sequence:
		return []Expr{e.First, e.Second}
	case *Call:
		return e.Args
	case *Invoke:
		return e.Args
	}
	return nil
}

// IsLazy reports whether e may leave its operands after the first unevaluated.
func IsLazy(e Expr) bool {
	b, binary := e.(*Binary)
	_, choice := e.(*Choose)
	return choice || binary && b.Op.IsLogical()
}

// OwnExpr returns the expression that a statement holds directly, or nil.
func OwnExpr(s Stmt) Expr {
	switch s := s.(type) {
	case *Declare:
		return s.Value
	case *Assign:
		return s.Value
	case *Eval:
		return s.X
	case *If:
		return s.Cond
	case *Loop:
		return s.Cond
	case *Return:
		return s.Value
	}
	return nil
}

// WalkExpr visits e and then, in order, everything inside it. e may be nil.
func WalkExpr(e Expr, visit func(Expr)) {
	if e == nil {
		return
	}
	visit(e)
	for _, operand := range Operands(e) {
		WalkExpr(operand, visit)
	}
}

// Contains reports whether e, which may be nil, or some part of it passes a test.
func Contains(e Expr, test func(Expr) bool) bool {
	return e != nil && (test(e) || slices.ContainsFunc(Operands(e), func(x Expr) bool { return Contains(x, test) }))
}

// WalkStmt visits s and then the statements inside it. s may be nil.
func WalkStmt(s Stmt, visit func(Stmt)) {
	if s == nil {
		return
	}
	visit(s)
	switch s := s.(type) {
	case *Block:
		for _, inner := range s.Stmts {
			WalkStmt(inner, visit)
		}
	case *If:
		WalkStmt(s.Then, visit)
		WalkStmt(s.Else, visit)
	case *Loop:
		WalkStmt(s.Init, visit)
		WalkStmt(s.Body, visit)
		WalkStmt(s.Post, visit)
	}
}

// WalkRounds is WalkStmt that enters closures, and says of each statement
// whether a loop or a closure may repeat it.
func WalkRounds(s Stmt, repeated bool, visit func(s Stmt, repeated bool)) {
	switch s := s.(type) {
	case nil:
		return
	case *Block:
		for _, inner := range s.Stmts {
			WalkRounds(inner, repeated, visit)
		}
	case *If:
		WalkRounds(s.Then, repeated, visit)
		WalkRounds(s.Else, repeated, visit)
	case *Loop:
		WalkRounds(s.Init, repeated, visit)
		repeated = true
		WalkRounds(s.Body, true, visit)
		WalkRounds(s.Post, true, visit)
	}
	for _, c := range OwnMentions(s, func(*Var) {}) {
		WalkRounds(c.Body, true, visit)
	}
	visit(s, repeated)
}

// WalkExprs visits every expression in a statement, however deep.
func WalkExprs(s Stmt, visit func(Expr)) {
	WalkStmt(s, func(s Stmt) { WalkExpr(OwnExpr(s), visit) })
}

// WalkWrites visits each place in a statement that gives a variable a value.
// The value is nil where a Declare has none.
func WalkWrites(s Stmt, visit func(v *Var, value Expr)) {
	WalkStmt(s, func(s Stmt) {
		WalkExpr(OwnExpr(s), func(e Expr) {
			if set, ok := e.(*Set); ok {
				visit(set.Var, set.Value)
			}
		})
		switch s := s.(type) {
		case *Declare:
			visit(s.Var, s.Value)
		case *Assign:
			visit(s.Var, s.Value)
		}
	})
}

// WalkMentions visits each place in a statement, closures included, that names a variable.
func WalkMentions(s Stmt, visit func(*Var)) {
	WalkStmt(s, func(s Stmt) {
		for _, c := range OwnMentions(s, visit) {
			for _, param := range c.Params {
				visit(param)
			}
			WalkMentions(c.Body, visit)
		}
	})
}

// OwnMentions is WalkMentions without the statements and closures inside s. It
// returns those closures.
func OwnMentions(s Stmt, visit func(*Var)) (closures []*Closure) {
	WalkExpr(OwnExpr(s), func(e Expr) {
		switch e := e.(type) {
		case *Read:
			visit(e.Var)
		case *Set:
			visit(e.Var)
		case *Closure:
			closures = append(closures, e)
		}
	})
	switch s := s.(type) {
	case *Declare:
		visit(s.Var)
	case *Assign:
		visit(s.Var)
	}
	return closures
}

// Bodies returns a block and then the bodies of the closures in it, however
// deep. Walking each of them reaches every statement once.
func Bodies(b *Block) []*Block {
	bodies := []*Block{b}
	WalkExprs(b, func(e Expr) {
		if c, ok := e.(*Closure); ok {
			bodies = append(bodies, Bodies(c.Body)...)
		}
	})
	return bodies
}

// Code returns all of f's statements, those in its closures included, as one
// block to walk. The order is not that in which they run.
func (f *Func) Code() *Block {
	code := new(Block)
	for _, body := range Bodies(f.Body) {
		code.Add(body)
	}
	return code
}

// BlocksOf returns the blocks directly inside s, or s itself if it is one.
func BlocksOf(s Stmt) []*Block {
	switch s := s.(type) {
	case *Block:
		return []*Block{s}
	case *Loop:
		return []*Block{s.Body}
	case *If:
		var blocks []*Block
		for s != nil {
			blocks = append(blocks, s.Then)
			if last, ok := s.Else.(*Block); ok {
				blocks = append(blocks, last)
			}
			s, _ = s.Else.(*If)
		}
		return blocks
	}
	return nil
}

// Chain returns the operands of a run of one associative operator.
func Chain(x Expr, op Op) []Expr { return appendChain(nil, x, op) }

func appendChain(chain []Expr, x Expr, op Op) []Expr {
	if b, ok := x.(*Binary); ok && b.Op == op {
		return appendChain(appendChain(chain, b.X, op), b.Y, op)
	}
	return append(chain, x)
}
