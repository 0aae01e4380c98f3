package resample

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/simd/scale"
	"github.com/imagen2go/imagen2go/rt/internal/pages"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Pixels is a grid of colours, 0xTTRRGGBB, row after row with no gaps.
type Pixels struct {
	Width, Height int
	Pix           []int32
	Opaque        bool // known to be; false promises nothing
}

// NewPixels returns a black grid.
func NewPixels(width, height int) Pixels {
	return Pixels{Width: width, Height: height, Pix: pages.Make[int32](width * height)}
}

// Clone returns a copy, in memory of the kind that NewPixels gives.
func (p Pixels) Clone() Pixels {
	clone := NewPixels(p.Width, p.Height)
	clone.Opaque = p.Opaque
	copy(clone.Pix, p.Pix)
	return clone
}

// Row returns the pixels of row y.
func (p Pixels) Row(y int) []int32 { return p.Pix[y*p.Width:][:p.Width:p.Width] }

// Size implements Picture.
func (p Pixels) Size() (width, height int) { return p.Width, p.Height }

// Expand implements Picture.
func (p Pixels) Expand() Pixels { return p }

// EvenAlpha reports whether all pixels are equally transparent.
func (p Pixels) EvenAlpha() bool {
	return p.Opaque || !slices.ContainsFunc(p.Pix, func(c int32) bool { return (c^p.Pix[0])>>24 != 0 })
}

func (p Pixels) layout() layout {
	plane := Plane{Pix: pixel.Bytes(p.Pix), Stride: 4 * p.Width, SpanX: 1, SpanY: 1}
	// Weighting by an even alpha would change nothing but the rounding.
	even, pack := p.EvenAlpha(), scale.PackWeighted
	if even {
		pack = scale.Pack
	}
	return layout{
		layers: []layer{{Plane: plane, channels: 4, weighted: !even}},
		pack:   func(dst []int32, rows [][]int16) { pack(dst, rows[0]) },
		opaque: even && p.Pix[0]>>24 == 0,
	}
}

// A Plane is one component of a picture, with CountX by CountY bytes for every
// SpanX by SpanY pixels. A count of 0 stands for 1.
type Plane struct {
	Pix            []byte
	Stride         int
	SpanX, SpanY   int
	CountX, CountY int
}

// Expand returns a byte for each pixel of the picture, row after row.
func (p Plane) Expand(width, height int) []byte {
	dst := pages.Make[byte](width * height)
	across, down := p.axes(option.Linear, width, height, width, height)
	for left := 0; left < width; left += stripWidth {
		right := min(left+stripWidth, width)
		s := newStrip(layer{Plane: p, channels: 1}, across, down, left, right)
		parallel.Rows(height, right-left, func(from, to int) {
			scaler := s.scaler()
			for y := from; y < to; y++ {
				scale.Levels(dst[y*width:][left:right], scaler.row(y))
			}
		})
	}
	return dst
}

// axes maps the plane, in a picture of w by h pixels, to one of width by height.
func (p Plane) axes(filter option.Filter, w, h, width, height int) (across, down axis) {
	return newAxis(filter, w, max(p.CountX, 1), p.SpanX, width), newAxis(filter, h, max(p.CountY, 1), p.SpanY, height)
}

// Planes is an opaque picture as a JPEG decoder leaves it, in full-range
// YCbCr. A grey one has Y alone.
type Planes struct {
	Width, Height int
	Y, Cb, Cr     Plane
	RGB           bool // the planes are red, green and blue instead
}

// Size implements Picture.
func (p Planes) Size() (width, height int) { return p.Width, p.Height }

// Expand implements Picture. It interpolates chroma, as libjpeg does.
func (p Planes) Expand() Pixels { return Resize(p, p.Width, p.Height, option.Linear) }

func (p Planes) layout() layout {
	l := layout{layers: []layer{{Plane: p.Y, channels: 1}}, opaque: true}
	if p.Cb.Pix == nil {
		grey := slices.Repeat([]int16{scale.Neutral}, stripWidth)
		l.pack = func(dst []int32, rows [][]int16) { scale.PackYCbCr(dst, rows[0], grey, grey) }
		return l
	}
	l.layers = append(l.layers, layer{Plane: p.Cb, channels: 1}, layer{Plane: p.Cr, channels: 1})
	l.pack = func(dst []int32, rows [][]int16) { scale.PackYCbCr(dst, rows[0], rows[1], rows[2]) }
	if p.RGB {
		l.pack = packRGB
	}
	return l
}

func packRGB(dst []int32, rows [][]int16) {
	for x := range dst {
		dst[x] = amount(rows[0][x])<<16 | amount(rows[1][x])<<8 | amount(rows[2][x])
	}
}
