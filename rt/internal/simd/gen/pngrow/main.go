// This command writes the AVX2 kernels of package pngrow. Run go generate in package simd.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	filter("leftAVX2", func(left, _, _ Mem) Op { return left })
	filter("upAVX2", func(_, up, _ Mem) Op { return up })
	filter("averageAVX2", average)
	filter("paethAVX2", paeth)
	putRGB()
	putRGBA()
	sums()
	Generate()
}

// into returns the result of an instruction with two inputs, in a new vector.
func into(instruction func(...Op), a, b Op) VecVirtual {
	v := YMM()
	instruction(b, a, v)
	return v
}

// These instructions take exactly three operands, and the others any number.
func and(o ...Op)      { VPAND(o[0], o[1], o[2]) }
func or(o ...Op)       { VPOR(o[0], o[1], o[2]) }
func xor(o ...Op)      { VPXOR(o[0], o[1], o[2]) }
func sumBytes(o ...Op) { VPSADBW(o[0], o[1], o[2]) }

func fetch(from Mem) VecVirtual {
	v := YMM()
	VMOVDQU(from, v)
	return v
}

func blank() VecVirtual {
	v := YMM()
	VPXOR(v, v, v)
	return v
}

// table returns 32 constant bytes.
func table(name string, at func(i int) int) Mem {
	bytes := GLOBL(name, RODATA|NOPTR)
	for i := 0; i < 32; i += 4 {
		DATA(i, U32(at(i)|at(i+1)<<8|at(i+2)<<16|at(i+3)<<24))
	}
	return bytes
}

// A cursor walks through a slice.
type cursor struct {
	Mem
	step uint8
}

func walk(slice string, step uint8) cursor {
	return cursor{Mem{Base: Load(Param(slice).Base(), GP64())}, step}
}

// loop emits body for every step elements of a slice, which holds a multiple of them and not none.
func loop(slice string, step uint8, body func(), cursors ...cursor) {
	left := Load(Param(slice).Len(), GP64())
	Label("more")
	body()
	for _, c := range cursors {
		ADDQ(U8(c.step), c.Base)
	}
	SUBQ(U8(step), left)
	JNZ(LabelRef("more"))
}

// finish returns the sum of the doublewords in each vector.
func finish(totals ...VecVirtual) {
	for i, v := range totals {
		upper, result := XMM(), GP64()
		VEXTRACTI128(U8(1), v, upper)
		VPADDD(v.AsX(), upper, upper)
		VPHADDD(upper, upper, upper)
		VPHADDD(upper, upper, upper)
		VMOVD(upper, result.As32())
		Store(result.As32(), ReturnIndex(i))
	}
	VZEROUPPER()
	RET()
}

func filter(name string, predict func(left, up, corner Mem) Op) {
	TEXT(name, NOSPLIT, "func(dst, row, above []byte, pixel int) uint32")
	Pragma("noescape")
	dst, row, above, pixel := walk("dst", 32), walk("row", 32), walk("above", 32), Load(Param("pixel"), GP64())
	zero, cost := blank(), blank()
	loop("dst", 32, func() {
		residue := into(VPSUBB, fetch(row.Idx(pixel, 1)), predict(row.Mem, above.Idx(pixel, 1), above.Mem))
		VMOVDQU(residue, dst.Mem)
		VPABSB(residue, residue)
		VPADDD(into(sumBytes, residue, zero), cost, cost)
	}, dst, row, above)
	finish(cost)
}

// average rounds down, which is to round the complements up.
func average(left, up, _ Mem) Op {
	ones := blank()
	VPCMPEQB(ones, ones, ones)
	return into(xor, into(VPAVGB, into(xor, ones, left), into(xor, ones, up)), ones)
}

// paeth stays in bytes: the corner can win only where it lies between the
// others, and then its error is the difference of theirs.
func paeth(leftAt, upAt, cornerAt Mem) Op {
	left, up, corner := fetch(leftAt), fetch(upAt), fetch(cornerAt)
	apart := func(a, b Op) VecVirtual { return into(or, into(VPSUBUSB, a, b), into(VPSUBUSB, b, a)) }
	atMost := func(a, b Op) VecVirtual {
		mask := into(VPMINUB, a, b)
		VPCMPEQB(a, mask, mask)
		return mask
	}
	leftError, upError := apart(up, corner), apart(left, corner)
	between := into(xor, atMost(corner, left), atMost(corner, up))
	least, choice := into(VPMINUB, leftError, upError), YMM()
	VPBLENDVB(atMost(leftError, upError), left, up, choice)
	cornerWins := into(xor, between, into(and, between, atMost(least, apart(leftError, upError))))
	VPBLENDVB(cornerWins, corner, choice, choice)
	return choice
}

// putRGB writes four bytes past the last pixel.
func putRGB() {
	TEXT("putRGBAVX2", NOSPLIT, "func(dst []byte, src []int32)")
	Pragma("noescape")
	dst, src := walk("dst", 24), walk("src", 32)
	order := fetch(table("rgbOrder", func(i int) int { return (i%16/3*4 + 2 - i%16%3) % 16 }))
	loop("src", 8, func() {
		v := into(VPSHUFB, fetch(src.Mem), order)
		VMOVDQU(v.AsX(), dst.Mem)
		VEXTRACTI128(U8(1), v, dst.Offset(12))
	}, dst, src)
	finish()
}

func putRGBA() {
	TEXT("putRGBAAVX2", NOSPLIT, "func(dst []byte, src []int32)")
	Pragma("noescape")
	dst, src := walk("dst", 32), walk("src", 32)
	order := fetch(table("rgbaOrder", func(i int) int { return i&12 + (6-i%4)%4 }))
	alphas := fetch(table("alphas", func(i int) int { return i % 4 / 3 * 255 }))
	loop("src", 8, func() { VMOVDQU(into(VPSHUFB, into(xor, alphas, src.Mem), order), dst.Mem) }, dst, src)
	finish()
}

func sums() {
	TEXT("sumsAVX2", NOSPLIT, "func(data []byte) (plain, running uint32)")
	Pragma("noescape")
	data := walk("data", 32)
	weights := fetch(table("weights", func(i int) int { return 32 - i }))
	ones := fetch(table("ones", func(i int) int { return 1 - i%2 }))
	zero, plain, carried, running := blank(), blank(), blank(), blank()
	loop("data", 32, func() {
		v := fetch(data.Mem)
		VPADDD(plain, carried, carried)
		VPADDD(into(sumBytes, v, zero), plain, plain)
		VPADDD(into(VPMADDWD, into(VPMADDUBSW, v, weights), ones), running, running)
	}, data)
	VPSLLD(U8(5), carried, carried)
	finish(plain, into(VPADDD, carried, running))
}
