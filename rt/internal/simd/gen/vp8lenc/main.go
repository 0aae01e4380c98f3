// This command writes the AVX2 kernels of package vp8lenc. Run go generate in package simd.
package main

import (
	"fmt"

	. "github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	matching()
	priceTile()
	predict()
	weigh()
	unmix()
	recolour()
	Generate()
}

func matching() {
	Kernel("matchingAVX2", "func(a, b []uint32) int")
	a, b, left, at, mask := Slice("a"), Slice("b"), Load(Param("a").Len(), GP64()), GP64(), GP64()
	XORQ(at, at)
	Label("vector")
	CMPQ(left, U8(8))
	JB(LabelRef("single"))
	VMOVMSKPS(Do(VPCMPEQD, Do(VMOVDQU, a.Idx(at, 4)), b.Idx(at, 4)), mask.As32())
	XORL(U32(255), mask.As32())
	JNZ(LabelRef("differ"))
	ADDQ(U8(8), at)
	SUBQ(U8(8), left)
	JMP(LabelRef("vector"))
	Label("single")
	DECQ(left)
	JS(LabelRef("done"))
	MOVL(a.Idx(at, 4), mask.As32())
	CMPL(mask.As32(), b.Idx(at, 4))
	JNE(LabelRef("done"))
	INCQ(at)
	JMP(LabelRef("single"))
	Label("differ")
	TZCNTL(mask.As32(), mask.As32())
	ADDQ(mask, at)
	Label("done")
	Store(at, ReturnIndex(0))
	End()
}

func priceTile() {
	Kernel("priceTileAVX2", "func(dst *[16]int32, entries []struct{ symbol, count uint16 }, prices [][16]int32)")
	dst, entries, prices, count := Pointer("dst"), Slice("entries"), Slice("prices"), Load(Param("entries").Len(), GP64())
	sums := []VecVirtual{Do(VMOVDQU, dst), Do(VMOVDQU, dst.Offset(32))}
	Repeat("entry", count, 1, func(at Register) {
		symbol := GP64()
		MOVWQZX(entries.Idx(at, 4), symbol)
		SHLQ(U8(6), symbol)
		times := Do(VPSRLD, Do(VPBROADCASTD, entries.Idx(at, 4)), U8(16))
		for i, sum := range sums {
			VPADDD(Do(VPMADDWD, times, prices.Idx(symbol, 1).Offset(32*i)), sum, sum)
		}
	})
	VMOVDQU(sums[0], dst)
	VMOVDQU(sums[1], dst.Offset(32))
	End()
}

// mean rounds down.
func mean(a, b Op) Op {
	return Do(VPSUBB, Do(VPAVGB, a, b), Do(VPAND, Do(VPXOR, a, b), Fixed[uint8](1)))
}

func gap(a, b Op) Op {
	bytes := Do(VPOR, Do(VPSUBUSB, a, b), Do(VPSUBUSB, b, a))
	return Do(VPMADDWD, Do(VPMADDUBSW, bytes, Fixed[uint8](1)), Fixed[int16](1))
}

// extrapolate returns a + (b-c)/2^shift.
func extrapolate(a, b, c Op, shift uint8) Op {
	part := func(v Op) Op {
		if shift == 0 {
			return v
		}
		return Do(VPAND, Do(VPSRLW, v, U8(shift)), Fixed[uint8](255>>shift))
	}
	return Do(VPSUBUSB, Do(VPADDUSB, a, part(Do(VPSUBUSB, b, c))), part(Do(VPSUBUSB, c, b)))
}

func predict() {
	Kernel("predictAVX2", "func(dst, row, above []uint32, mode int)")
	dst, row, above := Slice("dst"), Slice("row"), Slice("above")
	count, mode := Load(Param("dst").Len(), GP64()), Load(Param("mode"), GP64())
	var left, corner, up, right Op
	guesses := []func() Op{
		func() Op { return Fixed[uint32](0xff000000) },
		func() Op { return left },
		func() Op { return up },
		func() Op { return right },
		func() Op { return corner },
		func() Op { return mean(mean(left, right), up) },
		func() Op { return mean(left, corner) },
		func() Op { return mean(left, up) },
		func() Op { return mean(corner, up) },
		func() Op { return mean(up, right) },
		func() Op { return mean(mean(left, corner), mean(up, right)) },
		func() Op { return Do(VPBLENDVB, up, left, Do(VPCMPGTD, gap(left, corner), gap(up, corner))) },
		func() Op { return extrapolate(left, up, corner, 0) },
		func() Op { middle := mean(left, up); return extrapolate(middle, middle, corner, 1) },
	}
	for m, guess := range guesses {
		CMPQ(mode, U8(m))
		JNE(LabelRef(fmt.Sprint("not", m)))
		Repeat(fmt.Sprint("mode", m), count, 8, func(at Register) {
			load := func(from Mem, x int) Op { return Do(VMOVDQU, from.Idx(at, 4).Offset(4*x)) }
			left, corner, up, right = load(row, 0), load(above, 0), load(above, 1), load(above, 2)
			VMOVDQU(Do(VPSUBB, load(row, 1), guess()), dst.Idx(at, 4))
		})
		Label(fmt.Sprint("not", m))
	}
	End()
}

func weigh() {
	Kernel("weighAVX2", "func(totals []int32, misses []uint32, costs *[32]uint8)")
	totals, misses, costs := Slice("totals"), Slice("misses"), Pointer("costs")
	small, large, fifteen, zero := Do(VBROADCASTI128, costs), Do(VBROADCASTI128, costs.Offset(16)), Do(VMOVDQU, Fixed[uint8](15)), Zero()
	cost := func(of Mem) Op {
		size := Do(VPABSB, of)
		return Do(VPADDB, Do(VPSHUFB, small, Do(VPMINUB, size, fifteen)), Do(VPSHUFB, large, Do(VPAND, Do(VPSRLW, size, U8(4)), fifteen)))
	}
	Repeat("tile", Load(Param("totals").Len(), GP64()), 1, func(at Register) {
		sums, total := Do(VPSADBW, Do(VPADDB, cost(misses), cost(misses.Offset(32))), zero), GP32()
		two := Half(VPADDD, sums.AsX(), Half(VEXTRACTI128, sums, U8(1)))
		VMOVD(Half(VPADDD, two, Half(VPSHUFD, two, U8(2))), total)
		ADDL(total, totals.Idx(at, 4))
		ADDQ(U8(64), misses.Base)
	})
	End()
}

// eachVector ends a kernel with a loop that changes eight pixels at a time.
func eachVector(change func(pixels Op) Op) {
	dst, src := Slice("dst"), Slice("src")
	Repeat("pixels", Load(Param("dst").Len(), GP64()), 8, func(at Register) {
		VMOVDQU(change(Do(VMOVDQU, src.Idx(at, 4))), dst.Idx(at, 4))
	})
	End()
}

// pick gives each pixel the bytes of its own with these numbers, or zero for a negative one.
func pick(pixels Op, a, b, c, d int8) Op {
	var order []int8
	for at := int8(0); at < 16; at += 4 {
		order = append(order, at+a, at+b, at+c, at+d)
	}
	return Do(VPSHUFB, pixels, Fixed(order...))
}

const none = -128

func spread(name string) Op { return Do(VPBROADCASTD, Half(VMOVD, Load(Param(name), GP32()))) }

func unmix() {
	Kernel("unmixAVX2", "func(dst, src []uint32, m uint32)")
	m := spread("m")
	ofGreen, ofRed := Do(VPSRAW, pick(m, none, 1, none, 0), U8(5)), Do(VPSRAW, pick(m, none, 2, none, none), U8(5))
	eachVector(func(pixels Op) Op {
		shares := Do(VPADDB, Do(VPMULHW, pick(pixels, none, 1, none, 1), ofGreen), Do(VPMULHW, pick(pixels, none, 2, none, none), ofRed))
		return Do(VPSUBB, pixels, Do(VPAND, shares, Fixed[int16](255)))
	})
}

func recolour() {
	Kernel("recolourAVX2", "func(dst []uint32, src []int32, takers uint32)")
	takers := spread("takers")
	eachVector(func(pixels Op) Op {
		return Do(VPSUBB, Do(VPXOR, pixels, Fixed[uint32](0xff000000)), Do(VPMULLW, pick(pixels, 1, none, 1, none), takers))
	})
}
