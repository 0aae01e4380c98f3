package resample

import (
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A Deferred is a picture that is decoded when it is used, and only in the
// detail that the use needs.
type Deferred struct {
	Width, Height int
	// Decode returns a picture of the same size, whose planes may have as few
	// as width by height samples.
	Decode func(width, height int) (Picture, error)
}

// Size implements Picture.
func (p Deferred) Size() (width, height int) { return p.Width, p.Height }

// Expand implements Picture.
func (p Deferred) Expand() Pixels { return mustSettle(p, p.Width, p.Height, option.Linear).Expand() }

func (p Deferred) layout() layout { return mustSettle(p, p.Width, p.Height, option.Linear).layout() }

// Settle decodes a Deferred picture for a resize, and returns any other as it
// is. Resize and Expand do that themselves, but can only raise the error.
func Settle(src Picture, width, height int, filter option.Filter) (Picture, error) {
	p, ok := src.(Deferred)
	switch {
	case !ok:
		return src, nil
	case filter == option.Nearest || filter == option.Box:
		// These promise particular pixels, or their exact means.
		return p.Decode(p.Width, p.Height)
	}
	return p.Decode(withHeadroom(width), withHeadroom(height))
}

// withHeadroom returns the samples that a side of the result is filtered from.
// Photos lose up to 7 dB with fewer, and gain about 2 at most with more. A small
// result can afford more, which helps text and line art.
func withHeadroom(pixels int) int { return max(pixels+pixels/2, min(4*pixels, 768)) }

func mustSettle(src Picture, width, height int, filter option.Filter) Picture {
	picture, err := Settle(src, width, height, filter)
	if err != nil {
		fault.Raise("%w", &fault.Unreadable{Name: "a picture", Err: err})
	}
	return picture
}
