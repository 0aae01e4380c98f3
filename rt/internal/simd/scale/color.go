package scale

// The fractional parts of JFIF's conversion factors, in units of 2^-15.
const (
	crToRed   = 13173 // 1.402
	cbToGreen = 11277 // 0.344136
	crToGreen = 23401 // 0.714136
	cbToBlue  = 25297 // 1.772
)

func greysGo(dst []byte, src []int32) {
	for i, c := range src[:len(dst)] {
		dst[i] = byte(c)
	}
}

func packGo(dst []byte, src []int16) {
	for i, sample := range src[:len(dst)] {
		dst[i] = byte(level(int32(sample)))
	}
}

func packYCbCrGo(dst []int32, ys, cbs, crs []int16) {
	for i := range dst {
		y, cb, cr := inRange(ys[i]), inRange(cbs[i])-Neutral, inRange(crs[i])-Neutral
		r := y + cr + scale(cr, crToRed)
		g := y - scale(cb, cbToGreen) - scale(cr, crToGreen)
		b := y + cb + scale(cb, cbToBlue)
		dst[i] = level(r)<<16 | level(g)<<8 | level(b)
	}
}

// PackWeighted turns alpha-weighted samples, four to a pixel, into pixels.
func PackWeighted(dst []int32, src []int16) {
	for i := range dst {
		samples := src[4*i : 4*i+4]
		weight := int32(samples[channelAt(3)]) + weightedBias // 128 × alpha
		alpha := min(max((weight+64)>>7, 0), 255)
		pixel := (255 - alpha) << 24
		if alpha > 0 {
			// Dividing by the weight before it is clamped cancels its overshoot.
			inverse := int64((1<<31 + uint32(weight)/2) / uint32(weight))
			for c := range 3 {
				value := int64(samples[channelAt(c)]) + weightedBias
				pixel |= int32(min(max((value*inverse+1<<22)>>23, 0), 255)) << (8 * c)
			}
		}
		dst[i] = pixel
	}
}

func inRange(sample int16) int32 { return int32(min(max(sample, 0), maxSample)) }

func scale(v, factor int32) int32 { return (v*factor + 1<<14) >> 15 }

// level rounds a sample to the range 0 to 255.
func level(sample int32) int32 {
	return min(max((sample+1<<(sampleBits-1))>>sampleBits, 0), 255)
}
