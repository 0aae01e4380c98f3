package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

const (
	firstShift  = 10
	secondShift = 18

	// The fields of vectors.
	firstBias, secondBias, interleave, columns, rows = 0, 32, 64, 96, 96 + 4*32
)

// A pass holds the registers that both transforms use.
type pass struct {
	dst, src, steps, vectors, offsets Register
	zero                              VecVirtual
}

// eachBlock emits a function that transforms a row of blocks of so many bytes.
func eachBlock(name string, size uint32, body func(p pass)) {
	vec.Kernel(name, "func(dst *byte, offsets *[8]int, width int, coefficients []int16, steps *[64]int16, v *[8]int32)")
	param := func(name string) Register { return Load(Param(name), GP64()) }
	p := pass{param("dst"), Load(Param("coefficients").Base(), GP64()), param("steps"), param("v"), param("offsets"), YMM()}
	width, left := param("width"), Load(Param("coefficients").Len(), GP64())
	VPXOR(p.zero, p.zero, p.zero)
	Label("block")
	body(p)
	ADDQ(width, p.dst)
	ADDQ(U32(size), p.src)
	SUBQ(U32(size/2), left)
	JNZ(LabelRef("block"))
	vec.End()
}

// take returns the i-th sixteen coefficients, dequantised, and clears them.
func (p pass) take(i int) VecVirtual {
	v := YMM()
	VMOVDQU(at(p.src, 32*i), v)
	VMOVDQU(p.zero, at(p.src, 32*i))
	VPMULLW(at(p.steps, 32*i), v, v)
	return v
}

// weigh sums pairs of words by the vectors from an offset on, and rounds the sums.
func (p pass) weigh(pairs []VecVirtual, weights, bias int, shift uint8) VecVirtual {
	sum := YMM()
	VMOVDQU(at(p.vectors, bias), sum)
	for i, pair := range pairs {
		VPADDD(vec.Do(VPMADDWD, pair, at(p.vectors, weights+32*i)), sum, sum)
	}
	VPSRAD(U8(shift), sum, sum)
	return sum
}

// pair narrows two rows to words, with each beside the one below it.
func (p pass) pair(a, b VecVirtual) VecVirtual {
	return vec.Do(VPSHUFB, vec.Do(VPACKSSDW, a, b), at(p.vectors, interleave))
}

// row returns the address of a row of samples. Rows that a small block lacks
// lie on its first, so rows must be stored from the last up.
func (p pass) row(y int) Mem { return Mem{Base: p.dst, Index: load(at(p.offsets, 8*y)), Scale: 1} }

// transformSmall has a whole block of 4 by 4 in a vector, two rows to a lane.
func transformSmall() {
	eachBlock("transformSmallAVX2", 32, func(p pass) {
		block := p.take(0)
		across := func(first uint8) VecVirtual {
			pairs := []VecVirtual{vec.Do(VPSHUFD, block, U8(0x55*first)), vec.Do(VPSHUFD, block, U8(0x55*(first+1)))}
			return p.weigh(pairs, columns, firstBias, firstShift)
		}
		both := p.pair(across(0), across(2))
		pairs := []VecVirtual{YMM(), YMM()}
		VPERMQ(U8(0x44), both, pairs[0])
		VPERMQ(U8(0xee), both, pairs[1])
		even, odd := p.weigh(pairs, rows, secondBias, secondShift), p.weigh(pairs, rows+4*32, secondBias, secondShift)
		samples, lower := vec.Do(VPACKUSWB, vec.Do(VPACKSSDW, even, odd), p.zero), XMM()
		VEXTRACTI128(U8(1), samples, lower)
		VPEXTRD(U8(1), lower, p.row(3))
		VMOVD(lower, p.row(2))
		VPEXTRD(U8(1), samples.AsX(), p.row(1))
		VMOVD(samples.AsX(), p.row(0))
	})
}

// transformLarge has a row in a vector, and makes up to side of them. Most
// blocks have only low frequencies, which take about half the work.
func transformLarge(name string, side int) {
	eachBlock(name, 128, func(p pass) {
		block := AllocLocal(128)
		quarters := make([]VecVirtual, side/2)
		for i := range quarters {
			quarters[i] = p.take(i)
			VMOVDQU(quarters[i], block.Offset(32*i))
		}
		high := vec.Do(VPUNPCKHQDQ, quarters[1], quarters[0])
		for _, quarter := range quarters[2:] {
			VPOR(quarter, high, high)
		}
		VPTEST(high, high)
		JNZ(LabelRef("detailed"))
		p.transformCorner(block, 4, side)
		JMP(LabelRef("next"))
		Label("detailed")
		p.transformCorner(block, side, side)
		Label("next")
	})
}

// transformCorner makes rows of samples from the lowest n by n frequencies.
func (p pass) transformCorner(block Mem, n, height int) {
	across := func(v int) VecVirtual {
		var pairs []VecVirtual
		for u := 0; u < n; u += 2 {
			pair := YMM()
			VPBROADCASTD(block.Offset(16*v+2*u), pair)
			pairs = append(pairs, pair)
		}
		return p.weigh(pairs, columns, firstBias, firstShift)
	}
	var pairs []VecVirtual
	for v := 0; v < n; v += 2 {
		pairs = append(pairs, p.pair(across(v), across(v+1)))
	}
	down := func(y int) VecVirtual { return p.weigh(pairs, rows+4*32*y, secondBias, secondShift) }
	two := func(y int) VecVirtual { return vec.Do(VPACKSSDW, down(y), down(y+1)) }
	for y := 4; y >= 0; y -= 4 {
		below := p.zero
		if y+2 < height {
			below = two(y + 2)
		}
		samples, right, pair := vec.Do(VPACKUSWB, two(y), below), XMM(), XMM()
		VEXTRACTI128(U8(1), samples, right)
		if y+2 < height {
			VPUNPCKHDQ(right, samples.AsX(), pair)
			VMOVHPS(pair, p.row(y+3))
			VMOVQ(pair, p.row(y+2))
		}
		VPUNPCKLDQ(right, samples.AsX(), pair)
		VMOVHPS(pair, p.row(y+1))
		VMOVQ(pair, p.row(y))
	}
}
