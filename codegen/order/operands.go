package order

import (
	"fmt"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// split returns the statements that must come before x, if any, and what is
// then left of it. x may be nil.
func (f *fixer) split(x ir.Expr) ([]ir.Stmt, ir.Expr) {
	c := findHazards(x, f.table)
	if len(c.bits) == 0 && !ir.Contains(x, f.needsStatements) {
		return nil, x
	}
	s := &splitter{fixer: f, hazards: c, named: map[string]int{}}
	rest := s.expr(x)
	return s.stmts, rest.x
}

func (f *fixer) needsStatements(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Sequence:
		return true
	case *ir.Choose:
		return !isIdle(x.Then) || !isIdle(x.Else)
	case *ir.Invoke:
		return slices.ContainsFunc(x.Args, func(arg ir.Expr) bool { return f.mayMoveList(x, arg) })
	}
	return false
}

// isIdle reports whether x can be evaluated for nothing, at little cost and with no harm.
func isIdle(x ir.Expr) bool {
	return !ir.Contains(x, func(x ir.Expr) bool {
		switch x := x.(type) {
		case *ir.Set, *ir.Sequence, *ir.Call, *ir.Choose:
			return true
		case *ir.Invoke:
			return isOrdered(x) || x.Routine.Go.Form == ir.OnList && !x.Routine.Effects.IsPure()
		case *ir.Binary:
			return x.MayFault()
		}
		return false
	})
}

// An operand is what is left of a part of the expression.
type operand struct {
	x ir.Expr
	footprint
}

// A splitter takes one expression apart.
type splitter struct {
	*fixer
	hazards *hazards
	named   map[string]int // how often each name has been tried for a temporary

	stmts   []ir.Stmt
	done    footprint  // of stmts
	waiting []*operand // those that the script has evaluated by now, and stmts have not
}

func (s *splitter) expr(x ir.Expr) *operand {
	switch x := x.(type) {
	case *ir.Set:
		value := s.expr(x.Value)
		s.hazards.note(x, &value.footprint)
		s.emit(&ir.Assign{Origin: originOf(x), Var: x.Var, Value: value.x}, &value.footprint)
		return s.expr(ir.NewRead(x.Var, x.Span()))
	case *ir.Sequence:
		if first := s.expr(x.First); s.acts(first.x) {
			s.emit(&ir.Eval{Origin: originOf(x), X: first.x}, &first.footprint)
		}
		return s.expr(x.Second)
	case *ir.Choose:
		if s.needsStatements(x) {
			return s.choose(x)
		}
	case *ir.Binary:
		if x.Op.IsLogical() {
			return s.logical(x)
		}
	}
	return s.strict(x)
}

// strict handles an operation that evaluates all its operands.
func (s *splitter) strict(x ir.Expr) *operand {
	outer, sofar := len(s.waiting), new(footprint)
	for _, part := range ir.Operands(x) {
		next := s.expr(part)
		if sofar.races(&next.footprint) {
			s.settle(func(i int) bool { return i >= outer && s.waiting[i].races(&next.footprint) })
		}
		s.waiting = append(s.waiting, next)
		sofar.add(&next.footprint)
	}
	if call, ok := x.(*ir.Invoke); ok && s.needsStatements(call) {
		s.settle(func(i int) bool { return i >= outer && s.mayMoveList(call, call.Args[i-outer]) })
	}
	result := new(operand)
	var parts []ir.Expr
	for _, o := range s.waiting[outer:] {
		parts = append(parts, o.x)
		result.add(&o.footprint)
	}
	result.x, s.waiting = ir.WithOperands(x, parts), s.waiting[:outer]
	s.hazards.note(x, &result.footprint)
	return result
}

// emit adds a statement, after the waiting operands that it must not overtake.
func (s *splitter) emit(stmt ir.Stmt, f *footprint) {
	s.settle(func(i int) bool { return s.waiting[i].clashes(f) })
	s.stmts = append(s.stmts, stmt)
	s.done.add(f)
}

// settle puts some waiting operands in temporaries, and with them any that they
// would overtake.
func (s *splitter) settle(must func(i int) bool) {
	var moving []*operand
	moved := new(footprint)
	for i, o := range slices.Backward(s.waiting) {
		if must(i) || o.clashes(moved) {
			moving = append(moving, o)
			moved.add(&o.footprint)
		}
	}
	for _, o := range slices.Backward(moving) {
		*o = operand{x: s.save(o.x)}
	}
	s.done.add(moved)
}

func (s *splitter) save(x ir.Expr) ir.Expr {
	if c, ok := x.(*ir.Convert); ok {
		return ir.To(c.Type(), s.save(c.X))
	}
	v := s.temporary(nameFor(x), x)
	s.stmts = append(s.stmts, &ir.Declare{Origin: originOf(x), Var: v, Value: x})
	return ir.NewRead(v, x.Span())
}

// branch splits an operand that may not be evaluated.
func (s *splitter) branch(x ir.Expr) (*splitter, *operand) {
	inner := &splitter{fixer: s.fixer, hazards: s.hazards, named: s.named}
	return inner, inner.expr(x)
}

// into ends a branch by storing its value, and adds all that it does to f.
func (s *splitter) into(v *ir.Var, value *operand, f *footprint) *ir.Block {
	f.add(&s.done)
	f.add(&value.footprint)
	return &ir.Block{Stmts: append(s.stmts, &ir.Assign{Origin: originOf(value.x), Var: v, Value: value.x})}
}

func (s *splitter) choose(c *ir.Choose) *operand {
	cond, v := s.expr(c.Cond), s.temporary("chosen", c)
	side := func(x ir.Expr) *ir.Block {
		inner, value := s.branch(x)
		return inner.into(v, value, &cond.footprint)
	}
	choice := &ir.If{Origin: originOf(c), Cond: cond.x, Then: side(c.Then), Else: side(c.Else)}
	s.stmts = append(s.stmts, &ir.Declare{Origin: originOf(c), Var: v})
	s.emit(choice, &cond.footprint)
	return &operand{x: ir.NewRead(v, c.Span())}
}

func (s *splitter) logical(b *ir.Binary) *operand {
	left := s.expr(b.X)
	inner, right := s.branch(b.Y)
	if inner.stmts == nil {
		left.x = ir.WithOperands(b, []ir.Expr{left.x, right.x})
		left.add(&right.footprint)
		s.hazards.note(b, &left.footprint)
		return left
	}
	flag, isFlag := left.x.(*ir.Read)
	if _, chained := b.X.(*ir.Binary); !isFlag || !chained {
		flag = ir.NewRead(s.temporary("ok", b), b.Span())
		s.emit(&ir.Declare{Origin: originOf(b), Var: flag.Var, Value: left.x}, &left.footprint)
	}
	rest, f := &ir.If{Origin: originOf(b.Y), Cond: flag}, new(footprint)
	if rest.Then = inner.into(flag.Var, right, f); b.Op == ir.Or {
		rest.Cond = ir.Negate(flag, b.At)
	}
	s.emit(rest, f)
	return &operand{x: flag}
}

// temporary numbers its names within the one expression, so that an edit
// elsewhere changes none of them.
func (s *splitter) temporary(stem string, like ir.Expr) *ir.Var {
	for {
		name := stem
		if s.named[stem]++; s.named[stem] > 1 {
			name = fmt.Sprint(stem, s.named[stem])
		}
		if !s.taken[name] {
			return &ir.Var{Name: name, Type: like.Type(), Span: like.Span()}
		}
	}
}

func nameFor(x ir.Expr) string {
	switch x := x.(type) {
	case *ir.Read:
		return "old" + strings.ToUpper(x.Var.Name[:1]) + x.Var.Name[1:]
	case *ir.Call:
		return x.Func.Name
	}
	return "value"
}
