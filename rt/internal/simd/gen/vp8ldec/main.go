// This command writes the kernels of package vp8ldec. Run go generate in package simd.
// Some take pointers to that package's structures, so it declares them itself.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

func main() {
	pixels()
	predict()
	mixColours()
	addGreen()
	lookUp()
	colours()
	greens()
	Generate()
}

// mapPixels stores what convert makes of each eight pixels.
func mapPixels(convert func(argb VecVirtual, x Register) VecVirtual) {
	dst, src := vec.Pointer("dst"), vec.Pointer("src")
	vec.Repeat("pixels", Load(Param("width"), GP64()), 8, func(x Register) {
		VMOVDQU(convert(vec.Do(VMOVDQU, src.Idx(x, 4)), x), dst.Idx(x, 4))
	})
	vec.End()
}

// pick moves bytes within each pixel. A negative place gives zero.
func pick(v VecVirtual, places ...int8) VecVirtual {
	var order []int8
	for i := range int8(16) {
		order = append(order, places[i%4]+i&^3)
	}
	return vec.Do(VPSHUFB, v, vec.Fixed(order...))
}

const none = -128

func addGreen() {
	vec.Kernel("addGreenAVX2", "func(dst, src *uint32, width int)")
	mapPixels(func(argb VecVirtual, _ Register) VecVirtual {
		return vec.Do(VPADDB, argb, pick(argb, 1, none, 1, none))
	})
}

func mixColours() {
	vec.Kernel("mixColoursAVX2", "func(dst, src *uint32, width int, tiles *uint32, tileBits int)")
	tiles, bits := vec.Pointer("tiles"), Load(Param("tileBits"), GP64())
	spread := vec.Do(VPSRLD, vec.Do(VMOVDQU, vec.Fixed[int32](0, 1, 2, 3, 4, 5, 6, 7)), vec.Half(VMOVQ, bits))
	// share multiplies the high bytes of words, and leaves a 32nd of that in the low bytes.
	share := func(factors, channels VecVirtual) VecVirtual {
		return vec.Do(VPAND, vec.Do(VPMULHW, vec.Do(VPSRAW, factors, U8(5)), channels), vec.Fixed[int16](255))
	}
	mapPixels(func(argb VecVirtual, x Register) VecVirtual {
		tile := GP64()
		SHRXQ(bits, x, tile)
		factors := vec.Do(VPERMD, spread, tiles.Idx(tile, 4))
		argb = vec.Do(VPADDB, argb, share(pick(factors, none, 1, none, 0), pick(argb, none, 1, none, 1)))
		return vec.Do(VPADDB, argb, share(pick(factors, none, 2, none, none), pick(argb, none, 2, none, none)))
	})
}

// lookUp gathers only where eight pixels are not all alike, since gathers can be slow.
func lookUp() {
	vec.Kernel("lookUpAVX2", "func(dst, src *uint32, width int, palette *uint32)")
	palette := vec.Pointer("palette")
	mapPixels(func(argb VecVirtual, _ Register) VecVirtual {
		indices, first, same := pick(argb, 1, none, none, none), GP64(), GP32()
		VMOVD(indices.AsX(), first.As32())
		colours := vec.Do(VPBROADCASTD, palette.Idx(first, 4))
		VPMOVMSKB(vec.Do(VPCMPEQD, indices, vec.Do(VPBROADCASTD, indices.AsX())), same)
		INCL(same)
		JZ(LabelRef("found"))
		VPGATHERDD(vec.Do(VPCMPEQD, indices, indices), palette.Idx(indices, 4), colours)
		Label("found")
		return colours
	})
}

func colours() {
	vec.Kernel("coloursAVX2", "func(dst *int32, src *uint32, width int)")
	mapPixels(func(argb VecVirtual, _ Register) VecVirtual { return vec.Do(VPXOR, argb, vec.Fixed[uint32](255<<24)) })
}

func greens() {
	vec.Kernel("greensAVX2", "func(dst *uint8, src *uint32, width int)")
	dst, src := vec.Pointer("dst"), vec.Pointer("src")
	order := vec.Do(VMOVDQU, vec.Fixed[int32](0, 4, 1, 5, 2, 6, 3, 7))
	vec.Repeat("pixels", Load(Param("width"), GP64()), 32, func(x Register) {
		eight := func(n int) VecVirtual { return pick(vec.Do(VMOVDQU, src.Idx(x, 4).Offset(32*n)), 1, none, none, none) }
		packed := vec.Do(VPACKUSWB, vec.Do(VPACKUSDW, eight(0), eight(1)), vec.Do(VPACKUSDW, eight(2), eight(3)))
		VMOVDQU(vec.Do(VPERMD, order, packed), dst.Idx(x, 1))
	})
	vec.End()
}
