package jpeg

import (
	"bytes"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
)

const (
	jpegStart = "\xff\xd8"

	markerJFIF    = 0xe0
	markerEXIF    = 0xe1
	markerProfile = 0xe2

	jpegMaxSide    = 65500 // the format allows 65535, but libjpeg reads no more than this
	jpegMaxSegment = 0xffff - 2

	jfif              = "JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00" // version 1.1, square pixels
	jpegProfilePrefix = "ICC_PROFILE\x00"
)

func jpegHeader(data []byte) (header, error) {
	file, err := jpegdec.Parse(data, nil)
	head := header{width: file.Width, height: file.Height, depth: file.Depth()}
	var profileParts [256][]byte
	for s := range jpegdec.Segments(data) {
		if rest, ok := bytes.CutPrefix(s.Body, []byte(metadata.EXIFPrefix)); ok && s.Marker == markerEXIF && head.metadata.EXIF == nil {
			head.metadata.EXIF = bytes.Clone(rest)
		}
		if rest, ok := bytes.CutPrefix(s.Body, []byte(jpegProfilePrefix)); ok && s.Marker == markerProfile && len(rest) > 2 {
			profileParts[rest[0]] = rest[2:]
		}
	}
	head.profile = slices.Concat(profileParts[:]...)
	return head, err
}

func decodeJPEG(data []byte) (resample.Picture, error) {
	file, err := jpegdec.Parse(data, nil)
	if err != nil {
		return nil, err
	}
	return resample.Deferred{Width: file.Width, Height: file.Height, Decode: file.Picture}, nil
}
