package blend

// The conversions to float32 in this file forbid fused multiply-adds, which
// would round differently from the AVX2 kernels.

const (
	// A pixel's weight is its alpha plus a trace. The trace is too small to tint
	// anything visible, yet a clear area keeps its colour and no weight is zero.
	trace      = 1.0 / (1 << 14)
	fullWeight = 255 + trace
)

func channel(pixel int32, c int) float32 { return float32(pixel >> (8 * c) & 255) }

func round(v float32) int32 { return int32(v + 0.5) }

func unpackGo(dst []Sample, src []int32) {
	for i, p := range src[:len(dst)] {
		w := fullWeight - channel(p, 3)
		dst[i] = Sample{channel(p, 0) * w, channel(p, 1) * w, channel(p, 2) * w, w}
	}
}

func packGo(dst []int32, src []Sample) {
	for i := range dst {
		s := &src[i]
		dst[i] = round(fullWeight-s[3])<<24 | round(s[2]/s[3])<<16 | round(s[1]/s[3])<<8 | round(s[0]/s[3])
	}
}

func sumGo(dst, src []Sample, starts []int, weights []float32) {
	for i := range dst {
		var b, g, r, a float32
		for k, w := range weights {
			s := &src[starts[k]+i]
			b += float32(s[0] * w)
			g += float32(s[1] * w)
			r += float32(s[2] * w)
			a += float32(s[3] * w)
		}
		dst[i] = Sample{b, g, r, a}
	}
}

func unsharpGo(dst, src []int32) {
	for i, p := range src[:len(dst)] {
		sharp := p &^ 0xffffff
		for shift := 0; shift < 24; shift += 8 {
			sharp |= min(max(2*(p>>shift&255)-dst[i]>>shift&255, 0), 255) << shift
		}
		dst[i] = sharp
	}
}

func overGo(dst, src []int32, opacity float32) {
	for i, p := range src[:len(dst)] {
		above, below := float32(channel(^p, 3)*opacity), channel(^dst[i], 3)
		alpha := above + float32(below*(1-float32(above*(1.0/255))))
		share := above / max(alpha, trace)
		pixel := ^round(alpha) << 24
		for c := range 3 {
			old := channel(dst[i], c)
			pixel |= round(old+float32((channel(p, c)-old)*share)) << (8 * c)
		}
		dst[i] = pixel
	}
}
