package tiff

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// Format is TIFF.
var Format = format.Format{Open: open, Encode: func(out format.Sink, src *stream.Source, _ format.Options) error {
	whole := src.Whole()
	whole.Opaque = !slices.ContainsFunc(whole.Pix, func(c int32) bool { return c&pixel.Clear != 0 })
	return Encode(out, whole)
}}

type decoder []byte

func open(file format.File) (format.Header, format.Decoder, error) {
	data, err := file.Bytes(nil, nil, 0, file.Size())
	if err != nil {
		return format.Header{}, nil, err
	}
	head, err := readHeader(data)
	return head, decoder(data), err
}
func readHeader(data []byte) (format.Header, error) {
	f, err := Parse(data)
	head := format.Header{Width: f.Width, Height: f.Height, Depth: f.Depth, Grey: f.Grey(), Opaque: f.alpha == 0, Profile: f.Profile}
	if f.Orientation > 1 {
		head.Metadata.EXIF = OrientationEXIF(f.Orientation)
	}
	return head, err
}
func (d decoder) Frames(most int) int {
	if f, _ := Parse(d); most > 1 && f.MorePages() {
		return 2
	}
	return 1
}
func (d decoder) Decode(*job.Job, format.Request) (pixel.Planes, error) {
	f, _ := Parse(d)
	return f.Decode()
}
