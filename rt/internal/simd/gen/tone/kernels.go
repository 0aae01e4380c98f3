package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const transparency = 0xff000000

// curve looks every byte up in each sixteenth of the table, which is faster than
// gathering. A byte outside that part gets its top bit set, and so finds 0.
func curve() {
	start("curveAVX2", "curve *[256]byte")
	table, sixteen, bias, kept := Load(Param("curve"), GP64()), fixed(0x10101010), fixed(0x70707070), fixed(transparency)
	eachVector(func(pixels VecVirtual) VecVirtual {
		lookUp := func(levels VecVirtual, first int) VecVirtual {
			part := YMM()
			VBROADCASTI128(Mem{Base: table, Disp: first}, part)
			return do(VPSHUFB, part, do(VPADDUSB, levels, bias))
		}
		levels, found := pixels, lookUp(pixels, 0)
		for first := 16; first < 256; first += 16 {
			levels = do(VPSUBB, levels, sixteen)
			found = or(found, lookUp(levels, first))
		}
		return or(and(pixels, kept), do(vex(VPANDN), kept, found))
	})
}

// divider returns a function that divides words below 32000 by 100 or by 125.
func divider(by uint32) func(VecVirtual) VecVirtual {
	reciprocal := 1<<22/by + 1
	factor := pairs(reciprocal, reciprocal)
	return func(v VecVirtual) VecVirtual { return do(VPSRLW, do(VPMULHUW, v, factor), U8(6)) }
}

// greyer returns a function that gives each pixel's grey.
func greyer() func(VecVirtual) VecVirtual {
	even, blueRed, green, half, by125 := pairs(255, 255), pairs(114, 299), pairs(587, 0), fixed(500), divider(125)
	return func(pixels VecVirtual) VecVirtual {
		sum := do(VPADDD, do(VPMADDWD, and(pixels, even), blueRed), do(VPMADDWD, do(VPSRLW, pixels, U8(8)), green))
		return by125(do(VPSRLD, do(VPADDD, sum, half), U8(3)))
	}
}

func saturate() {
	start("saturateAVX2", "percent int32")
	percent := argument("percent")
	rest := do(VPSUBW, fixed(100), percent)
	grey, by100, half, top := greyer(), divider(100), fixed(50), fixed(25500)
	eachVector(func(pixels VecVirtual) VecVirtual {
		offset := do(VPADDD, do(VPMADDWD, grey(pixels), rest), half)
		result := do(VPSLLD, do(VPSRLD, pixels, U8(24)), U8(24))
		for _, shift := range []U8{0, 8, 16} {
			level := do(VPSRLD, do(VPSLLD, pixels, 24-shift), U8(24))
			level = do(VPMINSD, do(VPADDD, do(VPMADDWD, level, percent), offset), top)
			level = do(VPMAXSD, level, half) // which divides to 0, as anything less should
			result = or(result, do(VPSLLD, by100(level), shift))
		}
		return result
	})
}

func desaturate() {
	start("desaturateAVX2", "percent int32")
	grey, kept, thrice := greyer(), fixed(transparency), fixed(0x010101)
	eachVector(func(pixels VecVirtual) VecVirtual { return or(and(pixels, kept), do(VPMULLD, grey(pixels), thrice)) })
}

func threshold() {
	start("thresholdAVX2", "level int32")
	level, grey, kept := argument("level"), greyer(), fixed(transparency)
	eachVector(func(pixels VecVirtual) VecVirtual {
		dark := do(VPCMPGTD, level, grey(pixels))
		return or(and(pixels, kept), do(vex(VPANDN), or(dark, kept), do(VPCMPEQD, kept, kept)))
	})
}

// flatten holds blue and red in one vector of words, and green in another.
func flatten() {
	start("flattenAVX2", "colour int32")
	colour, even, half, by255, rgb := argument("colour"), pairs(255, 255), pairs(128, 128), pairs(257, 257), fixed(0xffffff)
	blueRed, green := and(colour, even), do(VPSRLW, colour, U8(8))
	eachVector(func(pixels VecVirtual) VecVirtual {
		clear := do(VPSRLD, pixels, U8(24))
		clear = or(clear, do(VPSLLD, clear, U8(16)))
		alpha := do(VPSUBW, even, clear)
		mix := func(over, under VecVirtual) VecVirtual {
			sum := do(VPADDW, do(VPMULLW, over, alpha), do(VPMULLW, under, clear))
			return do(VPMULHUW, do(VPADDW, sum, half), by255)
		}
		odd := do(VPSLLW, mix(do(VPSRLW, pixels, U8(8)), green), U8(8))
		return and(or(mix(and(pixels, even), blueRed), odd), rgb)
	})
}
