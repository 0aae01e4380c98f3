// This command writes the AVX2 kernels of package vp8enc, which declares them with its own types.
// Run go generate in package simd.
package main

import (
	. "github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	convert()
	spread()
	guessWhole()
	guessBlock()
	quantise()
	restore()
	cheapest()
	Generate()
}

// The fields of a trial, in vectors.
const (
	guess  = 0
	miss   = 16
	levels = 32
	means  = 48
	firsts = 49
	ends   = 50
	costs  = 51
)

func vector(base Mem, i int) Mem { return base.Offset(32 * i) }

func add(a, b Op) Op { return Do(VPADDW, a, b) }
func sub(a, b Op) Op { return Do(VPSUBW, a, b) }
func clamp(v Op) Op  { return Do(VPMINSW, Do(VPMAXSW, v, Fixed[int16](0)), Fixed[int16](255)) }

// fold combines a vector's eight doublewords.
func fold(instruction any, v VecVirtual) Register {
	x, result := Half(instruction, v.AsX(), Half(VEXTRACTI128, v, U8(1))), GP32()
	x = Half(instruction, x, Half(VPSHUFD, x, U8(0b1110)))
	VMOVD(Half(instruction, x, Half(VPSHUFD, x, U8(1))), result)
	return result
}

func convert() {
	Kernel("convertAVX2", "func(dst *byte, pix []int32, stride int) int32")
	dst, pix, stride, bits := Pointer("dst"), Slice("pix"), Load(Param("stride"), GP64()), Zero()
	// Pixels are split into pairs of words: blue and red, and green twice.
	mix := func(pair [2]Op, b, r int16, g, round int32, shift uint8) Op {
		sum := Do(VPADDD, Do(VPMADDWD, pair[0], Fixed(b, r)), Do(VPMADDWD, pair[1], Fixed(int16(g/2), int16(g-g/2))))
		return Do(VPSRLD, Do(VPADDD, sum, Fixed(round)), U8(shift))
	}
	ordered := func(v Op) VecVirtual { return Do(VPERMD, Do(VMOVDQU, Fixed[int32](0, 4, 1, 5, 2, 6, 3, 7)), v) }
	Repeat("rows", U32(128), 16, func(at Register) {
		var luma [2]Op
		var sums [2][2]Op // by half of the row
		for y := range 2 {
			var halves [2]Op
			for x := range 2 {
				pixels := Do(VMOVDQU, vector(pix, x))
				VPOR(pixels, bits, bits)
				pair := [2]Op{Do(VPAND, pixels, Fixed[int16](255)), Do(VPSHUFB, pixels, Fixed[int8](1, -1, 1, -1, 5, -1, 5, -1, 9, -1, 9, -1, 13, -1, 13, -1))}
				if halves[x] = mix(pair, 6416, 16829, 33039, 33<<15, 16); y > 0 {
					pair = [2]Op{add(pair[0], sums[x][0]), add(pair[1], sums[x][1])}
				}
				sums[x] = pair
			}
			luma[y] = Do(VPACKUSDW, halves[0], halves[1])
			LEAQ(pix.Idx(stride, 4), pix.Base)
		}
		VMOVDQU(ordered(Do(VPACKUSWB, luma[0], luma[1])), dst.Idx(at, 2))
		four := [2]Op{Do(VPHADDD, sums[0][0], sums[1][0]), Do(VPHADDD, sums[0][1], sums[1][1])}
		both := ordered(Do(VPACKUSDW, mix(four, 28784, -9714, -19070, 257<<17, 18), mix(four, -4681, 28784, -24103, 257<<17, 18)))
		VMOVDQU(Half(VPACKUSWB, both.AsX(), Half(VEXTRACTI128, both, U8(1))), dst.Idx(at, 1).Offset(256))
	})
	Store(fold(VPOR, bits), ReturnIndex(0))
	End()
}

func spread() {
	Kernel("spreadAVX2", "func(luma, chroma, s *byte)")
	s := Pointer("s")
	for plane, dst := range []Mem{Pointer("luma"), Pointer("chroma")} {
		rows := func(y int) Op {
			if plane == 1 {
				return Do(VBROADCASTI128, s.Offset(256+16*y))
			}
			return Do(VINSERTI128, Do(VBROADCASTI128, s.Offset(16*y)), s.Offset(16*(y+8)), U8(1))
		}
		for y := range 4 {
			// Each 8 bytes become two columns of four blocks.
			order := Fixed[int8](0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15)
			a, b, zero := Do(VPSHUFB, rows(y), order), Do(VPSHUFB, rows(y+4), order), Zero()
			for i, columns := range []Op{Do(VPUNPCKLDQ, a, b), Do(VPUNPCKHDQ, a, b)} {
				VMOVDQU(Do(VPUNPCKLBW, columns, zero), vector(dst, 4*y+2*i))
				VMOVDQU(Do(VPUNPCKHBW, columns, zero), vector(dst, 4*y+2*i+1))
			}
		}
	}
	End()
}
