package codec

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image/jpeg"
	"iter"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/exif"
	"github.com/imagen2go/imagen2go/rt/internal/resample"
)

const (
	jpegStart = "\xff\xd8"

	markerJFIF        = 0xe0
	markerEXIF        = 0xe1
	markerProfile     = 0xe2
	markerScan        = 0xda
	markerRestarts    = 0xdd
	markerProgressive = 0xc2

	jpegMaxSide    = 65500 // the format allows 65535, but libjpeg reads no more than this
	jpegMaxSegment = 0xffff - 2

	jfif              = "JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00" // version 1.1, square pixels
	jpegProfilePrefix = "ICC_PROFILE\x00"
	jpegProfilePart   = jpegMaxSegment - len(jpegProfilePrefix) - 2
)

func jpegHeader(data []byte) (header, error) {
	var head header
	var profileParts [256][]byte
	for marker, body := range jpegSegments(data) {
		if feature := unsupportedFrame(marker, body); feature != "" {
			return head, jpeg.UnsupportedError(feature)
		}
		if 0xc0 <= marker && marker <= markerProgressive && len(body) > 5 {
			head.depth = int(body[0]) * int(body[5])
		}
		if rest, ok := bytes.CutPrefix(body, []byte(exif.Prefix)); ok && marker == markerEXIF && head.metadata.EXIF == nil {
			head.metadata.EXIF = bytes.Clone(rest)
		}
		if rest, ok := bytes.CutPrefix(body, []byte(jpegProfilePrefix)); ok && marker == markerProfile && len(rest) > 2 {
			profileParts[rest[0]] = rest[2:]
		}
	}
	head.metadata.Profile = slices.Concat(profileParts[:]...)
	config, err := jpeg.DecodeConfig(bytes.NewReader(data))
	head.width, head.height = config.Width, config.Height
	return head, err
}

// unsupportedFrame names the kind of a frame that image/jpeg cannot decode,
// which it would only call an unknown marker.
func unsupportedFrame(marker byte, body []byte) string {
	switch marker {
	case 0xc0, 0xc1, markerProgressive:
		if len(body) >= 3 && body[0] != 8 {
			return fmt.Sprintf("%d-bit samples", body[0])
		}
		if len(body) >= 3 && binary.BigEndian.Uint16(body[1:]) == 0 {
			return "a height given by a DNL marker"
		}
	case 0xc3:
		return "lossless coding"
	case 0xc5, 0xc6, 0xc7:
		return "hierarchical coding"
	case 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf:
		return "arithmetic coding"
	}
	return ""
}

// jpegSegments yields the marker and body of each segment before the first scan.
func jpegSegments(data []byte) iter.Seq2[byte, []byte] {
	return func(yield func(byte, []byte) bool) {
		for rest := data[len(jpegStart):]; len(rest) >= 4; {
			marker := rest[1]
			if rest[0] != 0xff || marker == 0xff || marker == 0 || marker&0xf8 == 0xd0 {
				rest = rest[1:] // padding or stray bytes, which decoders skip
				continue
			}
			end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
			if marker == markerScan || end < 4 || end > len(rest) || !yield(marker, rest[4:end]) {
				return
			}
			rest = rest[end:]
		}
	}
}

func decodeJPEG(data []byte) (resample.Picture, error) {
	img, err := jpeg.Decode(bytes.NewReader(data))
	if _, damaged := err.(jpeg.FormatError); damaged && miscountsRestarts(data) {
		err = jpeg.UnsupportedError("progressive with restart markers and subsampling")
	}
	return pictureOf(img, err)
}

// miscountsRestarts reports whether image/jpeg would lose its place in a sound
// file, and call it damaged.
func miscountsRestarts(data []byte) bool {
	var subsampled, restarts bool
	for marker, body := range jpegSegments(data) {
		subsampled = subsampled || marker == markerProgressive && len(body) > 7 && body[7] != 0x11
		restarts = restarts || marker == markerRestarts
	}
	return subsampled && restarts
}
