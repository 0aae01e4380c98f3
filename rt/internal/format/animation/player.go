// Package animation makes whole frames of the patches in a file, as they are asked for.
package animation

import (
	"image"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A Player may be used by several goroutines at once. A frame's pixels do not
// depend on which others have been asked for.
type Player struct {
	size    image.Point
	patches []format.Patch
	facts   []facts

	mu    sync.Mutex
	known checkpoints
}

// facts are what the patches say of a frame before any is decoded.
type facts struct {
	key    int // the latest frame, up to this one, that can start from a blank canvas
	opaque bool
}

// New returns the player of at least one patch, on a canvas of a size.
func New(size image.Point, patches []format.Patch) *Player {
	p := &Player{size: size, patches: patches, facts: make([]facts, len(patches)), known: newCheckpoints(size, len(patches))}
	key, blank, opaque := 0, true, false // of the canvas between frames
	for i, patch := range patches {
		covers := image.Rectangle{Max: size}.In(patch.Box)
		if blank || covers && hides(patch) && patch.Disposal != format.Restore {
			key = i
		}
		p.facts[i] = facts{key, covers && patch.Opaque || opaque && (patch.Opaque || patch.Blends)}
		switch patch.Disposal {
		case format.Keep:
			blank, opaque = false, p.facts[i].opaque
		case format.Erase:
			blank, opaque = blank || covers, false
		}
	}
	return p
}

// Opaque reports whether a frame is known to be.
func (p *Player) Opaque(frame int) bool { return p.facts[frame].opaque }

// Frame returns a whole frame, which must not be changed. The request's box and size do not matter.
func (p *Player) Frame(j *job.Job, frame int, r format.Request) (pixel.Grid, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	key := p.facts[frame].key
	s, found := p.known.latest(key, frame)
	if !found {
		s = stage{frame: key - 1}
	}
	for start, shared := s.frame, true; s.frame < frame; shared = p.known.pass(s, start, frame) {
		if s.frame < key {
			s.canvas = j.NewGrid(p.size.X, p.size.Y)
			erase(s.canvas.Pix)
		} else {
			if shared {
				s = s.clone(j)
			}
			s.dispose(p.patches[s.frame])
		}
		s.frame++
		if err := s.draw(j, p.patches[s.frame], r, s.frame == key); err != nil {
			return pixel.Grid{}, err
		}
	}
	p.known.show(s)
	s.canvas.Opaque = p.Opaque(frame)
	return s.canvas, nil
}

// Last returns the last frame, and keeps none on the way.
func Last(j *job.Job, size image.Point, patches []format.Patch, r format.Request) (pixel.Grid, error) {
	p := New(size, patches)
	p.known = checkpoints{}
	return p.Frame(j, len(patches)-1, r)
}
