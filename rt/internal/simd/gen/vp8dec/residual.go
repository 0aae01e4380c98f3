package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// A quad is four blocks side by side, a row in each vector.
type quad [4]VecVirtual

func residual() {
	const luma, chroma, means, meansPlace = 0, 8, 16, 24
	vec.Kernel("residualAVX2", "func(dst, list, places, steps *byte)")
	dst, list, places, steps := vec.Pointer("dst"), vec.Pointer("list"), vec.Pointer("places"), vec.Pointer("steps")
	block := func(place int) Mem {
		at := GP64()
		MOVWLZX(places.Offset(2*place), at.As32())
		SHLL(U8(5), at.As32())
		return list.Idx(at, 1)
	}

	levels := AllocLocal(32)
	VMOVDQU(vec.Zero(), levels)
	CMPW(places.Offset(2*meansPlace), U8(0))
	JE(LabelRef("blocks"))
	var q quad
	from := block(meansPlace)
	for y := range q {
		q[y] = vec.Do(VPBROADCASTQ, from.Offset(8*y))
	}
	for y, row := range q.restore(steps.Offset(means)).transform(quad.walsh, 3) {
		VMOVQ(row.AsX(), levels.Offset(8*y))
	}

	Label("blocks")
	for group := range 6 {
		if group == 4 {
			CMPQ(places.Offset(2*16), U8(0))
			JNE(LabelRef("chroma"))
			CMPQ(places.Offset(2*20), U8(0))
			JNE(LabelRef("chroma"))
			zero := vec.Zero()
			for y := 16; y < 24; y++ {
				VMOVDQU(zero, dst.Offset(y*residualRow))
			}
			vec.End()
			Label("chroma")
		}
		q := loadQuad(block(4*group), block(4*group+1), block(4*group+2), block(4*group+3))
		if group < 4 {
			q = q.restore(steps.Offset(luma))
			q[0] = vec.Do(VPADDW, q[0], vec.Do(VPMOVZXWQ, levels.Offset(8*group)))
		} else {
			q = q.restore(steps.Offset(chroma))
		}
		for y, row := range q.transform(quad.cosines, 4) {
			VMOVDQU(row, dst.Offset((4*group+y)*residualRow))
		}
	}
	vec.End()
}

// lanes joins two pieces of memory.
func lanes(low, high Mem) VecVirtual {
	return vec.Do(VINSERTI128, vec.Do(VBROADCASTI128, low), high, U8(1))
}

func loadQuad(a, b, c, d Mem) (q quad) {
	for y := 0; y < 4; y += 2 {
		even, odd := lanes(a.Offset(8*y), c.Offset(8*y)), lanes(b.Offset(8*y), d.Offset(8*y))
		q[y], q[y+1] = vec.Do(VPUNPCKLQDQ, even, odd), vec.Do(VPUNPCKHQDQ, even, odd)
	}
	return q
}

func (q quad) restore(quantiser Mem) quad {
	first, rest := vec.Do(VPBROADCASTQ, quantiser), vec.Do(VPBROADCASTD, quantiser.Offset(4))
	return quad{vec.Do(VPMULLW, q[0], first), vec.Do(VPMULLW, q[1], rest), vec.Do(VPMULLW, q[2], rest), vec.Do(VPMULLW, q[3], rest)}
}

// transform makes a pass down and a pass across, and divides by 8.
func (q quad) transform(pass func(quad) quad, rounding int16) quad {
	q = pass(q).transposed()
	q[0] = vec.Do(VPADDW, q[0], vec.Fixed(rounding))
	q = pass(q)
	for i := range q {
		q[i] = vec.Do(VPSRAW, q[i], U8(3))
	}
	return q.transposed()
}

func (q quad) transposed() quad {
	q = quad{vec.Do(VPUNPCKLWD, q[0], q[1]), vec.Do(VPUNPCKLWD, q[2], q[3]), vec.Do(VPUNPCKHWD, q[0], q[1]), vec.Do(VPUNPCKHWD, q[2], q[3])}
	q = quad{vec.Do(VPUNPCKLDQ, q[0], q[1]), vec.Do(VPUNPCKLDQ, q[2], q[3]), vec.Do(VPUNPCKHDQ, q[0], q[1]), vec.Do(VPUNPCKHDQ, q[2], q[3])}
	return quad{vec.Do(VPUNPCKLQDQ, q[0], q[1]), vec.Do(VPUNPCKHQDQ, q[0], q[1]), vec.Do(VPUNPCKLQDQ, q[2], q[3]), vec.Do(VPUNPCKHQDQ, q[2], q[3])}
}

func butterfly(a, b VecVirtual) (sum, difference VecVirtual) {
	return vec.Do(VPADDW, a, b), vec.Do(VPSUBW, a, b)
}

func (q quad) cosines() (out quad) {
	const cos, sin = 20091, 35468 - 1<<16 // each less 1
	times := func(v VecVirtual, factor int16) VecVirtual {
		return vec.Do(VPADDW, v, vec.Do(VPMULHW, v, vec.Fixed(factor)))
	}
	sum, difference := butterfly(q[0], q[2])
	out[0], out[3] = butterfly(sum, vec.Do(VPADDW, times(q[1], cos), times(q[3], sin)))
	out[1], out[2] = butterfly(difference, vec.Do(VPSUBW, times(q[1], sin), times(q[3], cos)))
	return out
}

func (q quad) walsh() (out quad) {
	a, d := butterfly(q[0], q[3])
	b, c := butterfly(q[1], q[2])
	out[0], out[2] = butterfly(a, b)
	out[1], out[3] = butterfly(d, c)
	return out
}
