package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// These are as in package pngrow.
const (
	lead, halfLag = 16, 32

	// The fields of a wavePlan.
	planLeft, planUp, planCorner, planAverage, planSpread, planGather = 0, 32, 64, 96, 128, 160
)

// wave undoes eight rows, four pixels of each at a time. A vector has a pixel of each
// row, and each row is a pixel behind the one above, so the vector just made holds
// every left and every upper neighbour. Moving bytes between the halves of a vector
// is slow, so the last four rows are further behind, and find the fourth in memory.
func wave() {
	Kernel("waveAVX2", "func(first *byte, stride, size, pixel int, plan *byte)")
	plan, stride, pixel := Pointer("plan"), Load(Param("stride"), GP64()), Load(Param("pixel"), GP64())
	above, rows := places(Pointer("first").Base, stride, pixel)
	end, made, corner := Load(Param("size"), GP64()), Zero(), Zero()

	i := GP64()
	XORQ(i, i)
	Label("more")
	fetch := func(from [2]Mem, offset int) VecVirtual {
		low := Half(VMOVDQU, from[0].Idx(i, 1).Offset(offset))
		return Do(VPSHUFB, Do(VINSERTI128, low.AsY(), from[1].Idx(i, 1).Offset(offset), U8(1)), plan.Offset(planSpread))
	}
	columns, top := transpose([4]VecVirtual{fetch(rows[0], lead), fetch(rows[1], lead), fetch(rows[2], lead), fetch(rows[3], lead)}), fetch(above, 0)
	before, diagonal := made, corner
	for x, residues := range columns {
		// With zeros for some neighbours, Paeth is Left, Up or None.
		left := Do(VPAND, before, plan.Offset(planLeft))
		up := Do(VPAND, Do(VPALIGNR, before, Do(VPSHUFD, top, U8(x<<6)), U8(12)), plan.Offset(planUp))
		predicted := Do(VPBLENDVB, paeth(left, up, diagonal), average(left, up, nil), Do(VMOVDQU, plan.Offset(planAverage)))
		columns[x] = Do(VPADDB, predicted, residues)
		before, diagonal = columns[x], Do(VPAND, up, plan.Offset(planCorner))
	}
	VMOVDQA(before, made)
	VMOVDQA(diagonal, corner)
	for y, row := range transpose(columns) {
		VPSHUFB(plan.Offset(planGather), row, row)
		VMOVDQU(row.AsX(), rows[y][0].Idx(i, 1))
		VEXTRACTI128(U8(1), row, rows[y][1].Idx(i, 1))
	}
	LEAQ(Mem{Base: i, Index: pixel, Scale: 4}, i)
	CMPQ(i, end)
	JB(LabelRef("more"))
	End()
}

// places returns where each half of a vector starts in the row above it, and in its own four.
func places(first, stride, pixel Register) (above [2]Mem, rows [4][2]Mem) {
	less := func(a, b Register) Register {
		r := GP64()
		MOVQ(a, r)
		SUBQ(b, r)
		return r
	}
	lag, fifth := GP64(), GP64()
	IMUL3Q(U8(halfLag), pixel, lag)
	LEAQ(Mem{Base: less(first, lag), Index: stride, Scale: 4}, fifth)
	for half, start := range []Register{first, fifth} {
		above[half], rows[0][half] = Mem{Base: less(start, stride)}, Mem{Base: start}
		for y := 1; y < len(rows); y++ {
			rows[y][half] = Mem{Base: less(rows[y-1][half].Base, pixel)}
			ADDQ(stride, rows[y][half].Base)
		}
	}
	return above, rows
}

// transpose turns the square of doublewords in each half of four vectors.
func transpose(v [4]VecVirtual) [4]VecVirtual {
	a, b := Do(VPUNPCKLDQ, v[0], v[1]), Do(VPUNPCKHDQ, v[0], v[1])
	c, d := Do(VPUNPCKLDQ, v[2], v[3]), Do(VPUNPCKHDQ, v[2], v[3])
	return [4]VecVirtual{Do(VPUNPCKLQDQ, a, c), Do(VPUNPCKHQDQ, a, c), Do(VPUNPCKLQDQ, b, d), Do(VPUNPCKHQDQ, b, d)}
}
