package vector

import (
	"math"
	"math/bits"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Three channels at once
//
// Filters and blends do the same sums on red, green and blue, and those mostly
// fit in 16 bits. Two registers of words then hold what would take three of
// integers, one instruction both picks a byte and weights it, and another
// clamps and packs the result. A 3x3 convolution takes half the instructions.

// A triple is one step of the sum for each of blue, green and red.
type triple [3]*value

// Words hold blue and red in the first register, and green in the second.
// They are right modulo 2^16, which is enough for sums and products.
type words [2]*node

// pixel selects an OR that builds a pixel from three like channels, or returns nil.
func (s *selector) pixel(v *value) *node {
	var channels triple
	var rest []*value
	for _, term := range orTerms(v) {
		index := 0
		if term.op == string(ir.Shl) && (term.args[1].isInt(8) || term.args[1].isInt(16)) {
			index = int(term.args[1].low / 8)
		}
		if channel := unshifted(term, index); channel.bits <= 255 && channels[index] == nil {
			channels[index] = unclamped(channel)
		} else {
			rest = append(rest, term)
		}
	}
	if channels[0] == nil || channels[1] == nil || channels[2] == nil || !channels.fit() {
		return nil
	}
	w, ok := s.wordsOf(channels, true)
	if !ok {
		return nil
	}
	// Packing clamps. Each half then has four pixels' blue and red, and then their green.
	order := func(i uint64) uint64 { return 0x80<<24 | (2*i+1)<<16 | (8+2*i)<<8 | 2*i }
	first, second := order(0)|order(1)<<32, order(2)|order(3)<<32
	n := s.op("VPSHUFB", s.op("VPACKUSWB", w[0], w[1]), s.constant([4]uint64{first, second, first, second}))
	for _, term := range rest {
		n = s.either("VPOR", n, s.ints(term))
	}
	return n
}

func orTerms(v *value) []*value {
	if v.op == string(ir.BitOr) && !v.uniform() {
		return append(orTerms(v.args[0]), orTerms(v.args[1])...)
	}
	return []*value{v}
}

func unshifted(term *value, index int) *value {
	if index == 0 {
		return term
	}
	return term.args[0]
}

// unclamped takes off a channel's limits of 0 and 255.
func unclamped(v *value) *value {
	for i, arg := range v.args {
		if v.op == opMin && arg.isInt(255) || v.op == opMax && arg.isInt(0) {
			return unclamped(v.args[1-i])
		}
	}
	return v
}

func (t triple) all(test func(*value) bool) bool { return test(t[0]) && test(t[1]) && test(t[2]) }

// fit reports whether the words are the values, and not only their low bits.
func (t triple) fit() bool { return t.all(func(v *value) bool { return v.size() <= math.MaxInt16 }) }

func (t triple) arg(i int) triple { return triple{t[0].args[i], t[1].args[i], t[2].args[i]} }

// colour returns the value whose three channels these are, or nil.
func (t triple) colour() *value {
	for i, v := range t {
		if v.op != opByte || v.index != i || v.args[0] != t[0].args[0] {
			return nil
		}
	}
	return t[0].args[0]
}

func (s *selector) word(low, high int64) *node {
	return s.int(int32(uint32(uint16(low)) | uint32(uint16(high))<<16))
}

// wordsOf computes a triple, if it can. A result that will be clamped need not be
// exact where it is negative.
func (s *selector) wordsOf(t triple, clamped bool) (words, bool) {
	w, known := s.triples[t]
	if !known || clamped {
		if w = s.selectWords(t, clamped); !clamped {
			s.triples[t] = w
		}
	}
	return w, w[0] != nil
}

var wordOps = map[string]struct {
	name  string
	exact bool // it needs its operands whole
}{
	string(ir.Add): {"VPADDW", false}, string(ir.Sub): {"VPSUBW", false}, string(ir.Mul): {"VPMULLW", false},
	opMin: {"VPMINSW", true}, opMax: {"VPMAXSW", true},
}

func (s *selector) selectWords(t triple, clamped bool) words {
	switch op := t[0].op; {
	case t.all(func(v *value) bool { return v.constant != nil }):
		return words{s.word(t[0].low, t[2].low), s.word(t[1].low, 0)}
	case t.colour() != nil:
		n := s.ints(t.colour())
		green := s.shift("VPSRLW", n, 8) // which loads n for both
		return words{s.op("VPAND", n, s.word(255, 255)), green}
	case t[0] == t[1] && t[1] == t[2]:
		n := s.ints(t[0])
		return words{s.emit("VPBLENDW", 0xaa, "yYY", s.shift("VPSLLD", n, 16), n), n}
	case !t.all(func(v *value) bool { return v.op == op && v.typ == ir.Int }):
	case op == string(ir.Mul) && t.arg(0).colour() != nil && t.arg(1).all(isSmallWeight):
		n, by := s.ints(t.arg(0).colour()), t.arg(1)
		return words{s.op("VPMADDUBSW", n, s.word(by[0].low&255, by[2].low&255)), s.op("VPMADDUBSW", n, s.word(by[1].low<<8, 0))}
	case wordOps[op].name != "" && (!wordOps[op].exact || t.arg(0).fit() && t.arg(1).fit()):
		// The left goes first, since a long sum leans that way and would hold a register for each term.
		if _, ok := s.wordsOf(t.arg(0), false); !ok {
			break
		}
		if b, ok := s.wordsOf(t.arg(1), false); ok {
			return s.eachWord(t.arg(0), func(i int, a *node) *node { return s.op(wordOps[op].name, a, b[i]) })
		}
	case op == opAbs && t.arg(0).fit():
		return s.eachWord(t.arg(0), func(_ int, a *node) *node { return s.emit("VPABSW", -1, "yY", a) })
	case op == string(ir.Shr) || op == string(ir.Div):
		if by := t.arg(1); by[0].constant != nil && by[0] == by[1] && by[1] == by[2] && t.arg(0).fit() {
			return s.divideWords(t.arg(0), ir.Op(op), by[0].low, clamped)
		}
	}
	return words{}
}

// A byte times such a weight cannot saturate.
func isSmallWeight(v *value) bool { return v.constant != nil && v.size() <= math.MaxInt8 }

func (s *selector) eachWord(t triple, change func(int, *node) *node) words {
	w, ok := s.wordsOf(t, false)
	if !ok {
		return words{}
	}
	return words{change(0, w[0]), change(1, w[1])}
}

func (s *selector) divideWords(t triple, op ir.Op, by int64, clamped bool) words {
	positive := t.all(func(v *value) bool { return v.low >= 0 })
	count := int(by & 31)
	if op == ir.Div {
		if by <= 0 || by > math.MaxInt16 || !positive && !clamped {
			return words{}
		}
		count = bits.Len64(uint64(by)) - 1
	}
	if op == ir.Shr || by == 1<<count {
		return s.eachWord(t, func(_ int, a *node) *node { return s.shift("VPSRAW", a, count) })
	}
	// The multiplier is too large by less than 1, which cannot show below 2^15.
	multiplier := 1<<(16+count)/by + 1
	return s.eachWord(t, func(_ int, a *node) *node {
		if !positive {
			a = s.either("VPMAXSW", a, s.int(0))
		}
		return s.shift("VPSRLW", s.either("VPMULHUW", a, s.word(multiplier, multiplier)), count)
	})
}
