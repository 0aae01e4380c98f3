package vp8lenc

import "github.com/imagen2go/imagen2go/rt/internal/job"

// This file has the two transforms that vary from tile to tile: prediction from neighbours, and from other channels.

const (
	modeBits, modeSide = 4, 1 << modeBits // each square of this side has its own predictor
	mixBits, mixSide   = 5, 1 << mixBits  // and each of this its own mix
)

// A predictor transforms a stripe of up to mixSide rows at a time.
type predictor struct {
	width  int
	modes  []int    // to choose from
	rows   []uint32 // a spare pixel, the row above the stripe, the stripe, and slack
	misses []uint32 // of the stripe, in rows of whole tiles
	stride int
	costs  [14][]int32
}

func newPredictor(j *job.Job, width int, modes []int) *predictor {
	p := &predictor{width: width, modes: modes, stride: tilesIn(width, mixBits) * mixSide}
	p.rows, p.misses = job.Make[uint32](j, (mixSide+1)*width+2*mixSide), job.Make[uint32](j, mixSide*p.stride)
	for _, mode := range modes {
		p.costs[mode] = make([]int32, tilesIn(width, modeBits))
	}
	return p
}

// row returns a row of the stripe, or at -1 the one above.
func (p *predictor) row(y int) []uint32 { return p.rows[1+(y+1)*p.width:][:p.width] }

func (p *predictor) predict(dst []uint32, x, y, mode int) {
	predict(dst, p.rows[(y+1)*p.width+x:], p.rows[y*p.width+x:], mode)
}

// choose sets the modes of the row of tiles between two rows, in green.
func (p *predictor) choose(modes []uint32, top, bottom int) {
	misses := p.misses[top*p.stride:][:len(modes)*modeSide]
	for _, mode := range p.modes {
		clear(p.costs[mode])
	}
	for y := top + min(1, bottom-top-1); y < bottom && len(p.modes) > 1; y += 2 {
		for _, mode := range p.modes {
			p.predict(misses, 0, y, mode)
			misses[0] = 0
			clear(misses[p.width:])
			weigh(p.costs[mode], misses)
		}
	}
	// Keeping to one mode makes for fewer kinds of miss, and for longer copies.
	best := p.modes[0]
	for x := range modes {
		least := p.costs[best][x] - p.costs[best][x]/64 - 32
		for _, mode := range p.modes {
			if cost := p.costs[mode][x]; cost < least {
				best, least = mode, cost
			}
		}
		modes[x] = uint32(best) << 8
	}
}

// transform stores the misses of a stripe of so many rows, and its tiles' modes and mixes.
func (p *predictor) transform(dst, modes, mixes []uint32, rows int, first bool) {
	columns := tilesIn(p.width, modeBits)
	for y := range rows {
		own, misses := modes[y/modeSide*columns:][:columns], p.misses[y*p.stride:][:p.stride]
		if y%modeSide == 0 {
			p.choose(own, y, min(y+modeSide, rows))
		}
		if first && y == 0 {
			p.predict(misses, 0, 0, 1)
			misses[0] = subtract(p.row(0)[0], opaqueBlack)
		} else {
			for x, end := 0, 0; x < columns; x = end {
				end = runEnd(own, x) + 1
				p.predict(misses[x*modeSide:end*modeSide], x*modeSide, y, int(own[x]>>8))
			}
			misses[0] = subtract(p.row(y)[0], p.row(y - 1)[0])
		}
		clear(misses[p.width:])
	}
	var m mix
	for x := range mixes {
		m = p.bestMix(x*mixSide, rows, m)
		mixes[x] = m
		for y := 0; y < rows && m != 0; y++ {
			part := p.misses[y*p.stride+x*mixSide:][:mixSide]
			unmix(part, part, m)
		}
	}
	for y := range rows {
		copy(dst[y*p.width:][:p.width], p.misses[y*p.stride:])
	}
}

// bestMix tries a tile with the mix of the one before, with none, and with that of least squares.
func (p *predictor) bestMix(left, rows int, previous mix) mix {
	var sample, tried [mixSide * mixSide / 4]uint32
	for y := 0; y < rows; y += 4 {
		copy(sample[y/4*mixSide:][:mixSide], p.misses[y*p.stride+left:])
	}
	if sample == tried {
		return previous
	}
	cost := func(m mix) (total int32) {
		var totals [len(sample) / 16]int32
		unmix(tried[:], sample[:], m)
		weigh(totals[:], tried[:])
		for _, t := range totals {
			total += t
		}
		return total
	}
	best, least := previous, cost(previous)-48
	fitted := fitMix(sample[:])
	for _, m := range [...]mix{0, fitted, fitted &^ 255, fitted & 255} {
		if c := cost(m); c < least {
			best, least = m, c
		}
	}
	return best
}

// fitMix finds the mix that leaves the least squares.
func fitMix(misses []uint32) mix {
	gg, rr, gr, gb, rb := int64(8), int64(8), int64(0), int64(0), int64(0)
	for _, c := range misses {
		r, g, b := int64(int8(c>>16)), int64(int8(c>>8)), int64(int8(c))
		gg, rr, gr, gb, rb = gg+g*g, rr+r*r, gr+g*r, gb+g*b, rb+r*b
	}
	factor := func(n, d int64) mix { return mix(uint8(min(max((32*n/d+1)&^1, -128), 126))) }
	determinant := gg*rr - gr*gr
	return factor(gr, gg) | factor(gb*rr-rb*gr, determinant)<<8 | factor(rb*gg-gb*gr, determinant)<<16
}
