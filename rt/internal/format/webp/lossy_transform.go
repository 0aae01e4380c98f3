package webp

import "math/bits"

// The inverse transforms round exactly as a decoder does, since later blocks
// are predicted from their results.

func cosine(v int32) int32 { return v + int32(int64(v)*20091>>16) }
func sine(v int32) int32   { return int32(int64(v) * 35468 >> 16) }

// residue returns the DCT of what a prediction misses.
func residue(src, guess *block) (b block) {
	for i := range b {
		b[i] = (src[i] - guess[i]) * 8
	}
	for range 2 { // each pass also transposes
		in := b
		for i := range 4 {
			outer, inner := in[i]-in[12+i], in[4+i]-in[8+i]
			ends, middle := in[i]+in[12+i], in[4+i]+in[8+i]
			b[4*i], b[4*i+1], b[4*i+2], b[4*i+3] = ends+middle, cosine(outer)+sine(inner), ends-middle, sine(outer)-cosine(inner)
		}
	}
	for i := range b {
		b[i] = (b[i] + 8) >> 4
	}
	return b
}

// restore adds the inverse DCT of b to a prediction.
func restore(guess *block, b block) {
	if b == (block{}) {
		return
	}
	for range 2 {
		in := b
		for i := range 4 {
			sum, difference := in[i]+in[8+i], in[i]-in[8+i]
			outer, inner := cosine(in[4+i])+sine(in[12+i]), sine(in[4+i])-cosine(in[12+i])
			b[4*i], b[4*i+1], b[4*i+2], b[4*i+3] = sum+outer, difference+inner, difference-inner, sum-outer
		}
	}
	for i := range b {
		guess[i] = clamp(guess[i] + (b[i]+4)>>3)
	}
}

// hadamard is its own inverse, but for a factor of 16.
func hadamard(b *block, round int32, shift int) {
	for range 2 {
		in := *b
		for i := range 4 {
			ends, middle, outer, inner := in[i]+in[12+i], in[4+i]+in[8+i], in[i]-in[12+i], in[4+i]-in[8+i]
			b[4*i], b[4*i+1], b[4*i+2], b[4*i+3] = ends+middle, outer+inner, ends-middle, outer-inner
		}
	}
	for i := range b {
		b[i] = (b[i] + round) >> shift
	}
}

func squaredError(a, b *block) int {
	var sum int32
	for i := range a {
		sum += (a[i] - b[i]) * (a[i] - b[i])
	}
	return int(sum)
}

// levels are quantised coefficients, in zigzag order.
type levels [16]int16

var zigzag = [16]uint8{0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15}

// A quantiser holds the steps for the first coefficient and for the rest.
type quantiser [2]int32

// apply rounds b's coefficients, from the one numbered first, to what a decoder
// will get. It returns a guess at the bits that their levels take.
func (q quantiser) apply(dst *levels, b *block, first int) (size int) {
	*dst = levels{}
	last := first - 1
	for i := first; i < 16; i++ {
		c, step := &b[zigzag[i]&15], q[min(i, 1)]
		// Rounding down more often than up saves more than it loses.
		biased := abs(*c) + step*int32(7-min(i, 1))>>4
		if biased < step {
			*c = 0
			continue
		}
		level := min(biased/step, 2047)
		size, last = size+2+2*bits.Len32(uint32(level))+i-last-1, i
		if *c < 0 {
			level = -level
		}
		dst[i], *c = int16(level), level*step
	}
	return size + min(size, 2)
}
