// This command writes the AVX2 kernels of package turn. Run go generate in package simd.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	reverse()
	transpose()
	Generate()
}

// reverse takes a multiple of eight pixels, and not none.
func reverse() {
	TEXT("reverseAVX2", NOSPLIT, "func(dst, src []int32)")
	Pragma("noescape")
	backwards, order, v := GLOBL("backwards", RODATA|NOPTR), YMM(), YMM()
	for i := range 8 {
		DATA(4*i, U32(7-i))
	}
	VMOVDQU(backwards, order)
	dst, src, left := Load(Param("dst").Base(), GP64()), Load(Param("src").Base(), GP64()), Load(Param("src").Len(), GP64())
	Label("pixels")
	VPERMD(Mem{Base: src}, order, v)
	VMOVDQU(v, Mem{Base: dst, Index: left, Scale: 4, Disp: -32})
	ADDQ(U8(32), src)
	SUBQ(U8(8), left)
	JNZ(LabelRef("pixels"))
	VZEROUPPER()
	RET()
}

// transpose fills eight rows of dst, in blocks of eight columns.
func transpose() {
	TEXT("transposeAVX2", NOSPLIT, "func(dst, src *int32, dstStride, srcStride, blocks int)")
	Pragma("noescape")
	load := func(name string) Register { return Load(Param(name), GP64()) }
	dst, src, dstStride, srcStride, blocks := load("dst"), load("src"), load("dstStride"), load("srcStride"), load("blocks")
	Label("block")
	var rows [8]VecVirtual
	for i := range rows {
		rows[i] = YMM()
		VMOVDQU(Mem{Base: src}, rows[i])
		LEAQ(Mem{Base: src, Index: srcStride, Scale: 4}, src)
	}
	// Two rounds of interleaving transpose each square of four by four.
	for range 2 {
		var next [8]VecVirtual
		for _, i := range []int{0, 1, 4, 5} {
			low, high := YMM(), YMM()
			VPUNPCKLDQ(rows[i+2], rows[i], low)
			VPUNPCKHDQ(rows[i+2], rows[i], high)
			next[i+i%4], next[i+i%4+1] = low, high
		}
		rows = next
	}
	out := GP64()
	MOVQ(dst, out)
	for _, lanes := range []U8{0x20, 0x31} {
		for i := range 4 {
			v := YMM()
			VPERM2I128(lanes, rows[i+4], rows[i], v)
			VMOVDQU(v, Mem{Base: out})
			LEAQ(Mem{Base: out, Index: dstStride, Scale: 4}, out)
		}
	}
	ADDQ(U8(32), dst)
	DECQ(blocks)
	JNZ(LabelRef("block"))
	VZEROUPPER()
	RET()
}
