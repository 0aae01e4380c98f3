package exif

import (
	"bytes"
	"encoding/binary"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

func isSonys(note []byte, maker string) bool {
	return startsWithAny(note, "SONY") || startsWithAny([]byte(strings.ToUpper(maker)), "SONY", "HASSELBLAD")
}

// meteringImage returns the part of a value in Sony's note that holds what the light meter
// saw, or nil. That is the whole frame, uncompressed, at about 40 by 30 pixels.
func meteringImage(parent, tag ifd.Tag, value []byte) []byte {
	const (
		tagMinolta, tagFocus, tagAutofocus = 0xb028, 0x20, 0x940e

		plane = 40 * 30 * 2
		sides = "\x1a\x6c" // 44 and 30 in Sony's cipher, which leaves zeros as they are
	)
	part := func(at, size int) []byte {
		if at+size > len(value) {
			return nil
		}
		return value[at:][:size]
	}
	switch {
	case tag == tagAutofocus && bytes.Equal(part(0x1a06, 2), []byte(sides)):
		return part(0x1a08, 44*30*2)
	case tag != tagFocus:
		return nil
	case parent == tagMinolta: // the A100
		return part(0x104c, 4*plane)
	case len(value) == 19148 || len(value) == 19154:
		return part(0x1110, 4*plane)
	case len(value) < 4:
		return nil
	}
	// Later models have a count and a size, and then the number and the offset of each block.
	const mostBlocks, blockMetering = 50, 0x107
	le := binary.LittleEndian
	for index := part(4, 4*min(int(le.Uint16(value)), mostBlocks)); len(index) > 0; index = index[4:] {
		if at := int(le.Uint16(index[2:])); le.Uint16(index) == blockMetering && at > 4*int(le.Uint16(value)) {
			return part(at, 3*plane)
		}
	}
	return nil
}
