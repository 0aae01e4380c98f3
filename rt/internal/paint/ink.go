package paint

// Alpha is kept to 16 bits, so that coverage and opacity round only once.
const solid = 1 << 16

// An Ink is a colour that is laid over what is there.
type Ink struct {
	RGB     int32   // 0xRRGGBB
	Opacity float64 // from 0 to 1
}

// InkOf returns the ink for a colour of the form 0xTTRRGGBB.
func InkOf(colour int32) Ink {
	return Ink{colour & 0xffffff, float64(^uint32(colour)>>24) / 255}
}

func (ink Ink) alpha(coverage float64) int64 {
	return int64(float64(coverage*ink.Opacity*solid) + 0.5)
}

// run paints pixels that are wholly covered.
func (ink Ink) run(pixels []int32) {
	alpha := ink.alpha(1)
	if alpha == solid {
		for i := range pixels {
			pixels[i] = ink.RGB
		}
	} else if alpha > 0 {
		for i, under := range pixels {
			pixels[i] = over(ink.RGB, under, uint64(alpha))
		}
	}
}

// shade paints pixels whose coverage is the running sum of steps.
func (ink Ink) shade(pixels []int32, steps []float64) {
	coverage := 0.0
	for i, under := range pixels {
		coverage += steps[i]
		if alpha := ink.alpha(coverage); alpha > 0 {
			pixels[i] = over(ink.RGB, under, uint64(min(alpha, solid)))
		}
	}
}

// over lays a colour on a pixel. Colours are not premultiplied, so the pixel's
// own counts only by as much as it shows.
func over(rgb, under int32, alpha uint64) int32 {
	through := uint64(uint32(under) >> 24)
	if through != 0 {
		left := through * (solid - alpha)
		if through = (left + solid/2) / solid; through == 255 {
			return under
		}
		alpha = alpha * 255 * solid / (255*solid - left)
	}
	const halves = solid / 2 * (1<<32 + 1)
	redBlue := (spread(rgb)*alpha + spread(under)*(solid-alpha) + halves) / solid
	green := (uint64(rgb&0xff00)*alpha + uint64(under&0xff00)*(solid-alpha) + solid<<7) / solid
	return int32(through<<24 | redBlue>>16&0xff0000 | green&0xff00 | redBlue&0xff)
}

// spread parts red from blue far enough for one product to scale both.
func spread(colour int32) uint64 { return uint64(colour&0xff0000)<<16 | uint64(colour&0xff) }
