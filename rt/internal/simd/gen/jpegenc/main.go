// This command writes the AVX2 kernels of package jpegenc. Run go generate in package simd.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	convert()
	halve()
	transform()
	tokenise()
	spell()
	Generate()
}

func pointer(slice string) Mem { return Mem{Base: Load(Param(slice).Base(), GP64())} }

// op returns the result of an instruction in a new vector.
func op(instruction func(...Op), operands ...Op) VecVirtual {
	v := YMM()
	instruction(append(operands, v)...)
	return v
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
	count, at := Load(Param(slice).Len(), GP64()), GP64()
	XORQ(at, at)
	Label("next")
	body(at)
	ADDQ(U8(8), at)
	CMPQ(at, count)
	JLT(LabelRef("next"))
	VZEROUPPER()
	RET()
}

func convert() {
	TEXT("convertAVX2", NOSPLIT, "func(y, cb, cr, src []int32)")
	Pragma("noescape")
	src := pointer("src")
	type plane struct {
		dst            Mem
		blueRed, green VecVirtual
	}
	weigh := func(name string, red, green, blue int32) plane {
		return plane{pointer(name), load(splat(name+"BlueRed", U32(red<<16|blue&0xffff))), load(splat(name+"Green", U32(green&0xffff)))}
	}
	planes := []plane{weigh("y", 9798, 19235, 3735), weigh("cb", -5529, -10855, 16384), weigh("cr", 16384, -13720, -2664)}
	lowBytes, middle := load(splat("lowBytes", U32(0x00ff00ff))), load(splat("middle", U32(128<<15)))
	nearHalf, whole := load(splat("nearHalf", U32(1<<14-1))), load(splat("whole", U32(1<<32-1<<15)))
	eachVector("src", func(at Register) {
		pixels := load(src.Idx(at, 4))
		blueRed, green := YMM(), op(VPSRLW, U8(8), pixels)
		VPAND(lowBytes, pixels, blueRed)
		for i, p := range planes {
			sum := op(VPADDD, op(VPMADDWD, p.blueRed, blueRed), op(VPMADDWD, p.green, green))
			if i == 0 {
				VPSUBD(middle, sum, sum)
			}
			VPAND(whole, op(VPADDD, nearHalf, sum), sum)
			VMOVDQU(sum, p.dst.Idx(at, 4))
		}
	})
}

func halve() {
	TEXT("halveAVX2", NOSPLIT, "func(dst, upper, lower []int32)")
	Pragma("noescape")
	dst, upper, lower := pointer("dst"), pointer("upper"), pointer("lower")
	eachVector("dst", func(at Register) {
		columns := func(offset int) VecVirtual {
			return op(VPADDD, upper.Idx(at, 8).Offset(offset), load(lower.Idx(at, 8).Offset(offset)))
		}
		sums := YMM()
		VPHADDD(columns(32), columns(0), sums)
		VMOVDQU(op(VPSRAD, U8(2), op(VPERMQ, U8(0xd8), sums)), dst.Idx(at, 4))
	})
}
