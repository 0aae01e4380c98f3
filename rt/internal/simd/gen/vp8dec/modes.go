package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// blockModes reads a row of four blocks in each turn of its loop.
func blockModes() {
	const treeSize, modes = 9 * 8, 10
	vec.Kernel("blockModesAVX2", "func(b, odds, modes, above, left *byte)")
	r, y, tree, next := loadReader(), GP64(), Mem{Base: GP64()}, Mem{Base: GP64()}
	above, mode := vec.Pointer("above"), GP64()
	// under finds the trees for a block, by the mode above it.
	under := func(x int) {
		MOVBQZX(above.Offset(x), next.Base)
		IMUL3Q(U32(modes*treeSize), next.Base, next.Base)
		ADDQ(vec.Pointer("odds").Base, next.Base)
	}
	fork := func(node int, zero, one outcome) outcome {
		return outcome{tree.Offset(8 * node), func() {
			if node%6 == 0 {
				r.refill()
			}
			r.decide(zero, one)
		}}
	}

	XORL(y.As32(), y.As32())
	Label("row")
	under(0)
	MOVBQZX(vec.Pointer("left").Idx(y, 1), tree.Base)
	IMUL3Q(U32(treeSize), tree.Base, tree.Base)
	ADDQ(next.Base, tree.Base)
	MOVQ(tree, r.odds)
	for x := range 4 {
		found := fmt.Sprint("found", x)
		leaf := func(m int) outcome {
			return outcome{next.Offset(m * treeSize), func() {
				LEAQ(next.Offset(m*treeSize), tree.Base)
				MOVL(U32(m), mode.As32())
				JMP(LabelRef(found))
			}}
		}
		under((x + 1) % 4)
		fork(0, leaf(0), fork(1, leaf(1), fork(2, leaf(2), fork(3,
			fork(4, leaf(3), fork(5, leaf(4), leaf(5))),
			fork(6, leaf(6), fork(7, leaf(7), fork(8, leaf(8), leaf(9)))))))).code()
		Label(found)
		MOVB(mode.As8(), vec.Pointer("modes").Idx(y, 4).Offset(x))
		MOVB(mode.As8(), above.Offset(x))
	}
	MOVB(mode.As8(), vec.Pointer("left").Idx(y, 1))
	INCQ(y)
	CMPQ(y, U8(4))
	JB(LabelRef("row"))
	r.store()
	RET()
}
