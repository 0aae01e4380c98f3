package jpeg

import (
	"bufio"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegenc"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// relabel implements format.Format's Relabel. The metadata is that of the picture as it is stored.
func relabel(sink format.Sink, file format.File, options format.Options) error {
	head, err := newLabels(file, options)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(sink, 64<<10) // it keeps the first error
	out.Write(head)
	w := walker{file: file}
	err = w.walk(func(s jpegdec.Segment) {
		if s.Marker < markerJFIF || !w.scanned && saysColours(s) {
			out.Write(jpegenc.AppendSegment(nil, s.Marker, s.Body))
		}
	}, func(data []byte) { out.Write(data) })
	if err != nil {
		return err
	}
	out.Write([]byte{0xff, markerEnd})
	return out.Flush()
}

func saysColours(s jpegdec.Segment) bool {
	return is(s, markerProfile, profilePrefix) || is(s, markerAdobe, adobePrefix)
}

// newLabels returns the start of the relabelled file.
func newLabels(file format.File, options format.Options) ([]byte, error) {
	var old labels
	hadJFIF := false
	f, err := jpegdec.Open(file, func(s jpegdec.Segment) {
		old.take(s)
		hadJFIF = hadJFIF || is(s, markerJFIF, jfifPrefix)
	})
	if err != nil {
		return nil, err
	}
	if m := &options.Metadata; len(m.EXIF) == 0 {
		m.EXIF = metadata.EssentialEXIF(old.found.EXIF, f.Width, f.Height)
	}
	// JFIF implies grey or YCbCr, so adding or dropping it could change the colours.
	head := []byte{0xff, markerStart}
	if hadJFIF || options.Metadata.Density.Known() && (f.Model == pixel.Grey || f.Model == pixel.YCbCr) {
		head = appendJFIF(head, options)
	} else {
		options.Metadata = options.Metadata.DensityInEXIF(f.Width, f.Height)
	}
	return appendLabels(head, options), nil
}
