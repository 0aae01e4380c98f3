// Package jpeg is the JPEG format: the metadata around jpegdec and jpegenc.
package jpeg

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegenc"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// Format reads and writes JPEG files.
var Format = format.Format{Open: open, Encode: encode, Extras: extras, Ending: ending, Relabel: relabel}

const maxSide = 65500 // the format allows 65535, but libjpeg reads no more than this

func open(file format.File) (format.Header, format.Decoder, error) {
	labels := labels{room: file.Size()}
	f, err := jpegdec.Open(file, labels.take)
	return format.Header{
		Width: f.Width, Height: f.Height, Depth: f.Depth(), Grey: f.Model == pixel.Grey, Inks: f.Depth() == 32,
		Opaque: true, Reduces: true, Profile: slices.Concat(labels.profile[:]...), Metadata: labels.metadata(),
	}, f, err
}

func encode(w format.Sink, src *stream.Source, options format.Options) error {
	if max(src.Width, src.Height) > maxSide {
		return fmt.Errorf("the image is %d by %d pixels, and a side of a JPEG file can be at most %d",
			src.Width, src.Height, maxSide)
	}
	return jpegenc.Encode(w, src, jpegenc.Options{Quality: options.Quality, Segments: appendLabels(appendJFIF(nil, options), options)})
}
