package vector

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/paint"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A shape with more points than this is outlined once, and not by each band.
const sharedPoints = 1024

// A placement is the rows that a shape may touch.
type placement struct {
	top, bottom int32
	path        *geom.Path // if the bands share it
}

// render has each band of rows paint its part of every shape, in order.
func (sc *scene) render() pixel.Grid {
	pixels := pixel.Grid{
		Width: sc.width, Height: sc.height,
		Pix:    slices.Repeat([]int32{sc.background}, sc.width*sc.height),
		Opaque: sc.background>>24 == 0,
	}
	places := sc.place()
	parallel.Rows(sc.height, sc.width+len(sc.points), func(from, to int) {
		band, o := paint.NewBand(pixels.Canvas(), from, to), outliner{scene: sc}
		for i, at := range places {
			if int(at.bottom) <= from || int(at.top) >= to {
				continue
			}
			sc.env.Check()
			if at.path == nil {
				at.path = o.outline(&sc.shapes[i])
			}
			band.Fill(at.path, sc.shapes[i].ink)
		}
	})
	return pixels
}

func (sc *scene) place() []placement {
	places := make([]placement, len(sc.shapes))
	for i := range places {
		s := &sc.shapes[i]
		if !sc.shows(s) {
			continue
		}
		b, reach := sc.bounds(s), s.stroke().Reach()+1
		top, bottom := paint.Span(sc.pixel(b.Max).Y-reach, sc.pixel(b.Min).Y+reach, sc.height)
		places[i] = placement{top: int32(top), bottom: int32(bottom)}
		if s.to-s.from > sharedPoints {
			places[i].path = (&outliner{scene: sc}).outline(s)
		}
	}
	return places
}

// An outliner turns one shape after another into the path to fill.
type outliner struct {
	*scene
	traced  []geom.Point
	stroker geom.Stroker
	path    geom.Path
}

// outline returns a path that lasts until the next call.
func (o *outliner) outline(s *shape) *geom.Path {
	o.traced = o.trace(o.traced, s)
	o.path.Reset()
	if s.filled {
		o.path.Add(o.traced...)
	} else {
		o.stroker.Outline(&o.path, o.traced, s.closed(), s.stroke(), paint.Canvas(o.width, o.height))
	}
	return &o.path
}
