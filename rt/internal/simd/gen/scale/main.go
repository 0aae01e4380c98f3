// This command writes the AVX2 kernels of package scale. Run go generate in package simd.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These repeat the constants of the plain twins, whose tests hold them equal.
const (
	weightBits   = 14
	sampleBits   = 6
	weightedBias = 1 << 14

	crToRed   = 13173
	cbToGreen = 11277
	crToGreen = 23401
	cbToBlue  = 25297
)

func main() {
	vertical("verticalAVX2", weightBits-sampleBits, 0, plainRows)
	vertical("verticalWeightedAVX2", weightBits, weightedBias, weightedRows)
	horizontalPlane()
	horizontalPixels()
	double()
	greys()
	pack()
	packYCbCr()
	Generate()
}

func begin(name, signature string) {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
}

func end() {
	VZEROUPPER()
	RET()
}

func base(slice string) Register   { return Load(Param(slice).Base(), GP64()) }
func length(slice string) Register { return Load(Param(slice).Len(), GP64()) }

// repeat emits a loop that takes step from count until it is zero, which it
// must not be at the start.
func repeat(label string, count Register, step uint32, body func()) {
	Label(label)
	body()
	SUBQ(U32(step), count)
	JNZ(LabelRef(label))
}

func advance(bytes uint32, pointers ...Register) {
	for _, p := range pointers {
		ADDQ(U32(bytes), p)
	}
}

func clone(r Register) Register {
	c := GP64()
	MOVQ(r, c)
	return c
}

func zeros() VecVirtual {
	v := YMM()
	VPXOR(v, v, v)
	return v
}

// dwords returns a vector with value in every 32 bits.
func dwords(value int32) VecVirtual {
	r, v := GP32(), YMM()
	MOVL(I32(value), r)
	VMOVD(r, v.AsX())
	VPBROADCASTD(v.AsX(), v)
	return v
}

// words returns a vector with value in every 16 bits.
func words(value int32) VecVirtual { return dwords(value<<16 | value) }

// constant returns a vector of the given quadwords, the lowest first.
func constant(name string, quads ...uint64) VecVirtual {
	table := GLOBL(name, RODATA|NOPTR)
	for i, q := range quads {
		DATA(8*i, U64(q))
	}
	v := YMM()
	VMOVDQU(table, v)
	return v
}

// unpack interleaves a and b with a pair of instructions.
func unpack(low, high func(...Op), a, b VecVirtual) (VecVirtual, VecVirtual) {
	l, h := YMM(), YMM()
	low(b, a, l)
	high(b, a, h)
	return l, h
}

// storeLanes stores the low lanes of a and b and then their high lanes, which
// undoes the order that unpacking leaves.
func storeLanes(a, b VecVirtual, dst Register) {
	for i, lanes := range []uint8{0x20, 0x31} {
		v := YMM()
		VPERM2I128(U8(lanes), b, a, v)
		VMOVDQU(v, Mem{Base: dst, Disp: 32 * i})
	}
}
