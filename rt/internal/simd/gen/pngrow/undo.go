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

// eachPixel emits a loop that goes a pixel at a time, whatever its size, and spoils some bytes after it.
func (r rows) eachPixel(undo func(i Register) VecVirtual) {
	i := GP64()
	XORQ(i, i)
	Label("more")
	VMOVQ(undo(i), r.here.Idx(i, 1))
	ADDQ(r.pixel, i)
	CMPQ(i, r.size)
	JB(LabelRef("more"))
	End()
}

// undoAverage works on complements, as average does.
func undoAverage() {
	r := beginFilter("undoAverageAVX2", "")
	ones := Half(VMOVDQU, Fixed[int8](-1))
	left := Half(VPXOR, ones, Half(VMOVQ, r.left))
	r.eachPixel(func(i Register) VecVirtual {
		VPAVGB(Half(VPXOR, ones, Half(VMOVQ, r.up.Idx(i, 1))), left, left)
		VPSUBB(Half(VMOVQ, r.residues.Idx(i, 1)), left, left)
		return Half(VPXOR, left, ones)
	})
}

// undoPaeth works in words, which makes the chain from one pixel to the next shortest.
func undoPaeth() {
	r := beginFilter("undoPaethAVX2", "")
	left := Half(VPMOVZXBW, r.left)
	r.eachPixel(func(i Register) VecVirtual {
		up, corner := Half(VPMOVZXBW, r.up.Idx(i, 1)), Half(VPMOVZXBW, r.corner.Idx(i, 1))
		rise, run := Half(VPSUBW, up, corner), Half(VPSUBW, left, corner)
		leftError, upError, cornerError := Half(VPABSW, rise), Half(VPABSW, run), Half(VPABSW, Half(VPADDW, rise, run))
		choice := Half(VPBLENDVB, left, up, Half(VPCMPGTW, leftError, upError))
		choice = Half(VPBLENDVB, choice, corner, Half(VPCMPGTW, Half(VPMINSW, leftError, upError), cornerError))
		VPADDB(Half(VPMOVZXBW, r.residues.Idx(i, 1)), choice, left)
		return Half(VPACKUSWB, left, left)
	})
}
