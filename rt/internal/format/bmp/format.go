package bmp

import (
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/format/bmp"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func bmpHeader(data []byte) (header, error) {
	file, err := bmp.Parse(data)
	return header{width: file.Width, height: file.Height, depth: file.Depth, profile: file.Profile}, err
}

func decodeBMP(data []byte) (resample.Picture, error) {
	file, err := bmp.Parse(data)
	if err != nil {
		return nil, err
	}
	return file.Decode()
}

func encodeBMP(w io.Writer, pixels pixel.Grid, _ int, _ bitmap.Metadata) error {
	return bmp.Encode(w, pixels)
}
