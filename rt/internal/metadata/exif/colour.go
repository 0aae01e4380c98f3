package exif

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

const (
	spaceSRGB         = 1
	spaceAdobeRGB     = 2 // not in the standard, but some cameras write it
	spaceUncalibrated = 0xffff

	indexSRGB     = "R98"
	indexAdobeRGB = "R03"
)

// DeclaresAdobeRGB reports whether the pixels are said to be in Adobe RGB.
func (t *Tree) DeclaresAdobeRGB() bool {
	space := t.photo[tagColourSpace].Int()
	return space == spaceAdobeRGB ||
		space == spaceUncalibrated && (t.interop[tagInteropIndex].String() == indexAdobeRGB || t.hasAdobePrimaries())
}

// hasAdobePrimaries also wants Adobe's gamma, if there is any.
func (t *Tree) hasAdobePrimaries() bool {
	for i, want := range [...]float64{0.64, 0.33, 0.21, 0.71, 0.15, 0.06} {
		if math.Abs(t.main[tagPrimaries].Float(i)-want) > 0.005 {
			return false
		}
	}
	return !t.photo.Has(tagGamma) || math.Abs(t.photo[tagGamma].Float(0)-2.2) < 0.05
}

// DeclareSRGB makes the tree true of pixels that have been converted to sRGB.
func (t *Tree) DeclareSRGB() {
	if t.photo.Has(tagColourSpace) {
		t.photo[tagColourSpace] = whole(spaceSRGB)
	}
	if t.interop[tagInteropIndex].String() == indexAdobeRGB {
		t.interop[tagInteropIndex] = ifd.Text(indexSRGB)
	}
	without(t.main, tagWhitePoint, tagPrimaries, tagTransferFunction)
	without(t.photo, tagGamma)
}
