package main

import (
	"slices"

	. "github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// The fields of a quantiser, in vectors. The first four come twice.
const (
	bias = iota
	inverse
	step
	scale
	bitPrice = 8
	sizes    = 9
)

var zigzag = []int{0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15}

func cosine(v Op) Op { return add(v, Do(VPMULHW, v, Fixed[int16](20091))) }
func sine(v Op) Op   { return add(v, Do(VPMULHW, v, Fixed[int16](35468-65536))) }

// twoPasses transforms the columns of a block and then its rows, by way of a trial's misses.
func twoPasses(t Mem, pass func(v [4]Op) [4]Op, load func(i int) Op, use func(i int, v Op)) {
	for x := range 4 {
		for y, v := range pass([4]Op{load(x), load(4 + x), load(8 + x), load(12 + x)}) {
			VMOVDQU(v, vector(t, miss+4*y+x))
		}
	}
	for y := range 4 {
		var row [4]Op
		for x := range row {
			row[x] = Do(VMOVDQU, vector(t, miss+4*y+x))
		}
		for x, v := range pass(row) {
			use(4*y+x, v)
		}
	}
}

func quantise() {
	Kernel("quantiseAVX2", "func(t, q *byte)")
	t, q, cost, size, end := Pointer("t"), Pointer("q"), Zero(), Zero(), Zero()
	table := Do(VMOVDQU, vector(q, sizes))
	forward := func(v [4]Op) [4]Op {
		ends, middle, outer, inner := add(v[0], v[3]), add(v[1], v[2]), sub(v[0], v[3]), sub(v[1], v[2])
		return [4]Op{add(ends, middle), add(cosine(outer), sine(inner)), sub(ends, middle), sub(sine(outer), cosine(inner))}
	}
	load := func(i int) Op { return Do(VPSLLW, Do(VMOVDQU, vector(t, miss+i)), U8(3)) }
	twoPasses(t, forward, load, func(place int, v Op) {
		i, by := slices.Index(zigzag, place), vector(q, 4*min(place, 1))
		c := Do(VPMULHRSW, v, Fixed[int16](1<<11))
		magnitude := Do(VPABSW, c)
		level := Do(VPMULHUW, add(magnitude, vector(by, bias)), vector(by, inverse))
		rounded := Do(VPMULLW, level, vector(by, step))
		off := Do(VPMULLW, sub(magnitude, rounded), vector(by, scale))
		VPADDW(Do(VPMULHRSW, off, off), cost, cost)
		VPADDW(Do(VPSHUFB, table, Do(VPMINSW, level, Fixed[int16](15))), size, size)
		VPMAXSW(Do(VPSIGNW, Do(VMOVDQU, Fixed(int16(i+1))), level), end, end)
		if VMOVDQU(Do(VPSIGNW, level, c), vector(t, levels+i)); i == 0 {
			VMOVDQU(c, vector(t, means))
			VMOVDQU(Do(VPSIGNW, rounded, c), vector(t, firsts))
		}
	})
	VMOVDQU(end, vector(t, ends))
	VMOVDQU(add(cost, Do(VPMULLW, add(size, Do(VPSLLW, end, U8(2))), vector(q, bitPrice))), vector(t, costs))
	End()
}

func restore() {
	Kernel("restoreAVX2", "func(t, q *byte)")
	t, steps := Pointer("t"), Do(VMOVDQU, vector(Pointer("q"), 4+step))
	backward := func(v [4]Op) [4]Op {
		sum, difference, outer, inner := add(v[0], v[2]), sub(v[0], v[2]), add(cosine(v[1]), sine(v[3])), sub(sine(v[1]), cosine(v[3]))
		return [4]Op{add(sum, outer), add(difference, inner), sub(difference, inner), sub(sum, outer)}
	}
	load := func(place int) Op {
		if place == 0 {
			return Do(VMOVDQU, vector(t, firsts))
		}
		return Do(VPMULLW, steps, vector(t, levels+slices.Index(zigzag, place)))
	}
	twoPasses(t, backward, load, func(i int, v Op) {
		VMOVDQU(clamp(add(Do(VPMULHRSW, v, Fixed[int16](1<<12)), vector(t, guess+i))), vector(t, guess+i))
	})
	End()
}
