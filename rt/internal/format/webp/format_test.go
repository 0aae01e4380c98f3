package webp

import (
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

func TestExtras(t *testing.T) {
	for quality, want := range map[int]format.Extras{99: 0, 100: format.Lossless} {
		if got := extras(format.InMemory(encode(t, scene(9, 9), quality, nil))); got != want {
			t.Errorf("quality %d gives %06b", quality, got)
		}
	}
}

func TestXMPIsAnnounced(t *testing.T) {
	data, _ := formattest.Encode(Format, scene(9, 9), format.Options{Quality: 80, Metadata: metadata.Metadata{XMP: []byte("odd")}})
	head, _, err := open(format.InMemory(data))
	if flags := data[fileHeader+chunkHeader]; err != nil || flags != hasXMP || string(head.Metadata.XMP) != "odd" {
		t.Errorf("flags %#x, XMP %q, error %v", flags, head.Metadata.XMP, err)
	}
}
