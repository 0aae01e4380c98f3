package webp

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const maxSide = 1<<14 - 1

// encodeWhole returns a file. The quality is from 1 to 100, and 100 is lossless.
// Alpha is always lossless. The EXIF may be nil.
func encodeWhole(pixels pixel.Grid, quality int, exif []byte) ([]byte, error) {
	if max(pixels.Width, pixels.Height) > maxSide {
		return nil, fmt.Errorf("a WebP file cannot be %d by %d pixels: a side can be at most %d", pixels.Width, pixels.Height, maxSide)
	}
	alpha := !pixels.Opaque && slices.ContainsFunc(pixels.Pix, func(c int32) bool { return c>>24 != 0 })
	var flags byte
	if alpha {
		flags |= hasAlpha
	}
	body, err := pictureChunks(pixels, quality, alpha)
	if err != nil {
		return nil, err
	}
	if len(exif) > 0 {
		flags, body = flags|hasEXIF, appendChunk(body, "EXIF", exif)
	}
	if flags != 0 {
		canvas := appendUint24(appendUint24([]byte{flags, 0, 0, 0}, pixels.Width-1), pixels.Height-1)
		body = append(appendChunk(nil, "VP8X", canvas), body...)
	}
	return wrap(body), nil
}

func pictureChunks(pixels pixel.Grid, quality int, alpha bool) ([]byte, error) {
	compress := func(header []byte, argb func(c uint32) uint32) []byte {
		converted := make([]uint32, len(pixels.Pix))
		for i, c := range pixels.Pix {
			converted[i] = argb(uint32(c) ^ opaqueBlack)
		}
		return append(header, encodeLossless(converted, pixels.Width)...)
	}
	if quality == 100 {
		header := losslessHeader(pixels.Width, pixels.Height, alpha)
		return appendChunk(nil, "VP8L", compress(header, func(c uint32) uint32 { return c })), nil
	}
	var dst []byte
	if alpha {
		// It travels as the green of a lossless picture, unfiltered.
		dst = appendChunk(dst, "ALPH", compress([]byte{1}, func(c uint32) uint32 { return c >> 24 << 8 }))
	}
	stream, err := encodeLossy(pixels, quality)
	return appendChunk(dst, "VP8 ", stream), err
}
