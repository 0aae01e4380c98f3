package vector

import (
	"math"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Eight reals take two registers, so each operation on them is made twice.

const signBit = 1 << 63

// part returns four of eight integers, in the lower half of a register.
func (s *selector) part(n *node, half int) *node {
	if half == 0 {
		return n
	}
	return s.emit("VEXTRACTI128", 1, "YX", n)
}

func (s *selector) toReal(n *node, half int) *node {
	return s.emit("VCVTDQ2PD", -1, "xY", s.part(n, half))
}

// toInts truncates reals. What is out of range gives the lowest integer.
func (s *selector) toInts(halves [2]*node) *node {
	low, high := s.emit("VCVTTPD2DQY", -1, "yX", halves[0]), s.emit("VCVTTPD2DQY", -1, "yX", halves[1])
	return s.emit("VINSERTI128", 1, "xYY", high, low)
}

func (s *selector) negate(x *node) *node { return s.either("VXORPD", x, s.words(signBit)) }

// least is Go's min: the instruction alone would lose a NaN or the sign of a zero.
func (s *selector) least(a, b *node) *node {
	return s.either("VORPD", s.op("VMINPD", a, b), s.op("VMINPD", b, a))
}

// half selects the lower or upper four of a real value.
func (s *selector) half(v *value, half int) *node {
	switch v.op {
	case opToReal:
		return s.toReal(s.ints(v.args[0]), half)
	case opSelect:
		mask := s.emit("VPMOVSXDQ", -1, "xY", s.part(s.ints(v.args[0]), half))
		return s.blend(mask, s.of(v.args[1])[half], s.of(v.args[2])[half])
	}
	a, b := s.of(v.args[0])[half], s.of(v.args[len(v.args)-1])[half]
	switch v.op {
	case opNegate:
		return s.negate(a)
	case opAbs:
		return s.either("VANDPD", a, s.words(signBit-1))
	case opSqrt:
		return s.emit("VSQRTPD", -1, "yY", a)
	case opMin:
		return s.least(a, b)
	case opMax:
		return s.negate(s.least(s.negate(a), s.negate(b)))
	case string(ir.Add):
		return s.either("VADDPD", a, b)
	case string(ir.Mul):
		return s.either("VMULPD", a, b)
	case string(ir.Sub):
		return s.op("VSUBPD", a, b)
	}
	return s.op("VDIVPD", a, b)
}

// VCMPPD's codes. Only != holds for a NaN.
var predicates = map[ir.Op]int{ir.Eq: 0x00, ir.Ne: 0x04, ir.Lt: 0x11, ir.Le: 0x12, ir.Ge: 0x1d, ir.Gt: 0x1e}

// fromReals selects a comparison of reals, or a conversion to integers.
func (s *selector) fromReals(v *value) *node {
	halves := s.of(v.args[0])
	if predicate, ok := predicates[ir.Op(v.op)]; ok {
		for i, b := range s.of(v.args[1]) {
			halves[i] = s.emit("VCMPPD", predicate, "yYY", b, halves[i])
		}
		// Take a word from each mask, and put the pairs back in order.
		return s.emit("VPERMQ", 0xd8, "yY", s.emit("VSHUFPS", 0x88, "yYY", halves[1], halves[0]))
	}
	for i, x := range halves {
		switch v.op {
		case opFloor:
			x = s.emit("VROUNDPD", 9, "yY", x)
		case opCeil:
			x = s.emit("VROUNDPD", 10, "yY", x)
		case opRound:
			// Just under a half, since a half would round up what lies just below one.
			nudge := s.either("VORPD", s.either("VANDPD", x, s.words(signBit)), s.real(math.Nextafter(0.5, 0)))
			x = s.either("VADDPD", x, nudge)
		}
		// NaN becomes 0, and what is too large saturates.
		x = s.either("VANDPD", x, s.emit("VCMPPD", predicates[ir.Eq], "yYY", x, x))
		halves[i] = s.op("VMINPD", x, s.real(math.MaxInt32))
	}
	return s.toInts(halves)
}
