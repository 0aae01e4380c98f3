// Package jpeg is the JPEG format: the metadata around jpegdec and jpegenc.
package jpeg

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegenc"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// Format reads and writes JPEG files.
var Format = format.Format{Open: open, Encode: encode}

const (
	markerJFIF    = 0xe0
	markerEXIF    = 0xe1
	markerProfile = 0xe2

	maxSide    = 65500 // the format allows 65535, but libjpeg reads no more than this
	maxSegment = 0xffff - 2

	jfif          = "JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00" // version 1.1, square pixels
	profilePrefix = "ICC_PROFILE\x00"
)

func open(file format.File) (format.Header, format.Decoder, error) {
	var (
		head    = format.Header{Opaque: true, Reduces: true}
		profile [256][]byte // by the number of each part
	)
	f, err := jpegdec.Open(file, func(s jpegdec.Segment) {
		if rest, ok := bytes.CutPrefix(s.Body, []byte(metadata.EXIFPrefix)); ok && s.Marker == markerEXIF && head.Metadata.EXIF == nil {
			head.Metadata.EXIF = bytes.Clone(rest)
		}
		if rest, ok := bytes.CutPrefix(s.Body, []byte(profilePrefix)); ok && s.Marker == markerProfile && len(rest) > 2 {
			profile[rest[0]] = bytes.Clone(rest[2:])
		}
	})
	head.Width, head.Height, head.Depth, head.Grey = f.Width, f.Height, f.Depth(), f.Model == pixel.Grey
	head.Profile = slices.Concat(profile[:]...)
	return head, f, err
}

func encode(w format.Sink, src *stream.Source, options format.Options) error {
	if max(src.Width, src.Height) > maxSide {
		return fmt.Errorf("the image is %d by %d pixels, and a side of a JPEG file can be at most %d",
			src.Width, src.Height, maxSide)
	}
	return jpegenc.Encode(w, src, jpegenc.Options{Quality: options.Quality, Segments: segments(options.Metadata)})
}

func segments(m metadata.Metadata) []byte {
	out := jpegenc.AppendSegment(nil, markerJFIF, []byte(jfif))
	if n := len(m.EXIF); n > 0 && len(metadata.EXIFPrefix)+n <= maxSegment {
		out = jpegenc.AppendSegment(out, markerEXIF, []byte(metadata.EXIFPrefix), m.EXIF)
	}
	return out
}
