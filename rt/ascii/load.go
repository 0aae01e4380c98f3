package ascii

import (
	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// ezacSide is the longest side of a picture that Ezac loads.
const ezacSide = 100

// Load returns the canvas in a .i file, or a picture as a canvas whose highest
// intensity is white. The picture is dithered, a cell to a pixel; under Ezac it
// is shrunk to fit 100 by 100, and not dithered.
func Load(env *rt.Env, d Dialect, m *Map, path string, granularity int32) *Canvas {
	return load(env, d, m, path, granularity, func(img *raster.Image) *raster.Image {
		if d.ezac {
			return raster.Thumbnail(img, ezacSide, ezacSide)
		}
		return img
	})
}

// LoadScaled is Load, but scales a picture to a number of columns, for
// characters that are twice as tall as wide. A .i file keeps its size.
func LoadScaled(env *rt.Env, d Dialect, m *Map, path string, granularity, columns int32) *Canvas {
	if columns < 1 {
		fault.Raise("the number of columns must be at least 1, not %d", columns)
	}
	return load(env, d, m, path, granularity, func(img *raster.Image) *raster.Image {
		width, height := int64(img.Width()), int64(img.Height())
		rows := max((height*int64(columns)+width)/(2*width), 1)
		checkSize(int64(columns), rows)
		return raster.Resize(img, columns, int32(rows), "lanczos")
	})
}

func load(env *rt.Env, d Dialect, m *Map, path string, granularity int32, scale func(*raster.Image) *raster.Image) *Canvas {
	checkGranularity(d, m, granularity)
	if hasExtension(path, intensityExtension) {
		return loadIntensities(env, d, path, granularity)
	}
	img := scale(codec.Load(env, path))
	c := newCanvas(d, img.Width(), img.Height(), granularity)
	if pix := bitmap.Read(img).Pix; d.ezac {
		c.quantize(pix)
	} else {
		c.dither(pix)
	}
	return c
}

// luma returns a colour's brightness on white, from 0 to 255, by Rec. 601.
func luma(colour int32) int32 {
	y := (299*raster.Red(colour) + 587*raster.Green(colour) + 114*raster.Blue(colour) + 500) / 1000
	return 255 - ((255-y)*raster.Alpha(colour)+127)/255
}

func (c *Canvas) quantize(pix []int32) {
	for i, colour := range pix {
		c.cells[i] = cell(luma(colour) * c.granularity / 256)
	}
}

// dither rounds each pixel to an intensity, and hands the error to its
// neighbours with Floyd and Steinberg's weights. Integers make the result the
// same on every processor.
func (c *Canvas) dither(pix []int32) {
	const step = 255 << 8 // from one intensity to the next
	top := int64(c.granularity - 1)
	// A spare element at each end takes the error that leaves the picture.
	here, below := make([]int32, int(c.width)+2), make([]int32, int(c.width)+2)
	for row := range c.height {
		cells := c.row(row)
		for x, colour := range pix[c.index(row, 0):][:len(cells)] {
			want := int64(luma(colour))*top<<8 + int64(here[x+1])
			v := min(max((want+step/2)/step, 0), top)
			cells[x] = cell(v)
			e := int32(want - v*step)
			here[x+2] += e * 7 / 16
			below[x] += e * 3 / 16
			below[x+1] += e * 5 / 16
			below[x+2] += e / 16
		}
		here, below = below, here
		clear(below)
	}
}
