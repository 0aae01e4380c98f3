package webp

import (
	"maps"
	"slices"
)

// This file has the transforms of the lossless format (RFC 9649), whose pixels are 0xAARRGGBB.

const (
	opaqueBlack = 0xff000000
	tileBits    = 4 // each square of 16 pixels has its own predictor

	predictorTransform = 0
	greenTransform     = 2
	paletteTransform   = 3
)

func losslessHeader(width, height int, alpha bool) []byte {
	fields := uint32(width-1) | uint32(height-1)<<14
	if alpha {
		fields |= 1 << 28
	}
	return le.AppendUint32([]byte{losslessMark}, fields)
}

// encodeLossless returns a bitstream without its header. It overwrites pix.
func encodeLossless(pix []uint32, width int) []byte {
	palette := paletteOf(pix)
	if palette == nil {
		return predicted(pix, width)
	}
	best := indexed(pix, width, palette)
	// A longer palette may be the shades of a smooth picture.
	if len(palette) > 16 {
		if other := predicted(pix, width); len(other) < len(best) {
			return other
		}
	}
	return best
}

// paletteOf returns the colours in order, or nil if there are over 256.
func paletteOf(pix []uint32) []uint32 {
	seen := map[uint32]bool{}
	for i, c := range pix {
		if i == 0 || c != pix[i-1] {
			if seen[c] = true; len(seen) > 256 {
				return nil
			}
		}
	}
	return slices.Sorted(maps.Keys(seen))
}

func (w *bitWriter) transform(kind uint32) { w.put(1|kind<<1, 3) }

func indexed(pix []uint32, width int, palette []uint32) []byte {
	var w bitWriter
	w.transform(paletteTransform)
	w.put(uint32(len(palette)-1), 8)
	steps := slices.Clone(palette)
	for i := 1; i < len(steps); i++ {
		steps[i] = subtract(palette[i], palette[i-1])
	}
	w.picture(steps, len(steps), false)

	depth := 1
	for len(palette) > 1<<depth {
		depth *= 2
	}
	each := 8 / depth
	packedWidth := (width + each - 1) / each
	packed := make([]uint32, len(pix)/width*packedWidth)
	for y := range len(pix) / width {
		for x, c := range pix[y*width:][:width] {
			index, _ := slices.BinarySearch(palette, c)
			packed[y*packedWidth+x/each] |= uint32(index) << (8 + x%each*depth)
		}
	}
	w.picture(packed, packedWidth, true)
	return w.finish()
}

func predicted(pix []uint32, width int) []byte {
	var w bitWriter
	if slices.ContainsFunc(pix, func(c uint32) bool { return c&0xff00ff != 0 }) {
		w.transform(greenTransform)
		for i, c := range pix {
			pix[i] = subtract(c, c>>8&255*0x10001)
		}
	}
	w.transform(predictorTransform)
	w.put(tileBits-2, 3)
	const side = 1 << tileBits
	height, columns := len(pix)/width, (width+side-1)/side
	var modes []uint32
	for y := 0; y < height; y += side {
		for x := 0; x < width; x += side {
			modes = append(modes, bestPredictor(pix, width, x, y)<<8)
		}
	}
	w.picture(modes, columns, false)
	// Backwards, so that the pixels predicted from are still there.
	for y := height - 1; y >= 0; y-- {
		for x := width - 1; x >= 0; x-- {
			i, guess := y*width+x, uint32(opaqueBlack)
			switch {
			case x > 0 && y > 0:
				guess = predictPixel(modes[y/side*columns+x/side]>>8, pix, i, width)
			case x > 0:
				guess = pix[i-1]
			case y > 0:
				guess = pix[i-width]
			}
			pix[i] = subtract(pix[i], guess)
		}
	}
	w.picture(pix, width, true)
	return w.finish()
}

// The predictors that are tried, by their numbers in the format.
const (
	fromLeft     = 1
	fromAbove    = 2
	fromTwo      = 7
	fromFour     = 10
	fromNearer   = 11
	fromGradient = 12
)

// bestPredictor samples every other row of a tile.
func bestPredictor(pix []uint32, width, left, top int) (best uint32) {
	least := int32(1 << 30)
	right, bottom := min(left+1<<tileBits, width), min(top+1<<tileBits, len(pix)/width)
	for _, mode := range [...]uint32{fromNearer, fromLeft, fromAbove, fromTwo, fromFour, fromGradient} {
		var total int32
		for y := top + 1; y < bottom && total < least; y += 2 {
			for i := y*width + max(left, 1); i < y*width+right; i++ {
				miss := subtract(pix[i], predictPixel(mode, pix, i, width))
				for shift := 0; shift < 32; shift += 8 {
					total += min(abs(int32(int8(miss>>shift))), 24) // large misses cost much the same
				}
			}
		}
		if total < least {
			best, least = mode, total
		}
	}
	return best
}

func predictPixel(mode uint32, pix []uint32, i, width int) uint32 {
	left, above, corner := pix[i-1], pix[i-width], pix[i-width-1]
	switch mode {
	case fromLeft:
		return left
	case fromAbove:
		return above
	case fromTwo:
		return mean(left, above)
	case fromFour:
		return mean(mean(left, corner), mean(above, pix[i-width+1]))
	}
	var gradient uint32
	var favoursLeft int32
	for shift := 0; shift < 32; shift += 8 {
		l, a, c := int32(left>>shift&255), int32(above>>shift&255), int32(corner>>shift&255)
		gradient |= uint32(clamp(l+a-c)) << shift
		favoursLeft += abs(l-c) - abs(a-c)
	}
	switch {
	case mode == fromGradient:
		return gradient
	case favoursLeft > 0:
		return left
	}
	return above
}

// subtract and mean work on each of the four bytes.
func subtract(a, b uint32) uint32 { return ((a | 0x80808080) - b&0x7f7f7f7f) ^ (a^^b)&0x80808080 }
func mean(a, b uint32) uint32     { return a&b + (a^b)&0xfefefefe>>1 }

func abs(v int32) int32 { return max(v, -v) }
