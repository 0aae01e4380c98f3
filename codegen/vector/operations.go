package vector

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// These build values, and simplify as they go.

// invoking returns how Go computes a uniform value with a routine.
func invoking(r *ir.Routine) func([]ir.Expr) ir.Expr {
	return func(args []ir.Expr) ir.Expr { return ir.NewInvoke(r, nowhere, args...) }
}

var commutes = map[ir.Op]bool{ir.Add: true, ir.Mul: true, ir.BitAnd: true, ir.BitOr: true, ir.BitXor: true, ir.And: true, ir.Or: true}

func (g *graph) binary(a *value, op ir.Op, b *value) *value {
	if commutes[op] && a.constant != nil && (a.typ == ir.Int || a.typ == ir.Bool) {
		a, b = b, a
	}
	if simpler := g.simplify(a, op, b); simpler != nil {
		return simpler
	}
	t := a.typ
	if op.IsComparison() {
		t = ir.Bool
	}
	return g.make(t, string(op), func(args []ir.Expr) ir.Expr { return ir.NewBinary(args[0], op, args[1], nowhere) }, a, b)
}

func (g *graph) with(a *value, op ir.Op, n int32) *value { return g.binary(a, op, g.integer(n)) }

func (g *graph) simplify(a *value, op ir.Op, b *value) *value {
	switch {
	case op.IsLogical() && b.isBool(op == ir.And):
		return a
	case op.IsLogical() && b.constant != nil:
		return b
	case a.typ != ir.Int || a.constant != nil && op != ir.Rem:
		return nil
	case op == ir.Rem && !(a.uniform() && b.uniform()):
		return g.binary(a, ir.Sub, g.binary(g.binary(a, ir.Div, b), ir.Mul, b))
	case op == ir.Add && b.op == string(ir.Sub) && b.args[0].isInt(0):
		return g.binary(a, ir.Sub, b.args[1])
	case b.constant == nil:
		return nil
	}
	switch n := b.constant.Int; {
	case op == ir.Sub:
		return g.with(a, ir.Add, -n)
	case n == 0 && (op == ir.Add || op == ir.BitOr || op == ir.BitXor), n&31 == 0 && (op == ir.Shl || op == ir.Shr), n == 1 && (op == ir.Mul || op == ir.Div):
		return a
	case n == 0 && op == ir.Mul:
		return b
	case n == -1 && (op == ir.Mul || op == ir.Div):
		return g.binary(g.integer(0), ir.Sub, a)
	case op == ir.Add && a.op == string(ir.Add) && a.args[1].constant != nil:
		return g.with(a.args[0], ir.Add, a.args[1].constant.Int+n)
	case op == ir.BitAnd:
		return g.simplifyMask(a, uint32(n))
	}
	return nil
}

// simplifyMask sees through the masks of a pixel that is built a channel at a time.
func (g *graph) simplifyMask(a *value, mask uint32) *value {
	switch {
	case a.bits&^mask == 0:
		return a
	case a.bits&mask == 0:
		return g.integer(0)
	case a.op == string(ir.BitAnd) && a.args[1].constant != nil:
		return g.with(a.args[0], ir.BitAnd, a.args[1].constant.Int&int32(mask))
	case a.op == string(ir.BitOr) && (a.args[1].bits&^mask == 0 || a.args[1].bits&mask == 0):
		return g.binary(g.with(a.args[0], ir.BitAnd, int32(mask)), ir.BitOr, g.with(a.args[1], ir.BitAnd, int32(mask)))
	}
	return nil
}

func (g *graph) not(a *value) *value {
	if a.op == string(ir.Not) {
		return a.args[0]
	}
	return g.make(ir.Bool, string(ir.Not), func(args []ir.Expr) ir.Expr { return ir.NewUnary(ir.Not, args[0], nowhere) }, a)
}

// choose returns a where the mask is true, and b elsewhere.
func (g *graph) choose(mask, a, b *value) *value {
	switch {
	case a == b || mask.isBool(true):
		return a
	case mask.isBool(false):
		return b
	case mask.op == string(ir.Not):
		return g.choose(mask.args[0], b, a)
	}
	// if (v > 255) v = 255 is a minimum, which is cheaper and has a tighter range.
	if op := ir.Op(mask.op); a.typ == ir.Int && op.IsComparison() && op != ir.Eq && op != ir.Ne {
		less := op == ir.Lt || op == ir.Le
		if x, y := mask.args[0], mask.args[1]; x == a && y == b || x == b && y == a {
			return g.extreme(map[bool]ir.Intrinsic{true: ir.Min, false: ir.Max}[less == (x == a)], a, b)
		}
	}
	pick := ir.NewFunction(ir.RT, "Pick", a.typ, ir.Pure)
	pick.TypeArgs = []ir.Type{a.typ}
	return g.make(a.typ, opSelect, invoking(pick), mask, a, b)
}

// extreme returns a minimum or a maximum.
func (g *graph) extreme(which ir.Intrinsic, a, b *value) *value {
	if a.typ == ir.Int {
		switch {
		case which == ir.Min && a.high <= b.low, which == ir.Max && a.low >= b.high:
			return a
		case which == ir.Min && b.high <= a.low, which == ir.Max && b.low >= a.high:
			return b
		}
	}
	return g.make(a.typ, intrinsicOps[which], invoking(ir.Extreme(which, a.typ)), a, b)
}

func (g *graph) clamp(v, low, high *value) *value {
	return g.extreme(ir.Min, g.extreme(ir.Max, v, low), high)
}

// channel returns byte number index of a colour.
func (g *graph) channel(colour *value, index int) *value {
	shift := int32(8 * index)
	for colour.op == string(ir.BitAnd) && colour.args[1].constant != nil && colour.args[1].constant.Int>>shift&255 == 255 {
		colour = colour.args[0]
	}
	if colour.uniform() || colour.bits>>shift&255 == 0 {
		return g.with(g.with(g.with(colour, ir.BitAnd, 255<<shift), ir.Shr, shift), ir.BitAnd, 255)
	}
	return g.intern(&value{typ: ir.Int, op: opByte, args: []*value{colour}, index: index}, fmt.Sprint(index))
}

// placed returns a channel, clamped, in byte number index.
func (g *graph) placed(channel *value, index int) *value {
	return g.with(g.clamp(channel, g.integer(0), g.integer(255)), ir.Shl, int32(8*index))
}

// replaced returns the bits of old that are kept, with new ones added.
func (g *graph) replaced(old *value, keep int32, new *value) *value {
	return g.binary(g.with(old, ir.BitAnd, keep), ir.BitOr, new)
}

func (g *graph) alpha(colour *value) *value { return g.with(g.channel(colour, 3), ir.BitXor, 255) }

func (g *graph) rgb(args []*value) *value {
	return g.binary(g.binary(g.placed(args[0], 2), ir.BitOr, g.placed(args[1], 1)), ir.BitOr, g.placed(args[2], 0))
}

// mix is raster.Mix.
func (g *graph) mix(a, b, percent *value) *value {
	shareB := g.clamp(percent, g.integer(0), g.integer(100))
	shareA := g.binary(g.integer(100), ir.Sub, shareB)
	weightA, weightB := g.binary(shareA, ir.Mul, g.alpha(a)), g.binary(shareB, ir.Mul, g.alpha(b))
	total := g.binary(weightA, ir.Add, weightB)
	result := g.with(g.with(g.with(g.with(total, ir.Add, 50), ir.Div, 100), ir.BitXor, -1), ir.Shl, 24)
	plain := g.binary(g.binary(g.alpha(a), ir.Eq, g.alpha(b)), ir.Or, g.with(total, ir.Eq, 0))
	weightA, weightB, total = g.choose(plain, shareA, weightA), g.choose(plain, shareB, weightB), g.choose(plain, g.integer(100), total)
	for i := range 3 {
		sum := g.binary(g.binary(g.channel(a, i), ir.Mul, weightA), ir.Add, g.binary(g.channel(b, i), ir.Mul, weightB))
		mean := g.binary(g.binary(sum, ir.Add, g.with(total, ir.Shr, 1)), ir.Div, total)
		result = g.binary(result, ir.BitOr, g.with(mean, ir.Shl, int32(8*i)))
	}
	return result
}

// The intrinsics that are a single operation here.
var intrinsicOps = map[ir.Intrinsic]string{
	ir.Min: opMin, ir.Max: opMax, ir.Abs: opAbs, ir.Sqrt: opSqrt, ir.Floor: opFloor, ir.Ceil: opCeil, ir.Round: opRound,
}

// intrinsic returns the value of a pure routine, or nil if it has no vector form.
func (g *graph) intrinsic(r *ir.Routine, args []*value) *value {
	switch i := r.Intrinsic; i {
	case ir.Min, ir.Max:
		return g.extreme(i, args[0], args[1])
	case ir.Clamp:
		return g.clamp(args[0], args[1], args[2])
	case ir.Abs, ir.Sqrt, ir.Floor, ir.Ceil, ir.Round:
		return g.make(r.Result, intrinsicOps[i], invoking(r), args...)
	case ir.Red, ir.Green, ir.Blue:
		index, _ := i.Channel(ir.Blue)
		return g.channel(args[0], index)
	case ir.Alpha:
		return g.alpha(args[0])
	case ir.WithRed, ir.WithGreen, ir.WithBlue:
		index, _ := i.Channel(ir.WithBlue)
		return g.replaced(args[0], 0xffffff&^(255<<(8*index)), g.placed(args[1], index))
	case ir.RGB:
		return g.rgb(args)
	case ir.RGBA:
		return g.binary(g.with(g.placed(args[3], 3), ir.BitXor, -1<<24), ir.BitOr, g.rgb(args))
	case ir.Mix:
		return g.mix(args[0], args[1], args[2])
	}
	return nil
}
