package exif

import (
	"cmp"
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

const (
	unitInch       = 2
	unitCentimetre = 3
	// unknownDensity is what the standard says to write if there is none.
	unknownDensity = 72
)

// Orientation returns how the pixels are stored, or 0.
func (t *Tree) Orientation() int { return t.main[tagOrientation].Int() }

// Density returns the pixels to the inch across and down, or zeros.
func (t *Tree) Density() (x, y float64) {
	x, y = t.main[tagXResolution].Float(0), t.main[tagYResolution].Float(0)
	switch unit := cmp.Or(t.main[tagResolutionUnit].Int(), unitInch); {
	case x > 0 && y > 0 && unit == unitInch:
		return x, y
	case x > 0 && y > 0 && unit == unitCentimetre:
		return x * 2.54, y * 2.54
	}
	return 0, 0
}

// SetDensity records pixels to the inch. Fields that say so already keep their unit.
func (t *Tree) SetDensity(x, y float64) {
	if oldX, oldY := t.Density(); math.Abs(x-oldX)+math.Abs(y-oldY) > 1e-6 {
		t.main[tagXResolution], t.main[tagYResolution] = ifd.Fraction(x), ifd.Fraction(y)
		t.main[tagResolutionUnit] = ifd.Numbers(ifd.Short, unitInch)
	}
}

// Empty reports whether there are no fields.
func (t *Tree) Empty() bool { return len(t.main)+len(t.photo)+len(t.gps)+len(t.interop) == 0 }

// Refresh makes the tree true of an upright picture of the given size, and gives it the
// fields that the standard requires.
func (t *Tree) Refresh(width, height int) {
	if w, h := t.size(); w != width || h != height || t.Orientation() > 1 {
		t.RemovePlaces()
	}
	without(t.main, tagWidth, tagHeight) // a JPEG may not have them
	for _, d := range []ifd.Directory{t.main, t.photo, t.interop} {
		for tag, value := range map[ifd.Tag]int{
			tagOrientation: 1, tagWidth: width, tagHeight: height,
			tagPhotoWidth: width, tagPhotoHeight: height, tagRelatedWidth: width, tagRelatedHeight: height,
		} {
			if d.Has(tag) {
				d[tag] = whole(value)
			}
		}
	}
	t.complete(width, height)
}

// HasPlaces reports whether any field speaks of places in the picture.
func (t *Tree) HasPlaces() bool {
	return slices.ContainsFunc(positional[:], func(tag ifd.Tag) bool { return t.main.Has(tag) || t.photo.Has(tag) })
}

// RemovePlaces removes those fields.
func (t *Tree) RemovePlaces() {
	without(t.main, positional[:]...)
	without(t.photo, positional[:]...)
}

// complete adds the fields that the standard requires. They say nothing of who took a picture, or how.
func (t *Tree) complete(width, height int) {
	t.requireResolution()
	require(t.main, ifd.Directory{tagResolutionUnit: whole(unitInch), tagChromaPosition: whole(1)})
	if len(t.photo)+len(t.interop) > 0 {
		require(t.photo, ifd.Directory{
			tagVersion: undefined("0232"), tagFlashpixVersion: undefined("0100"), tagComponents: undefined("\x01\x02\x03\x00"),
			tagColourSpace: whole(spaceSRGB), tagPhotoWidth: whole(width), tagPhotoHeight: whole(height),
		})
	}
	if len(t.gps) > 0 {
		require(t.gps, ifd.Directory{tagGPSVersion: ifd.Numbers(ifd.Byte, 2, 3, 0, 0)})
	}
}

// size returns that of the picture that the tree describes, or zeros.
func (t *Tree) size() (width, height int) {
	return cmp.Or(t.photo[tagPhotoWidth].Int(), t.main[tagWidth].Int()), cmp.Or(t.photo[tagPhotoHeight].Int(), t.main[tagHeight].Int())
}

func (t *Tree) requireResolution() {
	require(t.main, ifd.Directory{tagXResolution: ifd.Fraction(unknownDensity), tagYResolution: ifd.Fraction(unknownDensity)})
}

// require adds the fields that d lacks.
func require(d, fields ifd.Directory) {
	for tag, f := range fields {
		if !d.Has(tag) {
			d[tag] = f
		}
	}
}

func whole(n int) ifd.Field {
	if n > math.MaxUint16 {
		return ifd.Numbers(ifd.Long, n)
	}
	return ifd.Numbers(ifd.Short, n)
}

func undefined(s string) ifd.Field { return ifd.Field{Type: ifd.Undefined, Data: []byte(s)} }

// Essential returns only what is needed to show the same pixels, and what the standard
// requires beside that.
func (t *Tree) Essential(width, height int) *Tree {
	e := Parse(nil)
	if o := t.Orientation(); 1 < o && o <= 8 {
		e.main[tagOrientation] = whole(o)
	}
	if t.DeclaresAdobeRGB() {
		e.photo[tagColourSpace], e.interop[tagInteropIndex] = whole(spaceUncalibrated), ifd.Text(indexAdobeRGB)
	}
	if !e.Empty() {
		e.complete(width, height)
	}
	return e
}
