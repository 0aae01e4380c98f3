package text

import "encoding/binary"

// full is the weight of an opaque colour that covers its pixel.
const full = 255 * 255

// blend lays a colour on pixels, on each by its coverage.
func blend(pixels []int32, coverage []uint8, colour int32) {
	opacity := ^uint32(colour) >> 24
	for i := 0; i < len(coverage); i++ {
		if i%8 == 0 && i+8 <= len(coverage) && binary.LittleEndian.Uint64(coverage[i:]) == 0 {
			i += 7 // most of a line is bare
			continue
		}
		switch weight := opacity * uint32(coverage[i]); {
		case weight == 0:
		case weight == full:
			pixels[i] = colour
		case pixels[i]>>24 == 0:
			pixels[i] = mix(colour, pixels[i], weight)
		default:
			// Colours are not premultiplied, so a pixel's own counts only by as much as it shows.
			hidden := 255*full - uint32(pixels[i])>>24*(full-weight)
			if alpha := (hidden + full/2) / full; alpha > 0 {
				share := uint64(weight) * 255 * full / uint64(hidden)
				pixels[i] = int32(^alpha<<24) | mix(colour, pixels[i], uint32(share))
			}
		}
	}
}

// mix returns the opaque colour that has so much of a, and the rest of b.
func mix(a, b int32, weight uint32) int32 {
	channel := func(shift int) uint32 {
		return (uint32(a>>shift&255)*weight + uint32(b>>shift&255)*(full-weight) + full/2) / full << shift
	}
	return int32(channel(16) | channel(8) | channel(0))
}
