package tone

func split(p int32) (r, g, b int32) { return p >> 16 & 255, p >> 8 & 255, p & 255 }

func alpha(p int32) int32 { return ^p >> 24 & 255 }

// grey is the luma of Rec. 601, which JPEG uses too.
func grey(p int32) int32 {
	r, g, b := split(p)
	return int32(uint32(299*r+587*g+114*b+500) / 1000)
}

func curveGo(dst, src []int32, c *Curve) {
	for i, p := range src {
		r, g, b := split(p)
		dst[i] = p&transparency | int32(c[r])<<16 | int32(c[g])<<8 | int32(c[b])
	}
}

func saturateGo(dst, src []int32, percent int32) {
	for i, p := range src {
		r, g, b := split(p)
		offset := grey(p)*(100-percent) + 50
		level := func(c int32) int32 { return min(max(c*percent+offset, 0)/100, 255) }
		dst[i] = p&transparency | level(r)<<16 | level(g)<<8 | level(b)
	}
}

func thresholdGo(dst, src []int32, level int32) {
	for i, p := range src {
		var rgb int32
		if grey(p) >= level {
			rgb = 0xffffff
		}
		dst[i] = p&transparency | rgb
	}
}

func flattenGo(dst, src []int32, colour int32) {
	for i, p := range src {
		dst[i] = weigh(p, colour, alpha(p), 255)
	}
}

// over lays p over a colour that need not be opaque.
func over(p, colour int32) int32 {
	if alpha(colour) == 0 {
		return p
	}
	share := 255 * alpha(p)
	total := share + (255-alpha(p))*alpha(colour)
	return ^((total+127)/255)<<24 | weigh(p, colour, share, total)
}

// weigh returns the opaque colour that is share parts p in total, and otherwise q.
func weigh(p, q, share, total int32) int32 {
	level := func(shift int) int32 {
		return (p>>shift&255*share + q>>shift&255*(total-share) + total/2) / total << shift
	}
	return level(16) | level(8) | level(0)
}
