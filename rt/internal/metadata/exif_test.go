package metadata

import (
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

func describedAs(text string) []byte {
	const tagDescription, tagArtist = 0x10e, 0x13b
	w := ifd.Writer{Bytes: ifd.Variant{}.Head(8)}
	w.Directory(ifd.Directory{tagDescription: ifd.Text(text), tagArtist: ifd.Text("Ann")})
	return w.Bytes
}

func TestEXIFTakesTheDensity(t *testing.T) {
	for density, want := range map[Density]Density{{204, 98}: {204, 98}, {}: {72, 72}} {
		if got := (Metadata{EXIF: describedAs("a"), Density: density}).Refreshed(1, 1).EXIFDensity(); got != want {
			t.Errorf("%v becomes %v", density, got)
		}
		if got := (Metadata{Density: density}).Refreshed(1, 1).EXIF; got != nil {
			t.Errorf("%v alone becomes %q", density, got)
		}
	}
}

func TestFitEXIFNamesWhatItDrops(t *testing.T) {
	var names []string
	data := describedAs(strings.Repeat("x", 200))
	got := FitEXIF(data, 100, func(what string) { names = append(names, what) })
	if !slices.Equal(names, []string{"the EXIF field ImageDescription"}) || !strings.Contains(string(got), "Ann") || !slices.Equal(got, FitEXIF(data, 100, nil)) {
		t.Errorf("got %q without %q", got, names)
	}
}
