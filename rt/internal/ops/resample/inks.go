package resample

import (
	"github.com/imagen2go/imagen2go/rt/internal/simd/scale"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Inks is an opaque picture in cyan, magenta, yellow and black. It is resampled
// as ink, so that a shrink has few pixels to turn into colours.
type Inks struct {
	Width, Height int
	C, M, Y, K    Plane
	// Inverted says that 255 is no ink and 0 is full ink, as in Adobe's JPEG files.
	Inverted bool
	// YCCK says that the first three planes are Y, Cb and Cr, whose red, green
	// and blue are 255 less the samples of cyan, magenta and yellow. Adobe's
	// files of this kind are Inverted as well.
	YCCK bool
	// ToColours turns amounts of ink, 0xKKCCMMYY, into colours in place. If it
	// is nil, each ink simply takes away its share of the light.
	ToColours func(row []int32)
}

// Size implements Picture.
func (p Inks) Size() (width, height int) { return p.Width, p.Height }

// Expand implements Picture.
func (p Inks) Expand() Pixels { return Resize(p, p.Width, p.Height, option.Linear) }

func (p Inks) layout() layout {
	l := layout{pack: p.pack, opaque: true}
	for _, plane := range []Plane{p.C, p.M, p.Y, p.K} {
		l.layers = append(l.layers, layer{Plane: plane, channels: 1})
	}
	return l
}

func (p Inks) pack(dst []int32, rows [][]int16) {
	var flip int32
	if p.Inverted {
		flip = -1
	}
	if p.YCCK {
		scale.PackYCbCr(dst, rows[0], rows[1], rows[2])
		flip ^= 0xffffff
	} else {
		packRGB(dst, rows)
	}
	for x := range dst {
		dst[x] = (dst[x] | amount(rows[3][x])<<24) ^ flip
	}
	if p.ToColours != nil {
		p.ToColours(dst)
	} else {
		subtractInks(dst)
	}
}

// amount rounds a sample to a byte.
func amount(sample int16) int32 {
	const level = scale.Neutral / 128
	return min(max(int32(sample)+level/2, 0)/level, 255)
}

func subtractInks(row []int32) {
	for x, inks := range row {
		light := ^uint32(inks)
		through := func(shift int) uint32 { return (light>>shift&255*(light>>24) + 127) / 255 << shift }
		row[x] = int32(through(16) | through(8) | through(0))
	}
}
