package gif

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// Format is GIF.
var Format = format.Format{Open: open, Encode: func(out format.Sink, src *stream.Source, _ format.Options) error {
	whole := src.Whole()
	whole.Opaque = !slices.ContainsFunc(whole.Pix, func(c int32) bool { return c&pixel.Clear != 0 })
	return encodeGIF(out, whole)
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
func readHeader(data []byte) (format.Header, error) { return gifHeader(data) }
func (d decoder) Frames(most int) int               { frames, _ := gifFrames(d, most); return len(frames) }
func (d decoder) Decode(*job.Job, format.Request) (pixel.Planes, error) {
	g, err := decodeGIF(d)
	return g.Planes(), err
}
