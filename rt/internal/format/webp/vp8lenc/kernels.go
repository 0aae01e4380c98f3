package vp8lenc

import "github.com/imagen2go/imagen2go/rt/internal/simd"

// The inner loops. Each has an AVX2 form for whole vectors, and a plain twin.

var useAVX2 = simd.AVX2()

// matching returns how many pixels at the start of a are the same in b, which is no shorter.
func matching(a, b []uint32) int {
	if useAVX2 {
		return matchingAVX2(a, b)
	}
	return matchingGo(a, b)
}

func matchingGo(a, b []uint32) int {
	b = b[:len(a)]
	for i, c := range a {
		if c != b[i] {
			return i
		}
	}
	return len(a)
}

// groupPrices are the costs of one thing in each group.
type groupPrices = [mostGroups]int32

// priceTile adds the costs of some entries to dst.
func priceTile(dst *groupPrices, entries []entry, prices []groupPrices) {
	if useAVX2 && len(entries) > 0 {
		priceTileAVX2(dst, entries, prices)
	} else {
		priceTileGo(dst, entries, prices)
	}
}

func priceTileGo(dst *groupPrices, entries []entry, prices []groupPrices) {
	for _, e := range entries {
		for k, price := range &prices[e.symbol] {
			dst[k] += int32(e.count) * price
		}
	}
}

// predict stores what a predictor misses in a multiple of 8 pixels. Both rows start
// one pixel to the left of dst, and the one above goes on for one more to the right.
func predict(dst, row, above []uint32, mode int) {
	if useAVX2 {
		predictAVX2(dst, row, above, mode)
	} else {
		predictGo(dst, row, above, mode)
	}
}

func predictGo(dst, row, above []uint32, mode int) {
	for i := range dst {
		left, corner, up, right := row[i], above[i], above[i+1], above[i+2]
		guess := uint32(opaqueBlack)
		switch mode {
		case 1:
			guess = left
		case 2:
			guess = up
		case 3:
			guess = right
		case 4:
			guess = corner
		case 5:
			guess = mean(mean(left, right), up)
		case 6:
			guess = mean(left, corner)
		case 7:
			guess = mean(left, up)
		case 8:
			guess = mean(corner, up)
		case 9:
			guess = mean(up, right)
		case 10:
			guess = mean(mean(left, corner), mean(up, right))
		case 11:
			if guess = up; gap(up, corner) < gap(left, corner) {
				guess = left
			}
		case 12:
			guess = extrapolate(left, up, corner, 1)
		case 13:
			middle := mean(left, up)
			guess = extrapolate(middle, middle, corner, 2)
		}
		dst[i] = subtract(row[i+1], guess)
	}
}

// These work on each of the four bytes.

func subtract(a, b uint32) uint32 { return ((a | 0x80808080) - b&0x7f7f7f7f) ^ (a^^b)&0x80808080 }
func mean(a, b uint32) uint32     { return a&b + (a^b)&0xfefefefe>>1 }

func gap(a, b uint32) (total int32) {
	for shift := 0; shift < 32; shift += 8 {
		d := int32(a>>shift&255) - int32(b>>shift&255)
		total += max(d, -d)
	}
	return total
}

// extrapolate returns a + (b-c)/divisor.
func extrapolate(a, b, c uint32, divisor int32) (result uint32) {
	for shift := 0; shift < 32; shift += 8 {
		v := int32(a>>shift&255) + (int32(b>>shift&255)-int32(c>>shift&255))/divisor
		result |= uint32(min(max(v, 0), 255)) << shift
	}
	return result
}

// missCosts guess at the eighths of a bit that a miss takes: the first half by its size up to 15, and the second by its 16s.
var missCosts = [32]uint8{0, 12, 18, 22, 25, 28, 30, 32, 34, 35, 36, 37, 38, 39, 40, 41, 0, 4, 9, 12, 14, 16, 17, 18, 18}

// weigh adds the cost of each 16 misses to one of the totals.
func weigh(totals []int32, misses []uint32) {
	if useAVX2 {
		weighAVX2(totals, misses, &missCosts)
	} else {
		weighGo(totals, misses, &missCosts)
	}
}

func weighGo(totals []int32, misses []uint32, costs *[32]uint8) {
	for i, c := range misses[:16*len(totals)] {
		for ; c != 0; c >>= 8 {
			size := min(uint8(c), -uint8(c))
			totals[i/16] += int32(costs[min(size, 15)] + costs[16+size>>4])
		}
	}
}

// A mix is how much green foretells of red and of blue, and red of blue: a signed byte each, in 32nds.
type mix = uint32

// unmix takes from a multiple of 8 pixels what a mix foretells.
func unmix(dst, src []uint32, m mix) {
	if useAVX2 {
		unmixAVX2(dst, src, m)
	} else {
		unmixGo(dst, src, m)
	}
}

func unmixGo(dst, src []uint32, m mix) {
	share := func(factor, level uint32) uint32 { return uint32(int32(int8(factor)) * int32(int8(level)) >> 5) }
	for i, c := range src[:len(dst)] {
		red, blue := c>>16-share(m, c>>8), c-share(m>>8, c>>8)-share(m>>16, c>>16)
		dst[i] = c&0xff00ff00 | red&255<<16 | blue&255
	}
}

// recolour turns the runtime's colours into the format's. Green is taken from the channels that have a 1 in takers.
func recolour(dst []uint32, src []int32, takers uint32) {
	done := 0
	if useAVX2 && len(src) >= 8 {
		done = len(src) &^ 7
		recolourAVX2(dst[:done], src, takers)
	}
	recolourGo(dst[done:len(src)], src[done:], takers)
}

func recolourGo(dst []uint32, src []int32, takers uint32) {
	for i, c := range src[:len(dst)] {
		dst[i] = subtract(uint32(c)^opaqueBlack, uint32(c)>>8&255*takers)
	}
}
