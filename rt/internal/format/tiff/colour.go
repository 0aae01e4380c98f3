package tiff

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/icc"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A mixer makes opaque colours from a row of each channel's levels, gap bytes apart.
type mixer func(dst []int32, levels []byte, gap int)

func (p *page) mixer() mixer {
	switch p.photometric {
	case yCbCr:
		return p.lumaTable().mix
	case rgb:
		return mixRGB
	case cmyk:
		return p.inkMixer()
	}
	return func(dst []int32, levels []byte, _ int) { mixRGB(dst, levels, 0) }
}

func mixRGB(dst []int32, levels []byte, gap int) {
	red, green, blue := levels[:len(dst)], levels[gap:][:len(dst)], levels[2*gap:][:len(dst)]
	for x := range dst {
		dst[x] = int32(red[x])<<16 | int32(green[x])<<8 | int32(blue[x])
	}
}

// inkMixer is for a page with alpha, which planes of ink cannot have.
func (p *page) inkMixer() mixer {
	toColours := pixel.SubtractInks
	if profile, err := icc.Read(p.Profile); err == nil && profile.Space == icc.CMYK && profile.ToSRGB != nil {
		toColours = profile.ToSRGB
	}
	return func(dst []int32, levels []byte, gap int) {
		mixRGB(dst, levels, gap)
		for x := range dst {
			dst[x] |= int32(levels[3*gap+x]) << 24
		}
		toColours(dst)
	}
}

// palette reads the colour map, which some writers fill with 8-bit values.
func (p *page) palette() []int32 {
	table, palette := p.tags[tagColourMap], make([]int32, max(1<<p.bits, 256))
	count, scale := table.len()/3, 257
	for i := range table.len() {
		if table.at(i) > 255 {
			scale = 1
		}
	}
	for i := range min(count, 1<<p.bits) {
		for c := range 3 {
			palette[i] = palette[i]<<8 | narrow(uint16(table.at(c*count+i)*scale))
		}
	}
	return palette
}

// usualWeights are how much red, green and blue count for in luma, as in JPEG.
var usualWeights = []float64{0.299, 0.587, 0.114}

// A lumaTable has what each level of Y, Cb and Cr adds to red, green and blue, with 32 bits of fraction.
type lumaTable [3][256]struct{ red, green, blue int64 }

// lumaTable converts YCbCr by the file's own weights and ranges.
func (p *page) lumaTable() *lumaTable {
	weights := p.tags.fractions(tagLumaWeights, usualWeights...)
	ranges := []float64{0, 255, 128, 255, 128, 255}
	if p.compression != compressionJPEG { // always in full range
		ranges = p.tags.fractions(tagReferenceRange, ranges...)
	}
	// The conversions keep arm64 from fusing, which rounds differently.
	wr, wg, wb := weights[0], max(weights[1], 0.001), weights[2]
	toRed, toBlue := [3]float64{1, 0, 2 - float64(2*wr)}, [3]float64{1, 2 - float64(2*wb), 0}
	fixed := func(v float64) int64 { return int64(math.Round(min(max(v, -1<<28), 1<<28) * (1 << 32))) }
	var t lumaTable
	for c, top := range []float64{255, 127, 127} {
		toGreen := ([3]float64{1}[c] - float64(wr*toRed[c]) - float64(wb*toBlue[c])) / wg
		for v := range t[c] {
			level := (float64(v) - ranges[2*c]) * top / max(ranges[2*c+1]-ranges[2*c], 1)
			half := [3]int64{1 << 31}[c]
			t[c][v].red, t[c][v].green, t[c][v].blue = fixed(level*toRed[c])+half, fixed(level*toGreen)+half, fixed(level*toBlue[c])+half
		}
	}
	return &t
}

func (t *lumaTable) mix(dst []int32, levels []byte, gap int) {
	lumas, bluenesses, rednesses := levels[:len(dst)], levels[gap:][:len(dst)], levels[2*gap:][:len(dst)]
	for x := range dst {
		y, cb, cr := &t[0][lumas[x]], &t[1][bluenesses[x]], &t[2][rednesses[x]]
		red, green, blue := (y.red+cr.red)>>32, (y.green+cb.green+cr.green)>>32, (y.blue+cb.blue)>>32
		if uint64(red|green|blue) > 255 {
			red, green, blue = min(max(red, 0), 255), min(max(green, 0), 255), min(max(blue, 0), 255)
		}
		dst[x] = int32(red<<16 | green<<8 | blue)
	}
}
