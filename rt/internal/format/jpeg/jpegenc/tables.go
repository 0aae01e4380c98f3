package jpegenc

// The tables in this file are the examples in annex K of ITU-T T.81: first for
// luma, then for chroma.

// baseSteps are the quantisation steps at quality 50, row after row.
var baseSteps = [2][64]byte{{
	16, 11, 10, 16, 24, 40, 51, 61,
	12, 12, 14, 19, 26, 58, 60, 55,
	14, 13, 16, 24, 40, 57, 69, 56,
	14, 17, 22, 29, 51, 87, 80, 62,
	18, 22, 37, 56, 68, 109, 103, 77,
	24, 35, 55, 64, 81, 104, 113, 92,
	49, 64, 78, 87, 103, 121, 120, 101,
	72, 92, 95, 98, 112, 100, 103, 99,
}, {
	17, 18, 24, 47, 99, 99, 99, 99,
	18, 21, 26, 66, 99, 99, 99, 99,
	24, 26, 56, 99, 99, 99, 99, 99,
	47, 66, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
}}

// A quantiser is a table of steps at some quality.
type quantiser struct {
	scales [64]float32        // what the transform multiplies by, in a block's order
	zones  [64/8 + 1]deadZone // by a block's coefficients that do not round to zero, in eights
	steps  [64]byte           // in zigzag order
}

// A deadZone leans a luma block's coefficients towards zero, in units of their steps. One
// below its edge goes, and any other is rounded after losing its pull.
//
// That gives up a third of the PSNR that a lower quality would, for the same bytes. The
// zone narrows with the square of the step, which prices a bit at the same error everywhere.
// It widens with a block's detail, which hides the error. A smooth block has none.
// The kernel knows this layout.
type deadZone struct{ edge, pull [64]float32 }

// thrift scales the dead zones. A small picture has usually been shrunk, which makes it
// sharper than any camera's, and it is the kind that is sent to many.
func thrift(quality, pixels int) float64 {
	switch {
	case quality > 95:
		return 0
	case quality < fullChromaQuality && pixels <= 3_000_000:
		return 0.77
	}
	return 0.6
}

// These index baseSteps.
const luma, chroma = 0, 1

// newQuantiser follows libjpeg's scale of quality.
func newQuantiser(kind, quality, pixels int) (q quantiser) {
	percent := 200 - 2*quality
	if quality < 50 {
		percent = 5000 / quality
	}
	for i, at := range zigzag {
		x, y := at/8, at%8
		step := min(max((int(baseSteps[kind][8*y+x])*percent+50)/100, 1), 255)
		q.steps[i] = byte(step)
		q.scales[at] = float32(1 / (float64(step<<(sampleBits+3)) * gains[x] * gains[y]))
		fineness := float64(q.steps[0]) / float64(step)
		if i == 0 || kind == chroma {
			fineness = 0
		}
		for detail := range q.zones {
			width := float64(thrift(quality, pixels) * min(0.11*float64(detail*detail)*fineness*fineness, 0.23))
			q.zones[detail].edge[at], q.zones[detail].pull[at] = float32(0.5+width), float32(0.65*width)
		}
	}
	return q
}
