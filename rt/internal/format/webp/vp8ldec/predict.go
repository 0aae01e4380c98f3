package vp8ldec

import "github.com/imagen2go/imagen2go/rt/internal/simd"

const opaqueBlack = 0xff000000

// predict adds to each pixel a guess from its neighbours, in the way that its tile names.
func predict(width int, tiles tiling) transform {
	dst, above := newRow(width), newRow(width)
	return func(src []uint32, y int) []uint32 {
		if dst, above = above, dst; y == 0 {
			left := uint32(opaqueBlack)
			for x, rest := range src {
				left = add(left, rest)
				dst[x] = left
			}
			return dst
		}
		dst[0] = add(src[0], above[0])
		modes, wrapped, plain := tiles.row(y), append(above, dst[0]), width
		if simd.AVX2() {
			plain = min(width, 4)
		}
		for x := 1; x < plain; x++ {
			dst[x] = add(src[x], guess(modes[x>>tiles.bits]>>8&15, dst[x-1], (*[3]uint32)(wrapped[x-1:])))
		}
		if plain < width {
			predictAVX2(&dst[0], &src[0], width, &modes[0], tiles.bits, &above[0])
		}
		return dst
	}
}

func mean(a, b uint32) uint32 { return a&b + (a^b)&0xfefefefe>>1 }

func guess(mode, left uint32, above *[3]uint32) uint32 {
	corner, top, beyond := above[0], above[1], above[2]
	switch mode {
	case 1:
		return left
	case 2:
		return top
	case 3:
		return beyond
	case 4:
		return corner
	case 5:
		return mean(mean(left, beyond), top)
	case 6:
		return mean(left, corner)
	case 7:
		return mean(left, top)
	case 8:
		return mean(corner, top)
	case 9:
		return mean(top, beyond)
	case 10:
		return mean(mean(left, corner), mean(top, beyond))
	case 11:
		if difference(top, corner) < difference(left, corner) {
			return left
		}
		return top
	case 12:
		return extrapolate(left, top, corner, 1)
	case 13:
		return extrapolate(mean(left, top), mean(left, top), corner, 2)
	}
	return opaqueBlack
}

func difference(a, b uint32) (sum int) {
	for shift := 0; shift < 32; shift += 8 {
		d := int(a>>shift&255) - int(b>>shift&255)
		sum += max(d, -d)
	}
	return sum
}

// extrapolate gives a + (b-c)/divisor in each channel.
func extrapolate(a, b, c uint32, divisor int) (argb uint32) {
	for shift := 0; shift < 32; shift += 8 {
		v := int(a>>shift&255) + (int(b>>shift&255)-int(c>>shift&255))/divisor
		argb |= uint32(min(max(v, 0), 255)) << shift
	}
	return argb
}
