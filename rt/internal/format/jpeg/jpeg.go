// Package jpeg is the JPEG format: the metadata around jpegdec and jpegenc.
package jpeg

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegenc"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// Format reads and writes JPEG files.
var Format = format.Format{Open: open, Encode: encode, Extras: extras, Ending: ending, Relabel: relabel, Tuned: tuned{}}

// MaxSide is the most that libjpeg reads, though the format allows 65535.
const MaxSide = 65500

func open(file format.File) (format.Header, format.Decoder, error) {
	labels := labels{room: file.Size()}
	f, err := jpegdec.Open(file, labels.take)
	return format.Header{
		Width: f.Width, Height: f.Height, Depth: f.Depth(), Grey: f.Model == pixel.Grey, Inks: f.Depth() == 32,
		Opaque: true, Reduces: true, Profile: slices.Concat(labels.profile[:]...), Metadata: labels.metadata(),
	}, f, err
}

func encode(w format.Sink, src *stream.Source, options format.Options) error {
	return encodeBy(jpegenc.Encode, w, src, options)
}

type tuned struct{}

// EncodeTuned implements format.TunedEncoder.
func (tuned) EncodeTuned(w format.Sink, src *stream.Source, options format.Options) error {
	switch {
	case options.Lossless && options.Original == nil:
		return errors.New("a JPEG file can be lossless only if its pixels are those of a JPEG file, unchanged: " +
			"leave out the option lossless, or use PNG or WebP")
	case options.Lossless:
		return Copy(w, src.Job, options.Original, options.Dropped)
	case options.Progressive:
		return encodeBy(jpegenc.EncodeProgressive, w, src, options)
	}
	return encode(w, src, options)
}

func encodeBy(encode func(io.Writer, *stream.Source, jpegenc.Options) error, w format.Sink, src *stream.Source, options format.Options) error {
	if max(src.Width, src.Height) > MaxSide {
		return fmt.Errorf("the image is %d by %d pixels, and a side of a JPEG file can be at most %d",
			src.Width, src.Height, MaxSide)
	}
	return encode(w, src, jpegenc.Options{Saving: options.Saving, Quality: options.Quality, Segments: appendLabels(appendJFIF(nil, options), options)})
}
