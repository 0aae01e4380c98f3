package codec

import (
	"encoding/binary"
	"fmt"
	"image/jpeg"
	"io"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/exif"
)

func encodeJPEG(w io.Writer, pixels bitmap.Pixels, quality int, metadata bitmap.Metadata) error {
	if max(pixels.Width, pixels.Height) > jpegMaxSide {
		return fmt.Errorf("the image is %d by %d pixels, and a side of a JPEG file can be at most %d",
			pixels.Width, pixels.Height, jpegMaxSide)
	}
	out := &inserter{w: w, at: len(jpegStart), extra: jpegMetadata(metadata)}
	return jpeg.Encode(out, onWhite(pixels), &jpeg.Options{Quality: quality})
}

func jpegMetadata(metadata bitmap.Metadata) []byte {
	out := appendSegment(nil, markerJFIF, jfif, nil)
	if n := len(metadata.EXIF); n > 0 && len(exif.Prefix)+n <= jpegMaxSegment {
		out = appendSegment(out, markerEXIF, exif.Prefix, metadata.EXIF)
	}
	parts := slices.Collect(slices.Chunk(metadata.Profile, jpegProfilePart))
	for i, part := range parts {
		out = appendSegment(out, markerProfile, jpegProfilePrefix+string([]byte{byte(i + 1), byte(len(parts))}), part)
	}
	return out
}

func appendSegment(out []byte, marker byte, prefix string, body []byte) []byte {
	out = binary.BigEndian.AppendUint16(append(out, 0xff, marker), uint16(2+len(prefix)+len(body)))
	return append(append(out, prefix...), body...)
}
