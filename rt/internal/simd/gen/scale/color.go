package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// VPMULHRSW by this rounds off a sample's fractional bits.
const toLevel = 1 << (15 - sampleBits)

// greys makes 32 bytes at a time.
func greys() {
	begin("greysAVX2", "func(dst []byte, src []int32)")
	dst, count, src := base("dst"), length("dst"), base("src")
	blue, order := dwords(255), constant("packedOrder", 4<<32, 5<<32|1, 6<<32|2, 7<<32|3)
	repeat("bytes", count, 32, func() {
		v := [4]VecVirtual{YMM(), YMM(), YMM(), YMM()}
		for i := range v {
			VPAND(Mem{Base: src, Disp: 32 * i}, blue, v[i])
		}
		VPACKUSDW(v[1], v[0], v[0])
		VPACKUSDW(v[3], v[2], v[2])
		VPACKUSWB(v[2], v[0], v[0])
		VPERMD(v[0], order, v[0])
		VMOVDQU(v[0], Mem{Base: dst})
		advance(128, src)
		advance(32, dst)
	})
	end()
}

// pack makes 32 bytes at a time.
func pack() {
	begin("packAVX2", "func(dst []byte, src []int16)")
	dst, count, src := base("dst"), length("dst"), base("src")
	round := words(toLevel)
	repeat("bytes", count, 32, func() {
		a, b := YMM(), YMM()
		VPMULHRSW(Mem{Base: src}, round, a)
		VPMULHRSW(Mem{Base: src, Disp: 32}, round, b)
		VPACKUSWB(b, a, a)
		VPERMQ(U8(0b11_01_10_00), a, a)
		VMOVDQU(a, Mem{Base: dst})
		advance(64, src)
		advance(32, dst)
	})
	end()
}

// packYCbCr makes sixteen pixels at a time.
func packYCbCr() {
	begin("packYCbCrAVX2", "func(dst []int32, y, cb, cr []int16)")
	dst, count := base("dst"), length("dst")
	ys, cbs, crs := base("y"), base("cb"), base("cr")
	zero, top, neutral, round := zeros(), words(255<<sampleBits), words(128<<sampleBits), words(toLevel)
	redCr, greenCb, greenCr, blueCb := words(crToRed), words(cbToGreen), words(crToGreen), words(cbToBlue)

	inRange := func(samples Register) VecVirtual {
		v := YMM()
		VPMAXSW(Mem{Base: samples}, zero, v)
		VPMINSW(top, v, v)
		return v
	}
	scale := func(v, factor VecVirtual) VecVirtual {
		product := YMM()
		VPMULHRSW(factor, v, product)
		return product
	}
	repeat("pixels", count, 16, func() {
		y, cb, cr := inRange(ys), inRange(cbs), inRange(crs)
		VPSUBW(neutral, cb, cb)
		VPSUBW(neutral, cr, cr)
		r, g, b := scale(cr, redCr), scale(cb, greenCb), scale(cb, blueCb)
		VPADDW(cr, r, r)
		VPADDW(y, r, r)
		VPADDW(scale(cr, greenCr), g, g)
		VPSUBW(g, y, g)
		VPADDW(cb, b, b)
		VPADDW(y, b, b)

		blueRed, greenZero := YMM(), YMM()
		VPACKUSWB(scale(r, round), scale(b, round), blueRed)
		VPACKUSWB(zero, scale(g, round), greenZero)
		blueGreen, redZero := unpack(VPUNPCKLBW, VPUNPCKHBW, blueRed, greenZero)
		low, high := unpack(VPUNPCKLWD, VPUNPCKHWD, blueGreen, redZero)
		storeLanes(low, high, dst)
		advance(32, ys, cbs, crs)
		advance(64, dst)
	})
	end()
}
