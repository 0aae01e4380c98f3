package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// eachMask ends a kernel with a loop over its masks and a run of values. The kernel
// returns how far that has gone.
func eachMask(values string, body func(mask Mem, next, shuffles Register)) {
	masks, left := Load(Param("masks").Base(), GP64()), Load(Param("masks").Len(), GP64())
	next, shuffles := Load(Param(values).Base(), GP64()), Load(Param("shuffles"), GP64())
	Label("block")
	body(at(masks, 0), next, shuffles)
	ADDQ(U8(8), masks)
	DECQ(left)
	JNZ(LabelRef("block"))
	SUBQ(argument(Param(values).Base()), next)
	SHRQ(U8(1), next)
	Store(next, ReturnIndex(0))
	RET()
}

// shuffleRow moves eight words by the shuffle for a byte of a mask, and returns its number of ones.
func shuffleRow(from, mask Mem, shuffles Register) (row VecVirtual, count GPVirtual) {
	row, count = XMM(), GP64()
	MOVBQZX(mask, count)
	SHLQ(U8(4), count)
	VMOVDQU(from, row)
	VPSHUFB(Mem{Base: shuffles, Index: count, Scale: 1}, row, row)
	POPCNTQ(count, count)
	return row, count
}

func pack() {
	vec.Kernel("packAVX2", "func(masks []uint64, coefficients []int16, shuffles *[256][16]byte) int")
	block, zero := Load(Param("coefficients").Base(), GP64()), XMM()
	VPXOR(zero, zero, zero)
	eachMask("coefficients", func(mask Mem, next, shuffles Register) {
		for y := 0; y < 8; y += 2 {
			rows, zeros := XMM(), GP32()
			VMOVDQU(at(block, 16*y), rows)
			VPACKSSWB(at(block, 16*y+16), rows, rows)
			VPCMPEQB(zero, rows, rows)
			VPMOVMSKB(rows, zeros)
			NOTL(zeros)
			MOVW(zeros.As16(), mask.Offset(y))
		}
		for y := range 8 {
			row, count := shuffleRow(at(block, 16*y), mask.Offset(y), shuffles)
			VMOVDQU(row, at(next, 0))
			LEAQ(Mem{Base: next, Index: count, Scale: 2}, next)
		}
		ADDQ(U32(128), block)
	})
}

func unpack(name string, side int) {
	vec.Kernel(name, "func(blocks []int16, masks []uint64, values []int16, shuffles *[256][16]byte) int")
	block := Load(Param("blocks").Base(), GP64())
	eachMask("values", func(mask Mem, next, shuffles Register) {
		from, all := load(next), GP64()
		POPCNTQ(mask, all)
		LEAQ(Mem{Base: next, Index: all, Scale: 2}, next)
		for y := range side {
			row, count := shuffleRow(at(from, 0), mask.Offset(y), shuffles)
			if LEAQ(Mem{Base: from, Index: count, Scale: 2}, from); side == 4 {
				VMOVQ(row, at(block, 8*y))
			} else {
				VMOVDQU(row, at(block, 16*y))
			}
		}
		ADDQ(U32(2*side*side), block)
	})
}
