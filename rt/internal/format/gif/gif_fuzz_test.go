package gif

import (
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/option"
)

func FuzzGIF(f *testing.F) {
	f.Add(file(gradient(9, 5), option.GIF, bitmap.Metadata{}))
	f.Add(gifWithFrames(2))
	f.Fuzz(loadsOrIsNamed)
}
