package codec

import (
	"fmt"
	"io"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/exif"
	"github.com/imagen2go/imagen2go/rt/internal/jpegenc"
)

func encodeJPEG(w io.Writer, pixels bitmap.Pixels, quality int, metadata bitmap.Metadata) error {
	if max(pixels.Width, pixels.Height) > jpegMaxSide {
		return fmt.Errorf("the image is %d by %d pixels, and a side of a JPEG file can be at most %d",
			pixels.Width, pixels.Height, jpegMaxSide)
	}
	// A grey file cannot have an RGB profile.
	options := jpegenc.Options{Quality: quality, Colour: len(metadata.Profile) > 0, Segments: jpegMetadata(metadata)}
	return jpegenc.Encode(w, pixels, options)
}

func jpegMetadata(metadata bitmap.Metadata) []byte {
	out := jpegenc.AppendSegment(nil, markerJFIF, []byte(jfif))
	if n := len(metadata.EXIF); n > 0 && len(exif.Prefix)+n <= jpegMaxSegment {
		out = jpegenc.AppendSegment(out, markerEXIF, []byte(exif.Prefix), metadata.EXIF)
	}
	parts := slices.Collect(slices.Chunk(metadata.Profile, jpegProfilePart))
	for i, part := range parts {
		out = jpegenc.AppendSegment(out, markerProfile, []byte(jpegProfilePrefix), []byte{byte(i + 1), byte(len(parts))}, part)
	}
	return out
}
