package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// A planar is where the samples of two rows go.
type planar struct{ upper, lower, cb, cr Mem }

func loadPlanar() planar {
	return planar{vec.Pointer("upper"), vec.Pointer("lower"), vec.Pointer("cb"), vec.Pointer("cr")}
}

// store takes a row of luma in each lane, and a chroma with a sign in the low half of each.
func (p planar) store(rows, chromas VecVirtual) {
	VMOVDQU(rows.AsX(), p.upper)
	VEXTRACTI128(U8(1), rows, p.lower)
	chromas = flip(chromas)
	VMOVQ(chromas.AsX(), p.cb)
	VMOVQ(vec.Half(VEXTRACTI128, chromas, U8(1)), p.cr)
}

func samples() {
	vec.Kernel("samplesAVX2", "func(upper, lower, cb, cr, clipped, lumas, chromas *byte, tiles int)")
	dst, clipped, lumas, chromas := loadPlanar(), vec.Pointer("clipped"), vec.Pointer("lumas"), vec.Pointer("chromas")
	stretch := func(src Mem, from, gain int16) VecVirtual {
		v := vec.Do(VPSUBW, vec.Do(VPMOVZXBW, src), vec.Fixed(from))
		return vec.Do(VPADDW, v, vec.Do(VPMULHRSW, v, vec.Fixed(gain)))
	}
	eachTile(func() {
		rows := vec.Do(VPERMQ, vec.Do(VPACKUSWB, stretch(lumas, 16, 5387), stretch(lumas.Offset(lineSize), 16, 5387)), U8(0xd8))
		both := stretch(chromas.Offset(chromaOffset), 128, 4535)
		dst.store(rows, vec.Do(VPACKSSWB, both, both))
		excess := outOfGamut(rows, both)
		VPTEST(excess, excess)
		SETNE(clipped)
	}, []Mem{dst.upper, dst.lower, dst.cb, dst.cr, clipped, lumas, chromas}, 16, 16, 8, 8, 1, tileSize, tileSize)
}

// outOfGamut is not zero where a channel of colour would be well outside a byte's range.
func outOfGamut(rows, chromas VecVirtual) VecVirtual {
	const tolerance = 3
	perLane := func(cb, cr int16) Mem {
		return vec.Fixed(cb, cb, cb, cb, cb, cb, cb, cb, cr, cr, cr, cr, cr, cr, cr, cr)
	}
	swapped := func(v VecVirtual) VecVirtual { return vec.Do(VPERMQ, v, U8(0x4e)) }
	blueRed := vec.Do(VPADDW, chromas, vec.Do(VPMULHRSW, chromas, perLane(25297, 13173)))
	green := vec.Do(VPMULHRSW, chromas, perLane(-11277, -23401))
	green, redBlue := vec.Do(VPADDW, green, swapped(green)), swapped(blueRed)
	over := vec.Do(VPSUBW, vec.Do(VPMAXSW, vec.Do(VPMAXSW, blueRed, redBlue), green), vec.Fixed[int16](tolerance))
	under := vec.Do(VPSUBW, vec.Do(VMOVDQU, vec.Fixed[int16](-tolerance)), vec.Do(VPMINSW, vec.Do(VPMINSW, blueRed, redBlue), green))
	both := vec.Do(VPACKUSWB, over, under)
	return vec.Do(VPOR,
		vec.Do(VPSUBUSB, vec.Do(VPUNPCKLBW, both, both), vec.Do(VPXOR, rows, vec.Fixed[uint8](255))),
		vec.Do(VPSUBUSB, vec.Do(VPUNPCKHBW, both, both), rows))
}

func recode() {
	vec.Kernel("recodeAVX2", "func(upper, lower, cb, cr, colours *byte, tiles int)")
	dst, top, width := loadPlanar(), vec.Pointer("colours"), Load(Param("tiles"), GP64())
	SHLQ(U8(4), width)
	weigh := func(blueRed, green VecVirtual, b, g, r int16, shift U8) VecVirtual {
		sum := vec.Do(VPADDD, vec.Do(VPMADDWD, blueRed, vec.Fixed(b, r)), vec.Do(VPMADDWD, green, vec.Fixed(g, 0)))
		return vec.Do(VPSRAD, vec.Do(VPADDD, sum, vec.Fixed[int32](1<<(shift-1))), shift)
	}
	eachTile(func() {
		var lumas, blueReds, greens [2]VecVirtual
		for y, row := range []Mem{top, top.Idx(width, 4)} {
			var halves [2]VecVirtual
			for i := range halves {
				argb := vec.Do(VMOVDQU, row.Offset(32*i))
				blueRed, green := vec.Do(VPAND, argb, vec.Fixed[int16](255)), vec.Do(VPSRLW, argb, U8(8))
				if halves[i] = weigh(blueRed, green, 3736, 19234, 9798, 15); y > 0 {
					blueRed, green = vec.Do(VPADDW, blueRed, blueReds[i]), vec.Do(VPADDW, green, greens[i])
				}
				blueReds[i], greens[i] = blueRed, green
			}
			lumas[y] = vec.Do(VPACKSSDW, halves[0], halves[1])
		}
		order := vec.Do(VMOVDQU, vec.Fixed[int32](0, 4, 1, 5, 2, 6, 3, 7))
		blueRed, green := vec.Do(VPHADDD, blueReds[0], blueReds[1]), vec.Do(VPHADDD, greens[0], greens[1])
		both := vec.Do(VPACKSSDW, weigh(blueRed, green, 16384, -10855, -5529, 17), weigh(blueRed, green, -2664, -13720, 16384, 17))
		both = vec.Do(VPERMD, order, both)
		dst.store(vec.Do(VPERMD, order, vec.Do(VPACKUSWB, lumas[0], lumas[1])), vec.Do(VPACKSSWB, both, both))
	}, []Mem{dst.upper, dst.lower, dst.cb, dst.cr, top}, 16, 16, 8, 8, 64)
}
