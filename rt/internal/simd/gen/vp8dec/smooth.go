package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// The fields of a strength.
const outerLimit, innerLimit, interiorLimit, varianceLimit = 0, 1, 2, 3

// A smoother emits the arithmetic of the loop filter.
type smoother struct {
	strength Mem
	simple   bool
}

func (s smoother) smoothInner(samples strip) {
	for at := 4; at < 16; at += 4 {
		s.smooth(samples, at)
	}
}

func distance(a, b VecVirtual) VecVirtual {
	return vec.Do(VPOR, vec.Do(VPSUBUSB, a, b), vec.Do(VPSUBUSB, b, a))
}

// flip changes between bytes with a sign and bytes without.
func flip(v VecVirtual) VecVirtual { return vec.Do(VPXOR, v, vec.Fixed[uint8](0x80)) }

func halved(v VecVirtual, times int) VecVirtual {
	return vec.Do(VPAND, vec.Do(VPSRLW, v, U8(times)), vec.Fixed(uint8(255>>times)))
}

// eighth adds to signed bytes and divides them by 8.
func eighth(v VecVirtual, rounding int8) VecVirtual {
	return vec.Do(VPSUBB, halved(flip(vec.Do(VPADDSB, v, vec.Fixed(rounding))), 3), vec.Fixed[uint8](16))
}

func (s smoother) excess(v VecVirtual, limit int) VecVirtual {
	return vec.Do(VPSUBUSB, v, vec.Do(VPBROADCASTB, s.strength.Offset(limit)))
}

// judge returns masks of where an edge is filtered, and of where it has no detail.
func (s smoother) judge(samples strip, at int, p, q [3]VecVirtual) (wanted, calm VecVirtual) {
	limit, step := innerLimit, distance(p[0], q[0])
	if at == 0 {
		limit = outerLimit
	}
	excess := s.excess(vec.Do(VPADDUSB, vec.Do(VPADDUSB, step, step), halved(distance(p[1], q[1]), 1)), limit)
	if !s.simple {
		near := vec.Do(VPMAXUB, distance(p[0], p[1]), distance(q[0], q[1]))
		calm = vec.Do(VPCMPEQB, s.excess(near, varianceLimit), vec.Fixed[uint8](0))
		near = vec.Do(VPMAXUB, near, vec.Do(VPMAXUB, distance(p[1], p[2]), distance(q[1], q[2])))
		near = vec.Do(VPMAXUB, near, vec.Do(VPMAXUB, distance(p[2], samples.load(at-4)), distance(q[2], samples.load(at+3))))
		excess = vec.Do(VPOR, excess, s.excess(near, interiorLimit))
	}
	wanted = vec.Do(VPCMPEQB, excess, vec.Fixed[uint8](0))
	if s.simple || at >= 8 {
		wanted = vec.Do(VPAND, wanted, vec.Fixed[int32](-1, -1, -1, -1, 0, 0, 0, 0))
	}
	return wanted, calm
}

// smooth filters the edge before a row or column.
func (s smoother) smooth(samples strip, at int) {
	var p, q [3]VecVirtual
	for i := range p {
		p[i], q[i] = samples.load(at-1-i), samples.load(at+i)
	}
	wanted, calm := s.judge(samples, at, p, q)
	for i := range 2 {
		p[i], q[i] = flip(p[i]), flip(q[i])
	}
	w, step := vec.Do(VPSUBSB, p[1], q[1]), vec.Do(VPSUBSB, q[0], p[0])
	if !s.simple && at > 0 {
		w = vec.Do(VPANDN, calm, w)
	}
	for range 3 {
		w = vec.Do(VPADDSB, w, step)
	}
	w = vec.Do(VPAND, w, wanted)
	move := func(i int, up, down VecVirtual) { p[i], q[i] = vec.Do(VPADDSB, p[i], up), vec.Do(VPSUBSB, q[i], down) }
	moved := 1
	switch {
	case s.simple:
		move(0, eighth(w, 3), eighth(w, 4))
	case at > 0:
		by := eighth(w, 4)
		move(0, eighth(w, 3), by)
		by = vec.Do(VPAND, vec.Do(VPSUBB, vec.Do(VPAVGB, flip(by), vec.Fixed[uint8](0)), vec.Fixed[uint8](64)), calm)
		move(1, by, by)
		moved = 2
	default:
		detail := vec.Do(VPANDN, calm, w)
		move(0, eighth(detail, 3), eighth(detail, 4))
		w, p[2], q[2], moved = vec.Do(VPAND, calm, w), flip(p[2]), flip(q[2]), 3
		low, high := vec.Do(VPUNPCKLBW, w, vec.Fixed[int8](1)), vec.Do(VPUNPCKHBW, w, vec.Fixed[int8](1))
		for i := range moved {
			weights := vec.Do(VMOVDQU, vec.Fixed(uint8(27-9*i), 63))
			share := func(v VecVirtual) VecVirtual { return vec.Do(VPSRAW, vec.Do(VPMADDUBSW, weights, v), U8(7)) }
			by := vec.Do(VPACKSSWB, share(low), share(high))
			move(i, by, by)
		}
	}
	for i := range moved {
		samples.store(at-1-i, flip(p[i]))
		samples.store(at+i, flip(q[i]))
	}
}
