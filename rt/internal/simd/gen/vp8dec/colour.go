package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// eachTile repeats body, and then moves each pointer on by its step.
func eachTile(body func(), pointers []Mem, steps ...int) {
	left := Load(Param("tiles"), GP64())
	Label("tile")
	body()
	for i, pointer := range pointers {
		ADDQ(U32(steps[i]), pointer.Base)
	}
	DECQ(left)
	JNZ(LabelRef("tile"))
	vec.End()
}

func threeToOne(near, far VecVirtual) VecVirtual {
	return vec.Do(VPADDW, vec.Do(VPADDW, near, near), vec.Do(VPADDW, near, far))
}

func blend() {
	vec.Kernel("blendAVX2", "func(dst, near, far *byte, tiles int)")
	dst, near, far := vec.Pointer("dst"), vec.Pointer("near"), vec.Pointer("far")
	var order []int16
	for i := range int16(8) {
		order = append(order, i-256, 8+i-256)
	}
	pairs := func(line Mem) VecVirtual {
		return vec.Do(VPSHUFB, vec.Do(VBROADCASTI128, line.Offset(chromaOffset)), vec.Fixed(order...))
	}
	eachTile(func() {
		VMOVDQU(vec.Do(VPSUBW, threeToOne(pairs(near), pairs(far)), vec.Fixed[int16](4*128)), dst)
	}, []Mem{dst, near, far}, 32, tileSize, tileSize)
}

func colours() {
	vec.Kernel("coloursAVX2", "func(dst, luma, chromas, alpha *byte, tiles int)")
	dst, luma, chromas, alpha := vec.Pointer("dst"), vec.Pointer("luma"), vec.Pointer("chromas"), vec.Pointer("alpha")
	own, other := vec.Do(VMOVDQU, vec.Fixed[int32](1, 1, 2, 2, 3, 3, 4, 4)), vec.Do(VMOVDQU, vec.Fixed[int32](0, 2, 1, 3, 2, 4, 3, 5))
	eachTile(func() {
		for x := 0; x < 16; x += 8 {
			pairs := vec.Do(VMOVDQU, chromas.Offset(2*x))
			pairs = threeToOne(vec.Do(VPERMD, own, pairs), vec.Do(VPERMD, other, pairs))
			grey := vec.Do(VPMULLD, vec.Do(VPMOVZXBD, luma.Offset(x)), vec.Fixed[int32](76309))
			grey = vec.Do(VPADDD, grey, vec.Fixed[int32](1<<15-16*76309))
			channel := func(u, v int16) VecVirtual {
				return vec.Do(VPSRAD, vec.Do(VPADDD, grey, vec.Do(VPMADDWD, pairs, vec.Fixed(u, v))), U8(16))
			}
			transparency := vec.Do(VPXOR, vec.Do(VPMOVZXBD, alpha.Offset(x)), vec.Fixed[int32](255))
			planar := vec.Do(VPACKUSWB, vec.Do(VPACKSSDW, channel(8263, 0), channel(-1605, -3330)), vec.Do(VPACKSSDW, channel(0, 6537), transparency))
			VMOVDQU(vec.Do(VPSHUFB, planar, vec.Fixed[uint8](0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15)), dst.Offset(4*x))
		}
	}, []Mem{dst, luma, chromas, alpha}, 64, tileSize, 32, 16)
}
