package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func unpack() {
	r := kernel("unpackAVX2", "func(dst [][4]float32, src []int32)")
	full := floats(fullWeight)
	r.each(pixelStep, sampleSize, pixelSize, func(dst, src Mem) {
		for i := 0; i < pixelStep; i += 2 {
			channels := do(VCVTDQ2PS, do(VPMOVZXBD, src.Offset(i*pixelSize)))
			weights := do(VSUBPS, full, do(VPERMILPS, channels, spreadWeight))
			VMOVUPS(withWeights(do(VMULPS, channels, weights), weights), dst.Offset(i*sampleSize))
		}
	})
}

func pack() {
	r := kernel("packAVX2", "func(dst []int32, src [][4]float32)")
	full, round := floats(fullWeight), rounder()
	// Packing leaves the even pixels in the low lane and the odd ones in the high.
	table := GLOBL("interleave", RODATA|NOPTR)
	DATA(0, U64(0x07_03_06_02_05_01_04_00))
	order := do(VPMOVZXBD, table)
	r.each(pixelStep, pixelSize, sampleSize, func(dst, src Mem) {
		pair := func(i int) VecVirtual {
			samples := do(VMOVUPS, src.Offset(i*vectorSize))
			weights := do(VPERMILPS, samples, spreadWeight)
			return round(withWeights(do(VDIVPS, samples, weights), do(VSUBPS, full, weights)))
		}
		pixels := do(VPACKUSWB, do(VPACKSSDW, pair(0), pair(1)), do(VPACKSSDW, pair(2), pair(3)))
		VMOVDQU(do(VPERMD, order, pixels), dst)
	})
}

func sum() {
	r := kernel("sumAVX2", "func(dst, src [][4]float32, starts []int, weights []float32)")
	starts, weights := Load(Param("starts").Base(), GP64()), Load(Param("weights").Base(), GP64())
	taps := Load(Param("weights").Len(), GP64())
	r.each(sumStep, sampleSize, sampleSize, func(dst, src Mem) {
		var totals [sumStep / 2]VecVirtual
		for i := range totals {
			totals[i] = YMM()
			VPXOR(totals[i], totals[i], totals[i])
		}
		tap, row := GP64(), GP64()
		XORQ(tap, tap)
		Label("tap")
		IMUL3Q(U8(sampleSize), Mem{Base: starts, Index: tap, Scale: 8}, row)
		ADDQ(src.Base, row)
		weight := do(VBROADCASTSS, Mem{Base: weights, Index: tap, Scale: 4})
		for i, total := range totals {
			VADDPS(do(VMULPS, weight, Mem{Base: row, Disp: i * vectorSize}), total, total)
		}
		INCQ(tap)
		CMPQ(tap, taps)
		JB(LabelRef("tap"))
		for i, total := range totals {
			VMOVUPS(total, dst.Offset(i*vectorSize))
		}
	})
}

func unsharp() {
	r := kernel("unsharpAVX2", "func(dst, src []int32)")
	colour := bits(0xffffff)
	r.each(pixelStep, pixelSize, pixelSize, func(dst, src Mem) {
		blurred, original := YMM(), YMM()
		VMOVDQU(dst, blurred)
		VMOVDQU(src, original)
		excess := func(a, b VecVirtual) VecVirtual { return do(and, do(VPSUBUSB, a, b), colour) }
		VMOVDQU(do(VPSUBUSB, do(VPADDUSB, original, excess(original, blurred)), excess(blurred, original)), dst)
	})
}

func over() {
	r := kernel("overAVX2", "func(dst, src []int32, opacity float32)")
	opacity := do(VBROADCASTSS, Load(Param("opacity"), XMM()))
	low, one, perLevel, least, round := bits(255), floats(1), floats(1.0/255), floats(trace), rounder()
	r.each(pixelStep, pixelSize, pixelSize, func(dst, src Mem) {
		under, upper := do(VMOVUPS, dst), do(VMOVUPS, src)
		alphaOf := func(pixels VecVirtual) VecVirtual { return do(VCVTDQ2PS, do(xor, do(VPSRLD, pixels, U8(24)), low)) }
		above := do(VMULPS, alphaOf(upper), opacity)
		alpha := do(VADDPS, above, do(VMULPS, alphaOf(under), do(VSUBPS, one, do(VMULPS, above, perLevel))))
		share := do(VDIVPS, above, do(VMAXPS, alpha, least))
		pixels := do(VPSLLD, do(xor, round(alpha), low), U8(24))
		for shift := U8(0); shift < 24; shift += 8 {
			channel := func(pixels VecVirtual) VecVirtual { return do(VCVTDQ2PS, do(and, do(VPSRLD, pixels, shift), low)) }
			old := channel(under)
			mixed := round(do(VADDPS, old, do(VMULPS, do(VSUBPS, channel(upper), old), share)))
			pixels = do(or, pixels, do(VPSLLD, mixed, shift))
		}
		VMOVDQU(pixels, dst)
	})
}
