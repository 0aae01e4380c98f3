package tiff

import (
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/format/tiff"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func tiffHeader(data []byte) (header, error) {
	file, err := tiff.Parse(data)
	head := header{width: file.Width, height: file.Height, depth: file.Depth, grey: file.Grey(), profile: file.Profile}
	if file.Orientation > 1 {
		head.metadata.EXIF = tiff.OrientationEXIF(file.Orientation)
	}
	return head, err
}

func animatedTIFF(data []byte) bool {
	file, err := tiff.Parse(data)
	return err == nil && file.MorePages()
}

func decodeTIFF(data []byte) (resample.Picture, error) {
	file, err := tiff.Parse(data)
	if err != nil {
		return nil, err
	}
	return file.Decode()
}

func encodeTIFF(w io.Writer, pixels pixel.Grid, _ int, _ bitmap.Metadata) error {
	return tiff.Encode(w, pixels)
}
