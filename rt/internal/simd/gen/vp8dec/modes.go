package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

func blockModes() {
	const modes, nodes = 10, 9
	vec.Kernel("blockModesAVX2", "func(b, odds, modes, above, left *byte)")
	r, i, mode, tree := loadReader(), GP64(), GP64(), Mem{Base: GP64()}
	// neighbour returns the mode above or to the left of block i.
	neighbour := func(side string) Mem {
		at := GP64()
		MOVQ(i, at)
		if side == "above" {
			ANDL(U8(3), at.As32())
		} else {
			SHRL(U8(2), at.As32())
		}
		return vec.Pointer(side).Idx(at, 1)
	}
	leaf := func(m int) outcome {
		return outcome{code: func() {
			MOVL(U32(m), mode.As32())
			JMP(LabelRef("found"))
		}}
	}
	fork := func(node int, zero, one outcome) outcome {
		return outcome{code: func() {
			if node%6 == 0 {
				r.refill()
			}
			MOVBLZX(tree.Offset(node), r.odds.As32())
			SHLQ(U8(oddsShift), r.odds)
			r.decide(zero, one)
		}}
	}

	XORL(i.As32(), i.As32())
	Label("row")
	MOVBLZX(neighbour("left"), mode.As32())
	Label("block")
	MOVBQZX(neighbour("above"), tree.Base)
	IMUL3Q(U32(modes*nodes), tree.Base, tree.Base)
	ADDQ(vec.Pointer("odds").Base, tree.Base)
	LEAQ(Mem{Base: mode, Index: mode, Scale: nodes - 1}, mode)
	ADDQ(mode, tree.Base)
	fork(0, leaf(0), fork(1, leaf(1), fork(2, leaf(2), fork(3,
		fork(4, leaf(3), fork(5, leaf(4), leaf(5))),
		fork(6, leaf(6), fork(7, leaf(7), fork(8, leaf(8), leaf(9)))))))).code()

	Label("found")
	MOVB(mode.As8(), vec.Pointer("modes").Idx(i, 1))
	MOVB(mode.As8(), neighbour("above"))
	MOVB(mode.As8(), neighbour("left"))
	INCQ(i)
	TESTQ(U32(3), i)
	JNZ(LabelRef("block"))
	CMPQ(i, U8(16))
	JB(LabelRef("row"))
	r.store()
	RET()
}
