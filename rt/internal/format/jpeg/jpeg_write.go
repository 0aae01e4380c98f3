package jpeg

import (
	"fmt"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegenc"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func encodeJPEG(w io.Writer, pixels pixel.Grid, quality int, metadata bitmap.Metadata) error {
	if max(pixels.Width, pixels.Height) > jpegMaxSide {
		return fmt.Errorf("the image is %d by %d pixels, and a side of a JPEG file can be at most %d",
			pixels.Width, pixels.Height, jpegMaxSide)
	}
	return jpegenc.Encode(w, pixels, jpegenc.Options{Quality: quality, Segments: jpegMetadata(metadata)})
}

func jpegMetadata(metadata bitmap.Metadata) []byte {
	out := jpegenc.AppendSegment(nil, markerJFIF, []byte(jfif))
	if n := len(metadata.EXIF); n > 0 && len(metadata.EXIFPrefix)+n <= jpegMaxSegment {
		out = jpegenc.AppendSegment(out, markerEXIF, []byte(metadata.EXIFPrefix), metadata.EXIF)
	}
	return out
}
