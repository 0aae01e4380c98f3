package infer

import (
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// bounds are the least and the greatest that an integer can be. The zero value
// says nothing.
type bounds struct {
	known     bool
	low, high int64
}

func exactly(n int32) bounds { return bounds{true, int64(n), int64(n)} }

func (b bounds) ends() (low, high int64) {
	if !b.known {
		return math.MinInt32, math.MaxInt32
	}
	return b.low, b.high
}

func (b bounds) has(n int64) bool {
	low, high := b.ends()
	return low <= n && n <= high
}

func (b bounds) hasNegative() bool {
	low, _ := b.ends()
	return low < 0
}

// These are the thresholds for widening. A bound that moves goes on to the next of
// them, so that a counter's bounds settle in a few rounds.
var steps = []int64{math.MinInt32, -1 << 23, -1<<15 + 1, -255, -1, 0, 1, 255, 1<<15 - 1, 1 << 23, math.MaxInt32}

func (b bounds) widenedBy(other bounds) bounds {
	if !b.known || !other.known {
		return bounds{}
	}
	if i, found := slices.BinarySearch(steps, other.low); other.low < b.low && found {
		b.low = other.low
	} else if other.low < b.low {
		b.low = steps[i-1]
	}
	if i, _ := slices.BinarySearch(steps, other.high); other.high > b.high {
		b.high = steps[i]
	}
	return b
}

// An abstractEval interprets the IR that a rule builds, with sets of types and their
// bounds in place of arguments.
type abstractEval struct {
	overload overload
	args     []set

	mayWrap        bool // or do whatever else reals would not
	mayBeMinusZero bool // if it were done in reals
}

func (o *abstractEval) argument(read *ir.Read) numeric {
	if i := slices.Index(o.overload.placeholders, ir.Expr(read)); i >= 0 {
		return o.args[i].numeric(read.Type())
	}
	return numeric{}
}

// bounds returns those of an integer expression.
func (o *abstractEval) bounds(x ir.Expr) bounds {
	var parts []bounds
	for _, operand := range ir.Operands(x) {
		if operand.Type() == ir.Int {
			parts = append(parts, o.bounds(operand))
		}
	}
	switch x := x.(type) {
	case *ir.Read:
		return o.argument(x).bounds
	case *ir.Unary:
		if x.Op == ir.Neg {
			return o.arithmetic(parts[0], ir.Mul, exactly(-1))
		}
	case *ir.Binary:
		if x.Op == ir.Add || x.Op == ir.Sub || x.Op == ir.Mul {
			return o.arithmetic(parts[0], x.Op, parts[1])
		}
	case *ir.Invoke:
		switch x.Routine.Intrinsic {
		case ir.Abs:
			low, high := parts[0].ends()
			return o.spanning(0, max(-low, high))
		case ir.Min, ir.Max, ir.Clamp:
			var ends []int64
			for _, part := range parts {
				low, high := part.ends()
				ends = append(ends, low, high)
			}
			return o.spanning(ends...)
		}
	}
	o.mayWrap = true
	return bounds{}
}

func (o *abstractEval) arithmetic(x bounds, op ir.Op, y bounds) bounds {
	a, b := x.ends()
	c, d := y.ends()
	switch op {
	case ir.Add:
		return o.spanning(a+c, b+d)
	case ir.Sub:
		return o.spanning(a-d, b-c)
	}
	o.mayBeMinusZero = o.mayBeMinusZero || x.has(0) && y.hasNegative() || y.has(0) && x.hasNegative()
	return o.spanning(a*c, a*d, b*c, b*d)
}

func (o *abstractEval) spanning(ends ...int64) bounds {
	b := bounds{true, slices.Min(ends), slices.Max(ends)}
	if b.low < math.MinInt32 || b.high > math.MaxInt32 {
		o.mayWrap = true
		return bounds{}
	}
	return b
}

// negZero returns the class whose integer 0 may show as -0 in a real expression.
// If that could change more than the sign of a zero, the class is kept exact.
func (o *abstractEval) negZero(x ir.Expr) (all *class) {
	if read, ok := x.(*ir.Read); ok {
		return o.argument(read).negZero
	}
	for i, operand := range ir.Operands(x) {
		if negZero := o.negZero(operand); heedsSignOfZero(x, i) {
			negZero.keepExact()
		} else {
			all = all.join(negZero)
		}
	}
	return all
}

func heedsSignOfZero(x ir.Expr, operand int) bool {
	switch x := x.(type) {
	case *ir.Binary:
		return x.Op == ir.Div && operand == 1
	case *ir.Invoke:
		return !slices.Contains([]ir.Intrinsic{ir.Min, ir.Max, ir.Clamp, ir.Abs, ir.Sqrt, ir.Sin, ir.Cos}, x.Routine.Intrinsic)
	}
	return false
}
