package jpegdec

import (
	"image"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
)

// Components returns the samples of each component as they are coded, Width by
// Height of them, row after row. It interpolates those that are subsampled.
func (f *File) Components() ([][]byte, error) {
	planes, err := f.decode(f.scaleFor(f.Width, f.Height))
	var components [][]byte
	for _, p := range planes {
		components = append(components, p.Expand(f.Width, f.Height))
	}
	return components, err
}

// Picture decodes the file with at least width by height samples in each
// component that has so many. The picture has the file's size, whatever its
// detail. It is resample.Inks for CMYK and YCCK, and otherwise resample.Planes.
func (f *File) Picture(width, height int) (resample.Picture, error) {
	if len(f.components) == 2 {
		return nil, unsupported("2 components")
	}
	p, err := f.planes(f.scaleFor(width, height))
	switch {
	case err != nil:
		return nil, err
	case f.Model == Grey:
		return resample.Planes{Width: f.Width, Height: f.Height, Y: p[0]}, nil
	case f.Model == YCbCr || f.Model == RGB:
		return resample.Planes{Width: f.Width, Height: f.Height, Y: p[0], Cb: p[1], Cr: p[2], RGB: f.Model == RGB}, nil
	}
	// Files follow Photoshop, which stores 255 for no ink.
	return resample.Inks{
		Width: f.Width, Height: f.Height, C: p[0], M: p[1], Y: p[2], K: p[3], Inverted: true, YCCK: f.Model == YCCK,
	}, nil
}

// A scale gives the samples across and down that each component gets from a block.
type scale [maxComponents]image.Point

// scaleFor returns the smallest scale that has so many samples, where a component can.
func (f *File) scaleFor(width, height int) (s scale) {
	eighths := func(want, pixels, factor, largest int) int {
		return min(ceilDiv(8*largest*min(max(want, 1), pixels), pixels*factor), 8)
	}
	for i, c := range f.components {
		s[i] = image.Pt(eighths(width, f.Width, c.h, f.maxH), eighths(height, f.Height, c.v, f.maxV))
	}
	return s
}

// A decoding is a file's planes at one scale.
type decoding struct {
	scale  scale
	planes func() ([]resample.Plane, error) // does its work once
}

// planes keeps its latest result, since a script often resizes one picture many times.
func (f *File) planes(s scale) ([]resample.Plane, error) {
	d := f.latest.Load()
	if d == nil || d.scale != s {
		d = &decoding{s, sync.OnceValues(func() ([]resample.Plane, error) { return f.decode(s) })}
		f.latest.Store(d)
	}
	return d.planes()
}
