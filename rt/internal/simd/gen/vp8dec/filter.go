package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// The bits of the parameter edges.
const leftEdge, topEdge, innerEdges = 1, 2, 4

// filter smooths luma in the low lane of each vector, and both chromas in the high
// lane. For upright edges, it turns the tile's columns into vectors on the stack.
func filter(name string, simple bool) {
	vec.Kernel(name, "func(tiles, above, strength *byte, edges int)")
	left, above, edges := vec.Pointer("tiles"), vec.Pointer("above"), Load(Param("edges"), GP64())
	tile, s := left.Offset(tileSize), smoother{vec.Pointer("strength"), simple}
	unless := func(edge U32, label string) {
		TESTQ(edge, edges)
		JZ(LabelRef(label))
	}
	scratch := Mem{Base: GP64()}
	LEAQ(AllocLocal(21*32).Offset(31), scratch.Base)
	ANDQ(I8(-32), scratch.Base)
	column := func(x int) Mem { return scratch.Offset(32 * (x + 4)) }
	columns := strip{
		func(x int) VecVirtual { return vec.Do(VMOVDQU, column(x)) },
		func(x int, v VecVirtual) { VMOVDQU(v, column(x)) },
	}
	outerColumns := func() {
		transpose(rowsOf(left, -8), []int{3}, func(x int, v VecVirtual) { columns.store(x-16, v) })
		s.smooth(columns, 0)
		storeColumns(columns, -4, left, 12, 4)
	}

	unless(innerEdges, "outerOnly")
	transpose(rowsOf(tile, 0), []int{0, 1}, columns.store)
	transpose(rowsOf(tile, 0), []int{2, 3}, columns.store)
	unless(leftEdge, "innerColumns")
	outerColumns()
	Label("innerColumns")
	s.smoothInner(columns)
	transpose(columns.load, []int{2, 3}, func(y int, v VecVirtual) { VMOVDQU(v, tile.Offset(y*lineSize)) })
	transpose(columns.load, []int{0, 1}, func(y int, v VecVirtual) {
		both := vec.Do(VPUNPCKLQDQ, v, tile.Offset((8+y)*lineSize))
		VMOVDQU(vec.Do(VPBLENDD, v, both, U8(0xf0)), tile.Offset(y*lineSize))
	})
	JMP(LabelRef("rows"))

	Label("outerOnly")
	unless(leftEdge, "rows")
	transpose(rowsOf(tile, 0), []int{0}, columns.store)
	outerColumns()
	storeColumns(columns, 0, tile, 0, 0)

	Label("rows")
	unless(topEdge, "innerRows")
	s.smooth(linesOf(tile, above), 0)
	Label("innerRows")
	unless(innerEdges, "done")
	s.smoothInner(linesOf(tile, above))
	Label("done")
	vec.End()
}

// A strip is the rows or columns of a tile, and the four before them.
type strip struct {
	load  func(i int) VecVirtual
	store func(i int, v VecVirtual)
}

func linesOf(tile, above Mem) strip {
	luma := func(y int) Mem { return above.Offset((16 + y) * lineSize) }
	chroma := func(y int) Mem { return above.Offset((8+y)*lineSize + chromaOffset) }
	return strip{func(y int) VecVirtual {
		if y < 0 {
			return lanes(luma(y), chroma(y))
		}
		return vec.Do(VMOVDQU, tile.Offset(y*lineSize))
	}, func(y int, v VecVirtual) {
		if y < 0 {
			VMOVDQU(v.AsX(), luma(y))
			VEXTRACTI128(U8(1), v, chroma(y))
		} else {
			VMOVDQU(v, tile.Offset(y*lineSize))
		}
	}}
}

// chromaRow takes the 8 rows of Cr to lie below those of Cb.
func chromaRow(tile Mem, y int) Mem { return tile.Offset(y%8*lineSize + chromaOffset + y/8*8) }

// rowsOf loads rows whose chroma starts from a given column.
func rowsOf(tile Mem, from int) func(y int) VecVirtual {
	return func(y int) VecVirtual {
		if from == 0 && y < 8 {
			return vec.Do(VMOVDQU, tile.Offset(y*lineSize))
		}
		return lanes(tile.Offset(y*lineSize), chromaRow(tile, y).Offset(from))
	}
}

// transpose gives some columns of 16 rows, in groups of four from one half.
func transpose(row func(int) VecVirtual, groups []int, store func(int, VecVirtual)) {
	var pairs [8]VecVirtual
	for i := range pairs {
		pairs[i] = vec.Do([]any{VPUNPCKLBW, VPUNPCKHBW}[groups[0]/2], row(2*i), row(2*i+1))
	}
	for _, group := range groups {
		var fours [4]VecVirtual
		for i := range fours {
			fours[i] = vec.Do([]any{VPUNPCKLWD, VPUNPCKHWD}[group%2], pairs[2*i], pairs[2*i+1])
		}
		for i, unpack := range []any{VPUNPCKLDQ, VPUNPCKHDQ} {
			top, bottom := vec.Do(unpack, fours[0], fours[1]), vec.Do(unpack, fours[2], fours[3])
			store(4*group+2*i, vec.Do(VPUNPCKLQDQ, top, bottom))
			store(4*group+2*i+1, vec.Do(VPUNPCKHQDQ, top, bottom))
		}
	}
}

// storeColumns puts four columns back in a tile.
func storeColumns(columns strip, first int, tile Mem, lumaX, chromaX int) {
	a, b, c, d := columns.load(first), columns.load(first+1), columns.load(first+2), columns.load(first+3)
	for half, bytes := range []any{VPUNPCKLBW, VPUNPCKHBW} {
		ab, cd := vec.Do(bytes, a, b), vec.Do(bytes, c, d)
		for quarter, words := range []any{VPUNPCKLWD, VPUNPCKHWD} {
			rows, top := vec.Do(words, ab, cd), 8*half+4*quarter
			storeDwords(rows.AsX(), func(y int) Mem { return tile.Offset((top+y)*lineSize + lumaX) })
			storeDwords(vec.Half(VEXTRACTI128, rows, U8(1)), func(y int) Mem { return chromaRow(tile, top+y).Offset(chromaX) })
		}
	}
}
