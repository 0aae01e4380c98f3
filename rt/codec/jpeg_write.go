package codec

import (
	"fmt"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/exif"
	"github.com/imagen2go/imagen2go/rt/internal/jpegenc"
)

func encodeJPEG(w io.Writer, pixels bitmap.Pixels, quality int, metadata bitmap.Metadata) error {
	if max(pixels.Width, pixels.Height) > jpegMaxSide {
		return fmt.Errorf("the image is %d by %d pixels, and a side of a JPEG file can be at most %d",
			pixels.Width, pixels.Height, jpegMaxSide)
	}
	return jpegenc.Encode(w, pixels, jpegenc.Options{Quality: quality, Segments: jpegMetadata(metadata)})
}

func jpegMetadata(metadata bitmap.Metadata) []byte {
	out := jpegenc.AppendSegment(nil, markerJFIF, []byte(jfif))
	if n := len(metadata.EXIF); n > 0 && len(exif.Prefix)+n <= jpegMaxSegment {
		out = jpegenc.AppendSegment(out, markerEXIF, []byte(exif.Prefix), metadata.EXIF)
	}
	return out
}
