package raster

import (
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

func TestStripKeepsOnlyTheDepth(t *testing.T) {
	img := bitmap.Clone(Create(1, 1, 0), metadata.Metadata{EXIF: []byte("MM"), Depth: 8})
	if got := bitmap.MetadataOf(Strip(img)); got.EXIF != nil || got.Depth != 8 {
		t.Errorf("got %+v, want only a depth of 8", got)
	}
}
