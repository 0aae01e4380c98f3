package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

func undoUp() {
	r := beginFilter("undoUpAVX2", "")
	Repeat("more", r.size, 32, func(i Register) {
		VMOVDQU(Do(VPADDB, Do(VMOVDQU, r.residues.Idx(i, 1)), r.up.Idx(i, 1)), r.here.Idx(i, 1))
	})
	End()
}

// undoLeft sums 16 bytes at a time: each adds the one that is 1, 2, 4 and then 8
// pixels before it, and last the total of its channel from the vector before.
func undoLeft() {
	r := beginFilter("undoLeftAVX2", "")
	places := Half(VMOVDQU, table(func(i int) int { return i % 16 }))
	reach := Half(VPBROADCASTB, Half(VMOVQ, r.pixel))
	start := Half(VPSUBB, Half(VMOVDQU, Fixed[uint8](16)), reach)
	var shifts []VecVirtual
	for range 4 {
		shifts = append(shifts, Half(VPSUBB, places, reach)) // where that is negative, a shuffle gives zero
		reach = Half(VPADDB, reach, reach)
	}
	channels := places
	for i := range shifts { // a remainder, by long division
		channels = Half(VPMINUB, channels, Half(VPSUBB, channels, Half(VPSUBB, places, shifts[len(shifts)-1-i])))
	}
	carry, latest := Half(VPSHUFB, Half(VMOVQ, r.left), channels), Half(VPADDB, channels, start)
	Repeat("more", r.size, 16, func(i Register) {
		v := Half(VMOVDQU, r.residues.Idx(i, 1))
		for _, shift := range shifts {
			VPADDB(Half(VPSHUFB, v, shift), v, v)
		}
		VPADDB(carry, v, v)
		VMOVDQU(v, r.here.Idx(i, 1))
		VPSHUFB(latest, v, carry)
	})
	End()
}

// The other two go a pixel at a time, whatever its size, and spoil some bytes after it.

// undoAverage works on complements, as average does.
func undoAverage() {
	r, i := beginFilter("undoAverageAVX2", ""), GP64()
	ones := Half(VMOVDQU, Fixed[int8](-1))
	left := Half(VPXOR, ones, Half(VMOVQ, r.left))
	XORQ(i, i)
	Label("more")
	VPAVGB(Half(VPXOR, ones, Half(VMOVQ, r.up.Idx(i, 1))), left, left)
	VPSUBB(Half(VMOVQ, r.residues.Idx(i, 1)), left, left)
	VMOVQ(Half(VPXOR, left, ones), r.here.Idx(i, 1))
	ADDQ(r.pixel, i)
	CMPQ(i, r.size)
	JB(LabelRef("more"))
	End()
}

// paethGroup holds a whole number of pixels of any size that PNG has.
const paethGroup = 24

// undoPaeth keeps the pixel on the left in words. Graphics are mostly groups that
// have no residues and a left pixel that equals the corner, and those repeat the row above.
func undoPaeth() {
	r, i, end, channels := beginFilter("undoPaethAVX2", ""), GP64(), GP64(), GP32()
	left := Half(VPMOVZXBW, r.left)
	MOVL(U32(0xffff), channels)
	LEAQ(Mem{Base: r.pixel, Index: r.pixel, Scale: 1}, end)
	BZHIL(end.As32(), channels, channels)
	XORQ(i, i)

	Label("group")
	LEAQ(Mem{Base: i, Disp: paethGroup}, end)
	VPTEST(Do(VMOVDQU, r.residues.Idx(i, 1)), Do(VMOVDQU, table(func(i int) int { return min(i/paethGroup, 1) - 1 })))
	JNZ(LabelRef("pixel"))
	same := GP32()
	VPMOVMSKB(Half(VPCMPEQW, left, Half(VPMOVZXBW, r.corner.Idx(i, 1))), same)
	ANDNL(channels, same, same)
	JNZ(LabelRef("pixel"))
	VMOVDQU(Do(VMOVDQU, r.up.Idx(i, 1)), r.here.Idx(i, 1))
	MOVQ(end, i)
	VPMOVZXBW(r.corner.Idx(i, 1), left)
	JMP(LabelRef("next"))

	Label("pixel")
	up, corner := Half(VPMOVZXBW, r.up.Idx(i, 1)), Half(VPMOVZXBW, r.corner.Idx(i, 1))
	rise, run := Half(VPSUBW, up, corner), Half(VPSUBW, left, corner)
	leftError, upError, cornerError := Half(VPABSW, rise), Half(VPABSW, run), Half(VPABSW, Half(VPADDW, rise, run))
	choice := Half(VPBLENDVB, left, up, Half(VPCMPGTW, leftError, upError))
	choice = Half(VPBLENDVB, choice, corner, Half(VPCMPGTW, Half(VPMINSW, leftError, upError), cornerError))
	VPADDB(Half(VPMOVZXBW, r.residues.Idx(i, 1)), choice, left)
	VMOVQ(Half(VPACKUSWB, left, left), r.here.Idx(i, 1))
	ADDQ(r.pixel, i)
	CMPQ(i, end)
	JB(LabelRef("pixel"))

	Label("next")
	CMPQ(i, r.size)
	JB(LabelRef("group"))
	End()
}
