package jpegdec

import "github.com/imagen2go/imagen2go/rt/internal/resample"

// Components returns the samples of each component as they are coded, Width by
// Height of them, row after row. It interpolates those that are subsampled.
func (f *File) Components() ([][]byte, error) {
	planes, err := f.decode(f.Width, f.Height)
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
	p, err := f.decode(width, height)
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
