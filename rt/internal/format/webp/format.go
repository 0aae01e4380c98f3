package webp

import (
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func webpHeader(data []byte) (header, error) {
	file, err := webp.Parse(data)
	head := header{width: file.Width, height: file.Height, depth: 24, profile: file.Profile}
	head.metadata.EXIF = file.EXIF
	if file.Alpha {
		head.depth = 32
	}
	return head, err
}

func animatedWebP(data []byte) bool {
	file, err := webp.Parse(data)
	return err == nil && file.Frames > 1
}

func decodeWebP(data []byte) (resample.Picture, error) {
	file, err := webp.Parse(data)
	if err != nil {
		return nil, err
	}
	return file.Decode()
}

func encodeWebP(w io.Writer, pixels pixel.Grid, quality int, metadata bitmap.Metadata) error {
	data, err := webp.Encode(pixels, quality, metadata.EXIF)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}
