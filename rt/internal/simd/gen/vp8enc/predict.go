package main

import (
	"fmt"

	. "github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func guessWhole() {
	Kernel("guessWholeAVX2", "func(t, src, s, l *byte, modes int) uint32")
	t, src, s, l, modes := Pointer("t"), Pointer("src"), Pointer("s"), Pointer("l"), Load(Param("modes"), GP64())
	pick := func(side, i int) Op { return Do(VPSHUFB, Do(VBROADCASTI128, s.Offset(16*side)), vector(l, i)) }
	var above, left [4]Op
	for i := range 4 {
		above[i], left[i] = pick(0, i), pick(1, 4+i)
	}
	corner, flat := pick(2, 8), pick(2, 9)
	eachSample := func(mode int, use func(i int, guessed, missed Op)) {
		for i := range 16 {
			guessed := []Op{flat, nil, above[i%4], left[i/4]}[mode]
			if guessed == nil {
				guessed = clamp(add(above[i%4], sub(left[i/4], corner)))
			}
			use(i, guessed, sub(Do(VMOVDQU, vector(src, i)), guessed))
		}
	}
	best := GP32()
	MOVL(U32(1<<32-1), best)
	for mode := range 4 {
		TESTQ(U32(1<<mode), modes)
		JZ(LabelRef(fmt.Sprint("after", mode)))
		squares := Zero()
		eachSample(mode, func(_ int, _, missed Op) { VPADDD(Do(VPMADDWD, missed, missed), squares, squares) })
		score := fold(VPADDD, squares)
		SHLL(U8(2), score)
		ORL(U8(mode), score)
		CMPL(score, best)
		CMOVLCS(score, best)
		CMPL(best, U8(4))
		JB(LabelRef("chosen"))
		Label(fmt.Sprint("after", mode))
	}
	Label("chosen")
	Store(best, ReturnIndex(0))
	ANDL(U8(3), best)
	for mode := range 4 {
		CMPL(best, U8(mode))
		JNE(LabelRef(fmt.Sprint("not", mode)))
		eachSample(mode, func(i int, guessed, missed Op) {
			VMOVDQU(guessed, vector(t, guess+i))
			VMOVDQU(missed, vector(t, miss+i))
		})
		Label(fmt.Sprint("not", mode))
	}
	End()
}

func guessBlock() {
	Kernel("guessBlockAVX2", "func(t, src *byte, block int, low, high uint64, picks *byte)")
	t, src, block, picks := Pointer("t"), Pointer("src"), Load(Param("block"), GP64()), Pointer("picks")
	half := Half(VPINSRQ, Half(VMOVQ, Load(Param("low"), GP64())), Load(Param("high"), GP64()), U8(1))
	edge := Do(VINSERTI128, half.AsY(), half, U8(1))
	next, third := Do(VPSRLDQ, edge, U8(1)), Do(VPSRLDQ, edge, U8(2))
	outer := Do(VPSUBB, Do(VPAVGB, edge, third), Do(VPAND, Do(VPXOR, edge, third), Fixed[uint8](1)))
	sum := Do(VPSADBW, Do(VPSHUFB, edge, Fixed[int8](1, 2, 3, 4, 6, 7, 8, 9)), Zero())
	flat := Do(VPSLLDQ, Do(VPMULHRSW, sum, Fixed[int16](1<<12)), U8(15))
	words := func(place func(i int8) int8) Op {
		var order []int8
		for i := range int8(16) {
			order = append(order, place(i), -1)
		}
		return Do(VPSHUFB, edge, Fixed(order...))
	}
	motion := sub(add(words(func(i int8) int8 { return 4 - i/4 }), words(func(i int8) int8 { return 6 + i%4 })), words(func(int8) int8 { return 5 }))
	sources := []Op{Do(VPOR, Do(VPAVGB, outer, next), flat), Do(VPAVGB, edge, next), Do(VPERMQ, Do(VPACKUSWB, motion, motion), U8(0b10001000))}
	for i := range 16 {
		part := func(k int) Op { return Do(VPSHUFB, sources[k], vector(picks, 3*i+k)) }
		guessed := Do(VPOR, Do(VPOR, part(0), part(1)), part(2))
		VMOVDQU(guessed, vector(t, guess+i))
		VMOVDQU(sub(Do(VPBROADCASTW, vector(src, i).Idx(block, 2)), guessed), vector(t, miss+i))
	}
	End()
}

func cheapest() {
	Kernel("cheapestAVX2", "func(t, prices *byte) uint32")
	sums := Do(VPADDUSW, Do(VMOVDQU, vector(Pointer("t"), costs)), Pointer("prices"))
	low, high := GP32(), GP32()
	VMOVD(Half(VPHMINPOSUW, sums.AsX()), low)
	VMOVD(Half(VPHMINPOSUW, Half(VEXTRACTI128, sums, U8(1))), high)
	ADDL(U32(8<<16), high)
	CMPW(high.As16(), low.As16())
	CMOVLCS(high, low)
	Store(low, ReturnIndex(0))
	End()
}
