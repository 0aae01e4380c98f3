package tiff

import (
	"bytes"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func TestTIFFIsTurnedUpright(t *testing.T) {
	var file bytes.Buffer
	stored := pixel.Grid{Width: 2, Height: 1, Pix: []int32{1, 2}, Opaque: true}
	if err := encodeTIFF(&file, stored, 0, bitmap.Metadata{}); err != nil {
		t.Fatal(err)
	}
	// The planar configuration has its default, so its entry can become orientation 8.
	const oneShort = "\x03\x00\x01\x00\x00\x00"
	turned := bytes.Replace(file.Bytes(), []byte("\x1c\x01"+oneShort+"\x01"), []byte("\x12\x01"+oneShort+"\x08"), 1)
	if got := bitmap.Read(load(turned)); got.Width != 1 || !slices.Equal(got.Pix, []int32{2, 1}) {
		t.Errorf("got %v, want a column of 2 and 1", got)
	}
}
