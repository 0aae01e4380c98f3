package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// The fields of a recipe.
const (
	aboveMask = 2 * iota
	leftMask
	cornerMask
	abovesWeight
	leftsWeight
	recipeLevel
)

// clampAndAdd limits a prediction to a byte's range, and adds the residual.
func clampAndAdd(prediction VecVirtual, residual Op) VecVirtual {
	return vec.Do(VPADDSW, vec.Do(VPMINSW, vec.Do(VPMAXSW, prediction, vec.Fixed[int16](0)), vec.Fixed[int16](255)), residual)
}

// predictWhole works on rows of 16 words. For chroma, each lane is a plane.
func predictWhole(name string, chroma bool) {
	vec.Kernel(name, "func(tiles, above, recipe, add *byte)")
	tiles, above, recipe, add := vec.Pointer("tiles"), vec.Pointer("above"), vec.Pointer("recipe"), vec.Pointer("add")
	side, shift, lasts := 16, 5, vec.Fixed[int16](15-256)
	if chroma {
		tiles, above, add = tiles.Offset(chromaOffset), above.Offset(chromaOffset), add.Offset(16*residualRow)
		side, shift = 8, 4
		lasts = vec.Fixed[int16](7-256, 7-256, 7-256, 7-256, 7-256, 7-256, 7-256, 7-256, 15-256, 15-256, 15-256, 15-256, 15-256, 15-256, 15-256, 15-256)
	}
	picks := vec.Do(VMOVDQU, lasts)
	// last fills each lane with the last sample of its plane in a line.
	last := func(line Mem) VecVirtual { return vec.Do(VPSHUFB, vec.Do(VBROADCASTI128, line), picks) }
	field := func(offset int) VecVirtual { return vec.Do(VPBROADCASTW, recipe.Offset(offset)) }

	top := vec.Do(VPMOVZXBW, above.Offset(lineSize))
	base := vec.Do(VPSUBW, vec.Do(VPAND, top, field(aboveMask)), vec.Do(VPAND, last(above), field(cornerMask)))
	VPADDW(field(recipeLevel), base, base)
	CMPL(recipe.Offset(abovesWeight), U8(0))
	JE(LabelRef("rows"))
	aboves := vec.Do(VPSADBW, top, vec.Zero())
	aboves = vec.Do(VPADDW, aboves, vec.Do(VPSHUFD, aboves, U8(0x4e)))
	if !chroma {
		aboves = vec.Do(VPADDW, aboves, vec.Do(VPERMQ, aboves, U8(0x4e)))
	}
	aboves = vec.Do(VPSHUFB, aboves, vec.Fixed[uint8](0, 1))
	lefts := last(tiles)
	for y := 1; y < side; y++ {
		VPADDW(last(tiles.Offset(y*lineSize)), lefts, lefts)
	}
	sum := vec.Do(VPADDW, vec.Do(VPMULLW, aboves, field(abovesWeight)), vec.Do(VPMULLW, lefts, field(leftsWeight)))
	VPADDW(vec.Do(VPSRLW, vec.Do(VPADDW, sum, vec.Fixed(int16(side))), U8(shift)), base, base)

	Label("rows")
	// A shuffle whose top bits are set gives zeros.
	VPOR(vec.Do(VPCMPEQW, field(leftMask), vec.Zero()), picks, picks)
	row := func(y int) VecVirtual {
		return clampAndAdd(vec.Do(VPADDW, base, last(tiles.Offset(y*lineSize))), add.Offset(y*residualRow))
	}
	for y := 0; y < side; y += 2 {
		two := vec.Do(VPERMQ, vec.Do(VPACKUSWB, row(y), row(y+1)), U8(0xd8))
		VMOVDQU(two.AsX(), tiles.Offset(tileSize+y*lineSize))
		VEXTRACTI128(U8(1), two, tiles.Offset(tileSize+(y+1)*lineSize))
	}
	vec.End()
}

// gather returns four pieces of memory, by a broadcast of each and three blends.
func gather(broadcast any, masks [3]U8, pieces ...Mem) VecVirtual {
	v := vec.Do(broadcast, pieces[0])
	for i, piece := range pieces[1:] {
		v = vec.Do(VPBLENDD, v, vec.Do(broadcast, piece), masks[i])
	}
	return v
}

// predictSplit has no branch: a shuffle from a table stands for each mode. It reads
// neighbours four bytes at a time, as it wrote them, so that loads need not wait.
func predictSplit() {
	const shuffleSize, weights, mean = 160, 64, 128
	vec.Kernel("predictSplitAVX2", "func(tiles, above, modes, add, shuffles *byte)")
	tiles, above, modes := vec.Pointer("tiles"), vec.Pointer("above"), vec.Pointer("modes")
	add, shuffles := vec.Pointer("add"), vec.Pointer("shuffles")
	// at finds a sample of luma from the top left of the macroblock.
	at := func(x, y int) Mem {
		switch {
		case y < 0 || x >= 16:
			return above.Offset((x+16)/16*lineSize + x&15)
		case x < 0:
			return tiles.Offset(y*lineSize + x&15)
		}
		return tiles.Offset(tileSize + y*lineSize + x)
	}
	// Each lane of these has the last block of a row of blocks.
	var lasts [4]VecVirtual
	// Blocks go along diagonals, so that neighbours in time do not wait for each other.
	for _, b := range []int{0, 1, 2, 4, 3, 5, 6, 8, 7, 9, 10, 12, 11, 13, 14, 15} {
		x, y := b%4*4, b/4*4
		if x == 0 {
			lasts[b/4] = gather(VPBROADCASTD, [3]U8{0x22, 0x44, 0x88}, at(-4, y), at(-4, y+1), at(-4, y+2), at(-4, y+3))
		}
		edge := gather(VPBROADCASTD, [3]U8{0x44, 0x88}, at(x, y-1), at(x+4, y-1), at(x-4, y-1))
		edge = vec.Do(VPBLENDD, edge, vec.Do(VPSHUFB, lasts[b/4], vec.Fixed[uint8](15, 11, 7, 3)), U8(0x11))
		mode := GP64()
		MOVBLZX(modes.Offset(b), mode.As32())
		IMUL3L(U32(shuffleSize), mode.As32(), mode.As32())
		ADDQ(shuffles.Base, mode)
		shuffle := Mem{Base: mode}
		sum := vec.Do(VPSHUFB, vec.Do(VPSADBW, vec.Do(VPAND, edge, shuffle.Offset(mean)), vec.Fixed[uint8](0)), vec.Fixed[uint8](0, 1))
		pair := func(n int) VecVirtual {
			return vec.Do(VPMADDUBSW, vec.Do(VPSHUFB, edge, shuffle.Offset(32*n)), shuffle.Offset(weights+32*n))
		}
		sum = vec.Do(VPADDW, vec.Do(VPADDW, pair(0), pair(1)), vec.Do(VPADDW, sum, vec.Fixed[int16](4)))
		from := add.Offset(y*residualRow + 2*x)
		residual := gather(VPBROADCASTQ, [3]U8{0x0c, 0x30, 0xc0}, from, from.Offset(residualRow), from.Offset(2*residualRow), from.Offset(3*residualRow))
		block := clampAndAdd(vec.Do(VPSRAW, sum, U8(3)), residual)
		lasts[b/4] = vec.Do(VPERMQ, vec.Do(VPACKUSWB, block, block), U8(0x88))
		storeDwords(lasts[b/4].AsX(), func(i int) Mem { return at(x, y+i) })
	}
	vec.End()
}

func storeDwords(v Register, to func(i int) Mem) {
	VMOVD(v, to(0))
	for i := 1; i < 4; i++ {
		VPEXTRD(U8(i), v, to(i))
	}
}
