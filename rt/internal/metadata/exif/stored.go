package exif

import (
	"maps"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// ShowAs takes from another tree what says how to turn and colour a picture of the given size.
func (t *Tree) ShowAs(other *Tree, width, height int) {
	if !t.Empty() {
		take(t.main, other.main, tagOrientation, tagWhitePoint, tagPrimaries, tagTransferFunction)
		take(t.photo, other.photo, tagColourSpace, tagGamma)
		take(t.interop, other.interop, tagInteropIndex)
	} else {
		essential := other.Essential(width, height)
		maps.Copy(t.main, essential.main)
		maps.Copy(t.photo, essential.photo)
		maps.Copy(t.interop, essential.interop)
	}
	if !t.Empty() {
		t.complete(width, height)
	}
}

func take(d, from ifd.Directory, tags ...ifd.Tag) {
	for _, tag := range tags {
		if from.Has(tag) {
			d[tag] = from[tag]
		}
	}
}
