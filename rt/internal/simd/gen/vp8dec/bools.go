package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// A reader holds a vp8dec.bools in registers.
type reader struct {
	home                     Mem
	value, span, count, next GPVirtual
	topByte                  GPVirtual // a mask, and also minus one at the scale of span
	odds                     GPVirtual // of the next decision, shifted left by oddsShift
	labels                   int
}

const (
	valueOffset, spanOffset, countOffset, dataOffset, atOffset = 0, 8, 16, 24, 48
	oddsShift                                                  = 48
)

func loadReader() *reader {
	r := &reader{home: vec.Pointer("b"), value: GP64(), span: GP64(), count: GP64(), next: GP64(), topByte: GP64(), odds: GP64()}
	MOVQ(r.home.Offset(valueOffset), r.value)
	MOVQ(r.home.Offset(spanOffset), r.span)
	MOVQ(r.home.Offset(countOffset), r.count)
	MOVQ(r.home.Offset(dataOffset), r.next)
	ADDQ(r.home.Offset(atOffset), r.next)
	MOVQ(U64(255<<56), r.topByte)
	return r
}

func (r *reader) store() {
	home := vec.Pointer("b")
	MOVQ(r.value, home.Offset(valueOffset))
	MOVQ(r.span, home.Offset(spanOffset))
	MOVQ(r.count, home.Offset(countOffset))
	SUBQ(home.Offset(dataOffset), r.next)
	MOVQ(r.next, home.Offset(atOffset))
}

// refill gets enough bits for six decisions and a sign. It has no branch to be mispredicted.
func (r *reader) refill() {
	t := GP64()
	MOVQ(Mem{Base: r.next}, t)
	BSWAPQ(t)
	SHRXQ(r.count, t, t)
	ORQ(t, r.value)
	MOVL(r.count.As32(), t.As32())
	XORL(U8(63), t.As32())
	SHRL(U8(3), t.As32())
	ADDQ(t, r.next)
	ORL(U8(56), r.count.As32())
}

// split brings the interval to full scale, and returns where it is divided. The
// product is shifted afterwards, so that it need not wait for the size of the shift.
func (r *reader) split() GPVirtual {
	shift, split := GP64(), GP64()
	LZCNTQ(r.span, shift)
	RORXQ(U8(56), r.span, split)
	IMULQ(r.odds, split)
	ADDQ(r.topByte, r.odds)
	SHLXQ(shift, split, split)
	SUBQ(r.odds, split)
	ANDQ(r.topByte, split)
	SHLXQ(shift, r.value, r.value)
	SHLXQ(shift, r.span, r.span)
	SUBQ(shift, r.count)
	return split
}

// splitFull is split for an interval that is at full scale.
func (r *reader) splitFull() GPVirtual {
	split := GP64()
	RORXQ(U8(56), r.span, split)
	IMULQ(r.odds, split)
	ADDQ(r.topByte, r.odds)
	SUBQ(r.odds, split)
	ANDQ(r.topByte, split)
	return split
}

// An outcome is the code that follows a decision, which must end with a jump.
type outcome struct {
	odds Op // of its own first decision, if it has one
	code func()
}

// branch decides. It loads the odds of both outcomes first, since time after a
// mispredicted branch is dear and time before it is free.
func (r *reader) branch(split GPVirtual, zero, one outcome) {
	r.labels++
	label, other := fmt.Sprint("zero", r.labels), GP64()
	if zero.odds != nil {
		MOVQ(zero.odds, other)
	}
	if one.odds != nil {
		MOVQ(one.odds, r.odds)
	}
	CMPQ(r.value, split)
	JB(LabelRef(label))
	SUBQ(split, r.span)
	SUBQ(split, r.value)
	one.code()
	Label(label)
	MOVQ(split, r.span)
	if zero.odds != nil {
		MOVQ(other, r.odds)
	}
	zero.code()
}

func (r *reader) decide(zero, one outcome) { r.branch(r.split(), zero, one) }

// shiftIn appends a decision to a number, without a branch.
func (r *reader) shiftIn(number GPVirtual) {
	split, rest := r.split(), GP64()
	SUBQ(split, r.span)
	MOVQ(r.value, rest)
	SUBQ(split, rest)
	CMOVQCS(split, r.span)
	CMOVQCC(rest, r.value)
	CMC()
	ADCL(number.As32(), number.As32())
}

// sign negates a level at even odds. Either half of the interval needs a shift by
// one, so it leaves that at full scale.
func (r *reader) sign(level GPVirtual) {
	t, positive := GP64(), GP64()
	LZCNTQ(r.span, t)
	SHLXQ(t, r.value, r.value)
	SHLXQ(t, r.span, r.span)
	SUBQ(t, r.count)
	DECQ(r.count)
	MOVQ(r.span, positive)
	SUBQ(r.topByte, positive)
	BTRQ(U8(56), positive)
	BTRQ(U8(56), r.span)
	RORXQ(U8(1), positive, r.odds)
	MOVQ(r.value, t)
	SUBQ(r.odds, t)
	CMOVQCS(positive, r.span)
	CMOVQCC(t, r.value)
	SBBL(t.As32(), t.As32())
	ADDQ(r.value, r.value)
	NOTL(t.As32())
	XORL(t.As32(), level.As32())
	SUBL(t.As32(), level.As32())
}

func jump(label string) func() { return func() { JMP(LabelRef(label)) } }
