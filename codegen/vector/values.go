package vector

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A value is what an expression yields in each of eight iterations.
type value struct {
	id   int
	typ  ir.Type
	op   string // an ir.Op, or one of the names below
	args []*value

	// scalar computes the value in Go, from its args, if it is uniform: the
	// same in every iteration.
	scalar   func(args []ir.Expr) ir.Expr
	constant *ir.Literal

	cell  *cell // for opLoad
	index int   // for opTotal, which total; for opByte, which byte

	low, high int64  // bounds on an integer
	bits      uint32 // those that may be set
}

const (
	opCounter = "counter"
	opInput   = "input"
	opLoad    = "load"
	opTotal   = "total"
	opSelect  = "select"
	opByte    = "byte"
	opMin     = "min"
	opMax     = "max"
	opAbs     = "abs"
	opNegate  = "negate" // of a real
	opSqrt    = "sqrt"
	opFloor   = "floor"
	opCeil    = "ceil"
	opRound   = "round"
	opTrunc   = "trunc"
	opToReal  = "real"
	opToInt   = "int" // of a boolean
)

func (v *value) uniform() bool { return v.scalar != nil }

func (v *value) isInt(n int32) bool {
	return v.typ == ir.Int && v.constant != nil && v.constant.Int == n
}

func (v *value) isBool(b bool) bool {
	return v.typ == ir.Bool && v.constant != nil && v.constant.Bool == b
}

// A graph holds each distinct value once.
type graph struct {
	values map[string]*value
	at     source.Span // of the expression being executed
}

// Past this many values, the code would no longer fit the processor's cache.
const maxValues = 4000

var nowhere source.Span

// intern returns the value like v, adding it if it is new.
func (g *graph) intern(v *value, detail string) *value {
	key := fmt.Sprint(v.typ, v.op, detail)
	for _, arg := range v.args {
		key += fmt.Sprint(" ", arg.id)
	}
	if g.values[key] == nil {
		if len(g.values) >= maxValues {
			refuse(g.at, "makes the loop too large")
		}
		v.id, g.values[key] = len(g.values), v
		v.bound()
	}
	return g.values[key]
}

func (g *graph) literal(l *ir.Literal) *value {
	v := &value{typ: l.Type(), constant: l, scalar: func([]ir.Expr) ir.Expr { return l }}
	return g.intern(v, fmt.Sprintf("%v %v %x %q", l.Bool, l.Int, math.Float64bits(l.Real), l.Text))
}

func (g *graph) integer(n int32) *value { return g.literal(ir.NewInt(n, nowhere)) }
func (g *graph) boolean(b bool) *value  { return g.literal(ir.NewBool(b, nowhere)) }

// make returns an operation's value. If all its arguments are uniform, so is it,
// and scalar says how Go computes it.
func (g *graph) make(t ir.Type, op string, scalar func([]ir.Expr) ir.Expr, args ...*value) *value {
	v := &value{typ: t, op: op, args: args, scalar: scalar}
	var constants []ir.Expr
	for _, arg := range args {
		if !arg.uniform() {
			v.scalar = nil
		} else if arg.constant != nil {
			constants = append(constants, arg.constant)
		}
	}
	if v.uniform() && len(constants) == len(args) {
		if folded := scalar(constants).Const(); folded != nil {
			return g.literal(folded)
		}
	}
	if !v.uniform() && !ir.IsNumber(t) && t != ir.Bool {
		refuse(g.at, "has %s that differs from pixel to pixel", ir.Describe(t))
	}
	return g.intern(v, "")
}

// bound works out the range of an integer, which decides how cheaply it can be
// divided, and which masks and clamps it does not need.
func (v *value) bound() {
	v.low, v.high, v.bits = math.MinInt32, math.MaxInt32, math.MaxUint32
	if v.typ != ir.Int {
		return
	}
	if low, high := v.extremes(); low >= math.MinInt32 && high <= math.MaxInt32 {
		v.low, v.high = low, high
	}
	if v.low >= 0 {
		v.bits = 1<<bits.Len64(uint64(v.high)) - 1
	}
	switch op := ir.Op(v.op); {
	case v.constant != nil:
		v.bits = uint32(v.constant.Int)
	case op == ir.BitAnd:
		v.bits &= v.args[0].bits & v.args[1].bits
	case op == ir.BitOr || op == ir.BitXor:
		v.bits &= v.args[0].bits | v.args[1].bits
	case op == ir.Shl && v.args[1].constant != nil:
		v.bits &= v.args[0].bits << (v.args[1].constant.Int & 31)
	case v.op == opSelect:
		v.bits &= v.args[1].bits | v.args[2].bits
	}
	if v.bits <= math.MaxInt32 {
		v.low, v.high = max(v.low, 0), min(v.high, int64(v.bits))
	}
}

// extremes ignores wrapping, so they may lie outside the integers.
func (v *value) extremes() (low, high int64) {
	if v.constant != nil {
		return int64(v.constant.Int), int64(v.constant.Int)
	}
	var a, b *value
	if n := len(v.args); n > 0 {
		a, b = v.args[max(n-2, 0)], v.args[n-1]
	}
	switch v.op {
	case opByte:
		return 0, 255
	case opToInt:
		return 0, 1
	case opSelect:
		return min(a.low, b.low), max(a.high, b.high)
	case opMin:
		return min(a.low, b.low), min(a.high, b.high)
	case opMax:
		return max(a.low, b.low), max(a.high, b.high)
	case opAbs:
		return 0, a.size()
	case string(ir.Add):
		return a.low + b.low, a.high + b.high
	case string(ir.Sub):
		return a.low - b.high, a.high - b.low
	case string(ir.Mul):
		return min(a.low*b.low, a.low*b.high, a.high*b.low, a.high*b.high), max(a.low*b.low, a.low*b.high, a.high*b.low, a.high*b.high)
	case string(ir.Div):
		if b.low > 0 {
			return min(a.low/b.low, 0), max(a.high/b.low, 0)
		}
		return -a.size(), a.size()
	case string(ir.Shr):
		if b.constant != nil {
			return a.low >> (b.low & 31), a.high >> (b.low & 31)
		}
	}
	return math.MinInt32, math.MaxInt32
}

// size bounds the magnitude.
func (v *value) size() int64 { return max(-v.low, v.high) }
