package codec

import (
	"image"
	"image/color"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/resample"
)

// This file is the bridge to codecs that speak image.Image.

// The pixels across and down that one chroma sample covers.
var chromaSpans = [...]image.Point{
	image.YCbCrSubsampleRatio444: {1, 1},
	image.YCbCrSubsampleRatio422: {2, 1},
	image.YCbCrSubsampleRatio420: {2, 2},
	image.YCbCrSubsampleRatio440: {1, 2},
	image.YCbCrSubsampleRatio411: {4, 1},
	image.YCbCrSubsampleRatio410: {4, 2},
}

// pictureOf takes a decoder's results. Planes stay as they are, so that a
// shrink converts only the pixels that it makes.
func pictureOf(img image.Image, err error) (resample.Picture, error) {
	if err != nil {
		return nil, err
	}
	planes := resample.Planes{Width: img.Bounds().Dx(), Height: img.Bounds().Dy()}
	switch img := img.(type) {
	case *image.Gray:
		planes.Y = resample.Plane{Pix: img.Pix, Stride: img.Stride, SpanX: 1, SpanY: 1}
		return planes, nil
	case *image.YCbCr:
		span := chromaSpans[img.SubsampleRatio]
		planes.Y = resample.Plane{Pix: img.Y, Stride: img.YStride, SpanX: 1, SpanY: 1}
		planes.Cb = resample.Plane{Pix: img.Cb, Stride: img.CStride, SpanX: span.X, SpanY: span.Y}
		planes.Cr = resample.Plane{Pix: img.Cr, Stride: img.CStride, SpanX: span.X, SpanY: span.Y}
		return planes, nil
	}
	pixels, read := resample.NewPixels(planes.Size()), rowReader(img)
	parallel.Rows(pixels.Height, pixels.Width, func(from, to int) {
		for y := from; y < to; y++ {
			read(pixels.Row(y), y)
		}
	})
	return pixels, nil
}

// rowReader returns a function that converts row y of an image at the origin.
func rowReader(img image.Image) func(dst []int32, y int) {
	switch img := img.(type) {
	case *image.NRGBA:
		return func(dst []int32, y int) { readRGBA(dst, img.Pix[y*img.Stride:]) }
	case *image.RGBA:
		if img.Opaque() {
			return rowReader((*image.NRGBA)(img))
		}
	case *image.Paletted:
		var palette [256]int32
		for i, c := range img.Palette {
			palette[i] = colourOf(c)
		}
		return func(dst []int32, y int) {
			for x, index := range img.Pix[y*img.Stride:][:len(dst)] {
				dst[x] = palette[index]
			}
		}
	}
	return func(dst []int32, y int) {
		for x := range dst {
			dst[x] = colourOf(img.At(x, y))
		}
	}
}

func readRGBA(dst []int32, src []byte) {
	for x := range dst {
		p := src[4*x : 4*x+4]
		dst[x] = pack(p[0], p[1], p[2], p[3])
	}
}

func colourOf(c color.Color) int32 {
	// The way through premultiplied colour would lose what is nearly transparent.
	if c, ok := c.(color.NRGBA); ok {
		return pack(c.R, c.G, c.B, c.A)
	}
	deep := color.NRGBA64Model.Convert(c).(color.NRGBA64)
	round := func(v uint16) byte { return byte((uint32(v) + 128) / 257) }
	return pack(round(deep.R), round(deep.G), round(deep.B), round(deep.A))
}

func pack(r, g, b, a byte) int32 {
	return int32(^a)<<24 | int32(r)<<16 | int32(g)<<8 | int32(b)
}

// standardImage returns a copy of pixels that loses nothing.
func standardImage(pixels bitmap.Pixels) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, pixels.Width, pixels.Height))
	parallel.Rows(len(pixels.Pix), 1, func(from, to int) {
		for i := from; i < to; i++ {
			c, p := pixels.Pix[i], img.Pix[4*i:4*i+4]
			p[0], p[1], p[2], p[3] = byte(c>>16), byte(c>>8), byte(c), ^byte(c>>24)
		}
	})
	return img
}
