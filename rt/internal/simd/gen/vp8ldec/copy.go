package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// amount turns a symbol into a length or a distance, without a branch.
func (r *pixelReader) amount(symbol GPVirtual) {
	extra, t := GP64(), GP64()
	XORQ(t, t)
	MOVQ(symbol, extra)
	SHRQ(U8(1), extra)
	SUBQ(U8(1), extra)
	CMOVQCS(t, extra)
	SUBQ(extra, symbol)
	SUBQ(extra, symbol)
	SHLXQ(extra, symbol, symbol)
	BZHIQ(extra, r.bits, t)
	r.drop(extra)
	LEAQ(Mem{Base: symbol, Index: t, Scale: 1, Disp: 1}, symbol)
}

func (r *pixelReader) readCopy() (length, back GPVirtual) {
	length, back = r.argb, GP64()
	SUBQ(U32(literals), length)
	r.amount(length)
	r.refill()
	r.symbol(distance, back)
	r.amount(back)
	// The load is in bounds even where it is not wanted.
	near := GP64()
	MOVBQZX(back.As8(), near)
	MOVLQZX(r.coded.Offset(nearbyField-4).Idx(near, 4), near)
	SUBQ(U8(nearbyCount), back)
	CMOVQLE(near, back)
	return length, back
}

// copyBack leaves to its caller a copy that comes near the limit or wraps around the ring.
func (r *pixelReader) copyBack(length, back GPVirtual) {
	from, end := GP64(), GP64()
	LEAQ(Mem{Base: r.at, Index: length, Scale: 1, Disp: 8}, end)
	CMPQ(end, r.coded.Offset(limitField))
	JA(LabelRef("hard"))
	SUBQ(U8(8), end)
	MOVQ(r.at, from)
	SUBQ(back, from)
	JB(LabelRef("hard"))

	loop := func(label string, step U8, body func()) {
		Label(label)
		body()
		ADDQ(step, from)
		ADDQ(step, r.at)
		CMPQ(r.at, end)
		JB(LabelRef(label))
		JMP(LabelRef("copied"))
	}
	CMPQ(back, U8(8))
	JB(LabelRef("near"))
	loop("vectors", 8, func() { VMOVDQU(vec.Do(VMOVDQU, r.ring.Idx(from, 4)), r.ring.Idx(r.at, 4)) })
	Label("near")
	CMPQ(back, U8(1))
	JNE(LabelRef("singles"))
	same := vec.Do(VPBROADCASTD, r.ring.Idx(from, 4))
	loop("run", 8, func() { VMOVDQU(same, r.ring.Idx(r.at, 4)) })
	loop("singles", 1, func() { VMOVD(vec.Half(VMOVD, r.ring.Idx(from, 4)), r.ring.Idx(r.at, 4)) })

	Label("hard")
	MOVQ(length, r.coded.Offset(lengthField))
	MOVQ(back, r.coded.Offset(distanceField))
	JMP(LabelRef("done"))

	Label("copied")
	CMPQ(length, back)
	CMOVQHI(back, length)
	r.rememberLast(length, back, end)
}

// rememberLast caches the last n pixels of a copy. It reads their sources, which were
// stored longer ago, and passes over eight that are each the same as the next.
func (r *pixelReader) rememberLast(n, back, end GPVirtual) {
	MOVQ(end, r.at)
	shift := load(r.coded.Offset(cacheShiftField))
	CMPQ(shift, U8(32))
	JE(LabelRef("next"))
	SUBQ(back, end)
	LEAQ(r.ring.Idx(end, 4), end)
	NEGQ(n)
	source, argb := Mem{Base: end, Index: n, Scale: 4}, GP64()
	one := func(i int) {
		MOVL(source.Offset(4*i), argb.As32())
		r.remember(argb, shift)
	}
	Label("eight")
	CMPQ(n, I8(-8))
	JGE(LabelRef("one"))
	changes := vec.Do(VPXOR, vec.Do(VMOVDQU, source), source.Offset(4))
	VPTEST(changes, changes)
	JZ(LabelRef("passed"))
	for i := range 8 {
		one(i)
	}
	Label("passed")
	ADDQ(U8(8), n)
	JMP(LabelRef("eight"))
	Label("one")
	one(0)
	INCQ(n)
	JNZ(LabelRef("one"))
	JMP(LabelRef("next"))
}
