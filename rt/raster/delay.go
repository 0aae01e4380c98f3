package raster

import (
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// Delay returns for how many milliseconds a frame is shown, or 0 if nothing has said.
func Delay(img *Image) int32 { return int32(bitmap.MetadataOf(img).Playback.Delay) }

// WithDelay returns a copy of an image that is shown for so many milliseconds, as a frame.
func WithDelay(img *Image, milliseconds int32) *Image {
	if milliseconds < 0 {
		fault.Raise("a delay cannot be negative, and %d is", milliseconds)
	}
	return bitmap.Apply(img, func(img *Image) *Image {
		m := bitmap.MetadataOf(img)
		m.Playback.Delay = int(milliseconds)
		return bitmap.Clone(img, m)
	})
}
