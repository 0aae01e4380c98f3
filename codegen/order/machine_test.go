package order

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A machine runs IR from left to right or, if it has dice, as Go might.
type machine struct {
	dice   *rand.Rand
	values map[*ir.Var]int32
	output strings.Builder
	said   int
	result int32
}

type fault string

func (w *world) run(body *ir.Block, dice *rand.Rand) (outcome string) {
	m := &machine{dice: dice, values: map[*ir.Var]int32{}}
	for i, v := range w.vars {
		m.values[v] = int32(i)
	}
	defer func() {
		if r := recover(); r != nil {
			outcome = fmt.Sprint(&m.output, r.(fault))
		}
	}()
	m.stmt(body)
	for _, v := range w.vars {
		fmt.Fprintf(&m.output, "%s=%d ", v.Name, m.values[v])
	}
	return m.output.String()
}

// stmt returns the jump that left s, if one did.
func (m *machine) stmt(s ir.Stmt) (jump ir.Stmt) {
	switch s := s.(type) {
	case *ir.Block:
		for i := 0; i < len(s.Stmts) && jump == nil; i++ {
			jump = m.stmt(s.Stmts[i])
		}
	case *ir.Declare:
		m.stmt(s.AsAssign())
	case *ir.Assign:
		m.values[s.Var] = m.whole(s.Value)
	case *ir.Eval, *ir.Return:
		m.result = m.whole(ir.OwnExpr(s))
	case *ir.If:
		if m.whole(s.Cond) != 0 {
			return m.stmt(s.Then)
		}
		return m.stmt(s.Else)
	case *ir.Loop:
		m.stmt(s.Init)
		for first := true; s.Cond == nil || first && s.TestLast || m.whole(s.Cond) != 0; first = false {
			if _, leaves := m.stmt(s.Body).(*ir.Break); leaves {
				break
			}
			m.stmt(s.Post)
		}
	case *ir.Break, *ir.Continue:
		return s
	}
	return jump
}

// A step is one operation of an expression, which is done once.
type step struct {
	x        ir.Expr
	operands []*step
	done     bool
	value    int32
}

// whole does the calls and logical operators in order. With dice, it does each
// other step at any time from when its operands are ready until it is needed.
func (m *machine) whole(x ir.Expr) int32 {
	var steps []*step
	root := m.plan(x, &steps)
	for _, s := range steps {
		if m.dice == nil {
			m.do(s)
		} else if isCallInGo(s.x) {
			for range steps {
				if other := steps[m.dice.IntN(len(steps))]; isFree(other) && m.dice.IntN(3) == 0 {
					m.do(other)
				}
			}
			m.do(s)
		}
	}
	return m.do(root)
}

func isCallInGo(x ir.Expr) bool {
	_, calls := x.(*ir.Call)
	invoke, invokes := x.(*ir.Invoke)
	_, converts := x.(*ir.Convert)
	return calls || converts || invokes && invoke.Routine.Go.Form != ir.Builtin || ir.IsLazy(x)
}

// isFree reports whether s waits for no call.
func isFree(s *step) bool {
	return s.done || !isCallInGo(s.x) && !slices.ContainsFunc(s.operands, func(operand *step) bool { return !isFree(operand) })
}

func (m *machine) plan(x ir.Expr, steps *[]*step) *step {
	s := &step{x: x}
	_, picks := x.(*ir.Choose) // in Go, it is a call that gets both sides
	for i, operand := range ir.Operands(x) {
		if i == 0 || !ir.IsLazy(x) || picks && m.dice != nil {
			s.operands = append(s.operands, m.plan(operand, steps))
		}
	}
	*steps = append(*steps, s)
	return s
}

func (m *machine) do(s *step) int32 {
	if !s.done {
		args := make([]int32, len(s.operands))
		for i, operand := range s.operands {
			args[i] = m.do(operand)
		}
		s.value, s.done = m.operate(s.x, args), true
	}
	return s.value
}

func (m *machine) operate(x ir.Expr, args []int32) int32 {
	switch x := x.(type) {
	case *ir.Literal:
		return x.Int
	case *ir.Read:
		return m.values[x.Var]
	case *ir.Set:
		m.values[x.Var] = args[0]
	case *ir.Unary:
		return 1 - args[0]
	case *ir.Binary:
		return m.binary(x, args)
	case *ir.Choose:
		if len(args) > 1 {
			return args[2-args[0]]
		}
		return m.whole(ir.Operands(x)[2-args[0]])
	case *ir.Call:
		m.values[x.Func.Params[0]] = args[0]
		m.stmt(x.Func.Body)
		return m.result
	case *ir.Invoke:
		return m.invoke(x.Routine, args)
	}
	return args[len(args)-1]
}

func (m *machine) binary(b *ir.Binary, args []int32) int32 {
	switch {
	case b.Op.IsLogical() && (args[0] != 0) == (b.Op == ir.Or):
		return args[0]
	case b.Op.IsLogical():
		return m.whole(b.Y)
	case b.Op == ir.Div:
		return m.invoke(dividers[ir.Div], args)
	}
	folded := ir.NewBinary(ir.NewInt(args[0], nowhere), b.Op, ir.NewInt(args[1], nowhere), nowhere)
	return ir.To(ir.Int, folded).Const().Int
}

func (m *machine) invoke(r *ir.Routine, args []int32) int32 {
	switch {
	case r == say:
		if m.said++; m.said > 30 {
			panic(fault("tired"))
		}
		fmt.Fprintln(&m.output, args[0])
	case r == check && args[0]%3 == 0:
		panic(fault("check failed"))
	case r == dividers[ir.Div] && args[1] == 0:
		panic(fault("division by zero"))
	case r == dividers[ir.Div]:
		return args[0] / args[1]
	}
	return slices.Max(args)
}
