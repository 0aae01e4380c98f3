package vector

import (
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A kernel may take for granted whatever its setup function checks. Where a
// check fails, the scalar loop does the work.

func (x *executor) guard(faults *value) {
	if !slices.Contains(x.guards, faults) {
		x.guards = append(x.guards, faults)
	}
}

// require keeps the kernel to the rows, and the part of a row, where a test has
// one outcome. It reports whether it could.
func (x *executor) require(test *value, holds bool) bool {
	switch op := ir.Op(test.op); {
	case test.constant != nil:
		return test.isBool(holds)
	case test.uniform() && holds:
		x.guard(x.not(test))
	case test.uniform():
		x.guard(test)
	case op == ir.Not:
		return x.require(test.args[0], !holds)
	case op == ir.And && holds, op == ir.Or && !holds:
		return x.require(test.args[0], holds) && x.require(test.args[1], holds)
	case op == ir.And, op == ir.Or:
		return x.require(test.args[1], holds) // one side decides, and this is the innermost test
	default:
		x.edgesDiffer = true
		return x.assume(test, holds)
	}
	return true
}

// settle decides a test such as x - 1 <= x + 1, whose sides differ by a
// constant, by requiring that the one does not wrap on its way to the other.
func (x *executor) settle(test *value) *value {
	op := ir.Op(test.op)
	if op.Mirrored() == "" || test.args[0].typ != ir.Int {
		return test
	}
	for _, left := range x.readings(test.args[0]) {
		for _, right := range x.readings(test.args[1]) {
			gap := right.offset - left.offset
			if left.base == right.base && left.base.constant == nil && x.require(left.when, true) && x.require(right.when, true) && x.requireRoom(test.args[0], gap) {
				return x.with(x.integer(0), op, gap)
			}
		}
	}
	return test
}

// A reading says that a value is base + offset, when a test holds.
type reading struct {
	base, when *value
	offset     int32
}

// readings looks through the min or max that keeps a window inside the picture.
func (g *graph) readings(v *value) []reading {
	base, offset := splitConstant(g, v)
	all := []reading{{base, g.boolean(true), offset}}
	if wins := map[string]ir.Op{opMin: ir.Le, opMax: ir.Ge}[base.op]; wins != "" {
		for i, arm := range base.args {
			inner, more := splitConstant(g, arm)
			all = append(all, reading{inner, g.binary(arm, wins, base.args[1-i]), offset + more})
		}
	}
	return all
}

// requireRoom requires that v + gap does not wrap.
func (x *executor) requireRoom(v *value, gap int32) bool {
	if gap < 0 {
		return x.require(x.with(v, ir.Ge, math.MinInt32-gap), true)
	}
	return gap == 0 || x.require(x.with(v, ir.Le, math.MaxInt32-gap), true)
}

// divisor returns a value that is never zero, and is d wherever the division is reached.
func (x *executor) divisor(d *value) *value {
	switch {
	case d.excludesZero():
		return d
	case d.uniform() && d.constant == nil:
		x.guard(x.with(d, ir.Eq, 0))
		return d
	case d.constant == nil && rulesOutZero(x.now.mask, true, d):
		return x.choose(x.with(d, ir.Eq, 0), x.integer(1), d)
	case d.op == opSelect:
		// A count of the neighbours that lie inside the picture is not zero away from the edges.
		for i, arm := range d.args[1:] {
			if arm.excludesZero() && x.require(d.args[0], i == 0) {
				return arm
			}
		}
	}
	refuse(x.at, "divides by a number that may be zero at some pixel")
	return nil
}

func (v *value) excludesZero() bool { return v.low > 0 || v.high < 0 }

// rulesOutZero reports whether the outcome of a test shows that d is not zero.
func rulesOutZero(test *value, holds bool, d *value) bool {
	op := ir.Op(test.op)
	switch {
	case op == ir.Not:
		return rulesOutZero(test.args[0], !holds, d)
	case op == ir.And && holds, op == ir.Or && !holds:
		return rulesOutZero(test.args[0], holds, d) || rulesOutZero(test.args[1], holds, d)
	case !op.IsComparison():
		return false
	}
	sides := []ir.Expr{number(0), number(0)}
	for i, side := range test.args {
		if side.constant != nil {
			sides[i] = side.constant
		} else if side != d {
			return false
		}
	}
	return slices.Contains(test.args, d) && ir.NewBinary(sides[0], op, sides[1], nowhere).Const().Bool != holds
}
