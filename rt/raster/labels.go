package raster

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/option"
)

const (
	mostDpi      = math.MaxUint16 // which is all that JFIF can state
	mostTagBytes = 1 << 20
)

// StripPart returns a copy of an image without some of its metadata: "gps" or "all".
func StripPart(img *Image, what string) *Image {
	part, err := option.ParsePart(what)
	if err != nil {
		fault.Raise("%w", err)
	}
	if part == option.Everything {
		return Strip(img)
	}
	return relabel(img, metadata.Metadata.WithoutLocation)
}

// WithTag returns a copy of an image with a tag set, or removed if the value is empty.
func WithTag(img *Image, name, value string) *Image {
	tag, err := option.ParseTag(name)
	if err != nil {
		fault.Raise("%w", err)
	}
	if len(value) > mostTagBytes {
		fault.Raise("a tag's value can have at most %d bytes, and this one has %d", mostTagBytes, len(value))
	}
	setting, err := metadata.NewSetting(tag, value)
	if err != nil {
		fault.Raise("%w", err)
	}
	return relabel(img, func(m metadata.Metadata) metadata.Metadata { return m.With(setting) })
}

// Dpi returns an image's pixels to the inch across, rounded, or 0 if it does not say.
func Dpi(img *Image) int32 {
	return int32(min(math.Round(bitmap.MetadataOf(img).Density.X), math.MaxInt32))
}

// WithDpi returns a copy of an image with so many pixels to the inch, or with no density for 0.
func WithDpi(img *Image, dpi float64) *Image {
	if dpi != 0 && !(2 <= dpi && dpi <= mostDpi) {
		fault.Raise("the dots per inch must be from 2 to %d, or 0 for none, not %g", mostDpi, dpi)
	}
	return relabel(img, func(m metadata.Metadata) metadata.Metadata { return m.WithDensity(metadata.Density{X: dpi, Y: dpi}) })
}

// relabel returns the same pixels with changed metadata.
func relabel(img *Image, change func(metadata.Metadata) metadata.Metadata) *Image {
	return bitmap.Apply(img, func(img *Image) *Image { return bitmap.Clone(img, change(bitmap.MetadataOf(img))) })
}
