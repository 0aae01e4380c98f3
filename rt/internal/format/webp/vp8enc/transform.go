package vp8enc

import (
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// Blocks of 4 by 4 samples are worked on 16 at a time, each in a lane of a vector, so no transform needs a
// transposition. The lanes are the blocks of a macroblock, or one block as each mode would predict it.

var useAVX2 = simd.AVX2()

type (
	lanes = [16]int16
	bank  = [16]lanes // by place in the block
)

// A trial is some blocks on their way through the transform and back. The kernels know its layout.
type trial struct {
	guess  bank  // the prediction, and at last what a decoder gets
	miss   bank  // what it misses; quantise spoils this
	levels bank  // in zigzag order
	means  lanes // the first coefficients, before they are quantised
	firsts lanes // and as a decoder gets them
	ends   lanes // how many levels there are, up to the last that is not 0
	costs  lanes
}

// A quantiser has what it takes to round the first coefficient, and the rest. The kernels know its layout.
type quantiser struct {
	by       [2]struct{ bias, inverse, step, scale lanes }
	bitPrice lanes // of a quarter of a bit
	sizes    [32]uint8
}

// Costs add errors and bits. An error of one step in one coefficient costs 512.
const bitPrice = 64

// What levels take, in quarters of a bit: each up to the last, and then more by its size up to 15.
const placeSize = 4

var levelSizes = [16]uint8{0, 12, 19, 23, 26, 28, 29, 31, 32, 33, 34, 36, 37, 38, 39, 42}

func all(v int) (l lanes) {
	for i := range l {
		l[i] = int16(v)
	}
	return l
}

// newQuantiser leaves out the first coefficient if its step is 0. Errors are measured against the other step.
func newQuantiser(first, rest int) *quantiser {
	q := &quantiser{bitPrice: all(bitPrice / 4)}
	for i, step := range [...]int{first, rest} {
		if by := &q.by[i]; step > 0 {
			// Rounding down more often than up saves more than it loses.
			by.bias, by.inverse, by.step, by.scale = all(step*(7-i)>>4), all((1<<16+step-1)/step), all(step), all(4096/rest)
		}
	}
	copy(q.sizes[copy(q.sizes[:], levelSizes[:]):], levelSizes[:])
	return q
}

var zigzag = [16]uint8{0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15}

// quantise turns the misses in the first n lanes into levels, and prices them.
func (t *trial) quantise(q *quantiser, n int) {
	if useAVX2 {
		quantiseAVX2(t, q)
	} else {
		quantiseGo(t, q, n)
	}
}

// restore adds to the guesses in some lanes what their levels say.
func (t *trial) restore(q *quantiser, from, to int) {
	if useAVX2 {
		restoreAVX2(t, q)
	} else {
		restoreGo(t, q, from, to)
	}
}

// The inverse transforms round exactly as a decoder does, since later blocks are predicted from their results.

func cosine(v int32) int32 { return v + v*20091>>16 }
func sine(v int32) int32   { return v * 35468 >> 16 }

func forward(a, b, c, d int32) (_, _, _, _ int32) {
	return a + d + b + c, cosine(a-d) + sine(b-c), a + d - b - c, sine(a-d) - cosine(b-c)
}

func inverse(a, b, c, d int32) (_, _, _, _ int32) {
	outer, inner := cosine(b)+sine(d), sine(b)-cosine(d)
	return a + c + outer, a - c + inner, a - c - inner, a + c - outer
}

func quantiseGo(t *trial, q *quantiser, n int) {
	for lane := range t.ends[:n] {
		var b [16]int32
		for x := range 4 {
			b[x], b[4+x], b[8+x], b[12+x] = forward(8*int32(t.miss[x][lane]), 8*int32(t.miss[4+x][lane]), 8*int32(t.miss[8+x][lane]), 8*int32(t.miss[12+x][lane]))
		}
		for y := 0; y < 16; y += 4 {
			b[y], b[y+1], b[y+2], b[y+3] = forward(b[y], b[y+1], b[y+2], b[y+3])
		}
		var cost, size, end int32
		for i, place := range &zigzag {
			by, c := &q.by[min(i, 1)], (b[place&15]+8)>>4
			sign := c >> 31
			magnitude := c ^ sign - sign
			level := (magnitude + int32(by.bias[0])) * int32(by.inverse[0]) >> 16
			off := (magnitude - level*int32(by.step[0])) * int32(by.scale[0])
			cost += (off*off + 1<<14) >> 15
			if t.levels[i][lane] = int16(level ^ sign - sign); level != 0 {
				size, end = size+int32(q.sizes[min(level, 15)&15]), int32(i+1)
			}
		}
		t.means[lane], t.firsts[lane] = int16((b[0]+8)>>4), t.levels[0][lane]*q.by[0].step[0]
		t.ends[lane], t.costs[lane] = int16(end), int16(cost+(size+placeSize*end)*int32(q.bitPrice[0]))
	}
}

func restoreGo(t *trial, q *quantiser, from, to int) {
	for lane := from; lane < to; lane++ {
		b := [16]int32{int32(t.firsts[lane])}
		for i := 1; i < int(t.ends[lane]); i++ {
			b[zigzag[i]] = int32(t.levels[i][lane] * q.by[1].step[0])
		}
		for x := range 4 {
			b[x], b[4+x], b[8+x], b[12+x] = inverse(b[x], b[4+x], b[8+x], b[12+x])
		}
		for y := 0; y < 16; y += 4 {
			b[y], b[y+1], b[y+2], b[y+3] = inverse(b[y], b[y+1], b[y+2], b[y+3])
		}
		for i, v := range &b {
			t.guess[i][lane] = clamp(t.guess[i][lane] + int16((v+4)>>3))
		}
	}
}

func clamp(v int16) int16 { return min(max(v, 0), 255) }

// hadamard is its own inverse, but for a factor of 16.
func hadamard(b *[16]int32) {
	pass := func(a, b, c, d int32) (_, _, _, _ int32) {
		return a + d + b + c, a - d + b - c, a + d - b - c, a - d - b + c
	}
	for x := range 4 {
		b[x], b[4+x], b[8+x], b[12+x] = pass(b[x], b[4+x], b[8+x], b[12+x])
	}
	for y := 0; y < 16; y += 4 {
		b[y], b[y+1], b[y+2], b[y+3] = pass(b[y], b[y+1], b[y+2], b[y+3])
	}
}

// A meanBlock holds the levels for the first coefficients of a macroblock's luma, which have a transform of their own.
type meanBlock struct {
	levels lanes
	end    int
}

// quantise fills m from a trial's means, and returns the cost, with errors measured against the step of unit.
func (m *meanBlock) quantise(t *trial, q, unit *quantiser) int {
	var b [16]int32
	for i, mean := range &t.means {
		b[i] = int32(mean)
	}
	hadamard(&b)
	squares, size, end := 0, 0, 0
	for i, place := range &zigzag {
		by, c := &q.by[min(i, 1)], b[place&15]>>1
		sign := c >> 31
		level := min((c^sign-sign+int32(by.bias[0]))*int32(by.inverse[0])>>16, 2047)
		size += int(levelSizes[min(level, 15)&15]) + 4*bits.Len32(uint32(level>>4))
		if level = level ^ sign - sign; level != 0 {
			end = i + 1
		}
		m.levels[i], b[place&15] = int16(level), level*int32(by.step[0])
		squares += int(c-b[place&15]) * int(c-b[place&15])
	}
	if m.end = end; end > 0 {
		hadamard(&b)
		for i, v := range &b {
			t.firsts[i] = int16((v + 3) >> 3)
		}
	}
	scale := int64(unit.by[1].scale[0])
	return int(int64(squares)*scale*scale>>17) + (size+placeSize*end)*bitPrice/4
}
