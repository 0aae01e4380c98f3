// This command writes the AVX2 kernels of package tone. Run go generate in package simd.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	curve()
	saturate()
	desaturate()
	threshold()
	flatten()
	Generate()
}

// start begins a kernel that takes one parameter besides its pixels.
func start(name, param string) {
	TEXT(name, NOSPLIT, "func(dst, src []int32, "+param+")")
	Pragma("noescape")
}

// eachVector ends a kernel with a loop that changes eight pixels at a time.
// There must be a multiple of eight, and not none.
func eachVector(change func(pixels VecVirtual) VecVirtual) {
	dst, src := Load(Param("dst").Base(), GP64()), Load(Param("src").Base(), GP64())
	count, at, pixels := Load(Param("src").Len(), GP64()), GP64(), YMM()
	XORQ(at, at)
	Label("pixels")
	VMOVDQU(Mem{Base: src, Index: at, Scale: 4}, pixels)
	VMOVDQU(change(pixels), Mem{Base: dst, Index: at, Scale: 4})
	ADDQ(U8(8), at)
	CMPQ(at, count)
	JB(LabelRef("pixels"))
	VZEROUPPER()
	RET()
}

// do emits an instruction on a and b, and returns its result.
func do(instruction func(...Op), a, b Op) VecVirtual {
	result := YMM()
	instruction(b, a, result)
	return result
}

func and(a, b VecVirtual) VecVirtual { return do(vex(VPAND), a, b) }
func or(a, b VecVirtual) VecVirtual  { return do(vex(VPOR), a, b) }

// vex adapts an instruction that has no masked form to do.
func vex(instruction func(a, b, c Op)) func(...Op) {
	return func(ops ...Op) { instruction(ops[0], ops[1], ops[2]) }
}

// spread returns a vector with a register in every 32 bits.
func spread(r Register) VecVirtual {
	v := YMM()
	VMOVD(r, v.AsX())
	VPBROADCASTD(v.AsX(), v)
	return v
}

func argument(name string) VecVirtual { return spread(Load(Param(name), GP32())) }

// fixed returns a vector with value in every 32 bits.
func fixed(value uint32) VecVirtual {
	r := GP32()
	MOVL(U32(value), r)
	return spread(r)
}

// pairs returns a vector in which two words alternate.
func pairs(low, high uint32) VecVirtual { return fixed(high<<16 | low) }
