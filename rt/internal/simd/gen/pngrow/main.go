// This command writes the AVX2 kernels of package pngrow. Run go generate in package simd.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

func main() {
	filter("leftAVX2", func(left, _, _ Op) Op { return left })
	filter("upAVX2", func(_, up, _ Op) Op { return up })
	filter("averageAVX2", average)
	filter("paethAVX2", func(left, up, corner Op) Op { return paeth(Do(VMOVDQU, left), Do(VMOVDQU, up), Do(VMOVDQU, corner)) })
	undoLeft()
	undoUp()
	undoAverage()
	undoPaeth()
	wave()
	putRGB()
	putRGBA()
	colours()
	narrow()
	sums()
	Generate()
}

// table returns 32 constant bytes.
func table(at func(i int) int) Mem {
	var bytes [32]uint8
	for i := range bytes {
		bytes[i] = uint8(at(i))
	}
	return Fixed(bytes[:]...)
}

func length(slice string) Register { return Load(Param(slice).Len(), GP64()) }

// finish returns the sum of the doublewords in each vector.
func finish(totals ...VecVirtual) {
	for i, v := range totals {
		sum, result := Half(VPADDD, Half(VEXTRACTI128, v, U8(1)), v.AsX()), GP64()
		VPHADDD(sum, sum, sum)
		VPHADDD(sum, sum, sum)
		VMOVD(sum, result.As32())
		Store(result.As32(), ReturnIndex(i))
	}
	End()
}

// putRGB writes four bytes past the last pixel.
func putRGB() {
	Kernel("putRGBAVX2", "func(dst []byte, src []int32)")
	dst, src := Slice("dst"), Slice("src")
	order := Do(VMOVDQU, table(func(i int) int { return (i%16/3*4 + 2 - i%16%3) % 16 }))
	Repeat("more", length("src"), 8, func(x Register) {
		v := Do(VPSHUFB, Do(VMOVDQU, src.Idx(x, 4)), order)
		VMOVDQU(v.AsX(), dst)
		VEXTRACTI128(U8(1), v, dst.Offset(12))
		ADDQ(U8(24), dst.Base)
	})
	End()
}

func putRGBA() {
	Kernel("putRGBAAVX2", "func(dst []byte, src []int32)")
	dst, src := Slice("dst"), Slice("src")
	order := Do(VMOVDQU, table(func(i int) int { return i&12 + (6-i%4)%4 }))
	alphas := Do(VMOVDQU, Fixed[uint8](0, 0, 0, 255))
	Repeat("more", length("src"), 8, func(x Register) {
		VMOVDQU(Do(VPSHUFB, Do(VPXOR, alphas, src.Idx(x, 4)), order), dst.Idx(x, 4))
	})
	End()
}

// colours reads 16 bytes for every four pixels.
func colours() {
	Kernel("coloursAVX2", "func(dst []int32, src []byte, channels int, order *[16]byte, flip int32)")
	dst, src, channels := Slice("dst"), Slice("src"), Load(Param("channels"), GP64())
	order := Do(VBROADCASTI128, Pointer("order"))
	flip := Do(VPBROADCASTD, Half(VMOVD, Load(Param("flip"), GP32())))
	Repeat("more", length("dst"), 8, func(x Register) {
		v := Do(VINSERTI128, Half(VMOVDQU, src).AsY(), src.Idx(channels, 4), U8(1))
		VMOVDQU(Do(VPXOR, Do(VPSHUFB, v, order), flip), dst.Idx(x, 4))
		LEAQ(src.Idx(channels, 8), src.Base)
	})
	End()
}

// narrow divides by 257 as a multiplication by 0xff01 / 2^24.
func narrow() {
	Kernel("narrowAVX2", "func(dst, src []byte)")
	dst, src := Slice("dst"), Slice("src")
	swap := Do(VMOVDQU, table(func(i int) int { return i%16 ^ 1 }))
	half, reciprocal := Do(VMOVDQU, Fixed[int16](128)), Do(VMOVDQU, Fixed[uint8](0x01, 0xff))
	Repeat("more", length("dst"), 32, func(i Register) {
		part := func(offset int) VecVirtual {
			v := Do(VPADDUSW, Do(VPSHUFB, Do(VMOVDQU, src.Idx(i, 2).Offset(offset)), swap), half)
			return Do(VPSRLW, Do(VPMULHUW, v, reciprocal), U8(8))
		}
		VMOVDQU(Do(VPERMQ, Do(VPACKUSWB, part(0), part(32)), U8(0xd8)), dst.Idx(i, 1))
	})
	End()
}

func sums() {
	Kernel("sumsAVX2", "func(data []byte) (plain, running uint32)")
	data := Slice("data")
	weights, ones := Do(VMOVDQU, table(func(i int) int { return 32 - i })), Do(VMOVDQU, Fixed[int16](1))
	zero, plain, carried, running := Zero(), Zero(), Zero(), Zero()
	Repeat("more", length("data"), 32, func(i Register) {
		v := Do(VMOVDQU, data.Idx(i, 1))
		VPADDD(plain, carried, carried)
		VPADDD(Do(VPSADBW, v, zero), plain, plain)
		VPADDD(Do(VPMADDWD, Do(VPMADDUBSW, v, weights), ones), running, running)
	})
	finish(plain, Do(VPADDD, Do(VPSLLD, carried, U8(5)), running))
}
