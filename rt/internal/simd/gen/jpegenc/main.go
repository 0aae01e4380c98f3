// This command writes the AVX2 kernels of package jpegenc. Run go generate in package simd.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

func main() {
	convert()
	halve()
	transform()
	tokenise()
	spell()
	Generate()
}

func load(from Mem) VecVirtual {
	v := YMM()
	VMOVDQU(from, v)
	return v
}

// splat returns a constant vector with value in every 32 bits.
func splat(name string, value Constant) Mem {
	table := GLOBL(name, RODATA|NOPTR)
	for i := range 8 {
		DATA(4*i, value)
	}
	return table
}

// eachVector ends a kernel with a loop over a slice of 32-bit values, whose
// length is a multiple of eight, and not zero.
func eachVector(slice string, body func(at Register)) {
	vec.Repeat("next", Load(Param(slice).Len(), GP64()), 8, body)
	vec.End()
}

func convert() {
	vec.Kernel("convertAVX2", "func(y, cb, cr, src []int32)")
	src := vec.Slice("src")
	type plane struct {
		dst            Mem
		blueRed, green VecVirtual
	}
	weigh := func(name string, red, green, blue int32) plane {
		return plane{vec.Slice(name), load(splat(name+"BlueRed", U32(red<<16|blue&0xffff))), load(splat(name+"Green", U32(green&0xffff)))}
	}
	planes := []plane{weigh("y", 9798, 19235, 3735), weigh("cb", -5529, -10855, 16384), weigh("cr", 16384, -13720, -2664)}
	lowBytes, middle := load(splat("lowBytes", U32(0x00ff00ff))), load(splat("middle", U32(128<<15)))
	nearHalf, whole := load(splat("nearHalf", U32(1<<14-1))), load(splat("whole", U32(1<<32-1<<15)))
	eachVector("src", func(at Register) {
		pixels := load(src.Idx(at, 4))
		blueRed, green := YMM(), vec.Do(VPSRLW, pixels, U8(8))
		VPAND(lowBytes, pixels, blueRed)
		for i, p := range planes {
			sum := vec.Do(VPADDD, vec.Do(VPMADDWD, green, p.green), vec.Do(VPMADDWD, blueRed, p.blueRed))
			if i == 0 {
				VPSUBD(middle, sum, sum)
			}
			VPAND(whole, vec.Do(VPADDD, sum, nearHalf), sum)
			VMOVDQU(sum, p.dst.Idx(at, 4))
		}
	})
}

func halve() {
	vec.Kernel("halveAVX2", "func(dst, upper, lower []int32)")
	dst, upper, lower := vec.Slice("dst"), vec.Slice("upper"), vec.Slice("lower")
	eachVector("dst", func(at Register) {
		columns := func(offset int) VecVirtual {
			return vec.Do(VPADDD, load(lower.Idx(at, 8).Offset(offset)), upper.Idx(at, 8).Offset(offset))
		}
		sums := YMM()
		VPHADDD(columns(32), columns(0), sums)
		VMOVDQU(vec.Do(VPSRAD, vec.Do(VPERMQ, sums, U8(0xd8)), U8(2)), dst.Idx(at, 4))
	})
}
