package vector

import (
	"bytes"
	"cmp"
	"path/filepath"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/geom"
)

const (
	// These stop a runaway script at a few hundred megabytes.
	maxShapes = 5_000_000
	maxPoints = 20_000_000

	quality = 90 // for formats that lose detail

	// What a run's memory is charged, with room for the slices to grow.
	shapeBytes = 160
	pointBytes = 48
)

// A drawing is every shape so far, in order, with its transform applied.
type drawing struct {
	options
	env    *rt.Env
	shapes []shape
	points []geom.Point
}

type kind uint8

const (
	line kind = iota
	polygon
	ellipse // its three points are a geom.Ellipse
)

type shape struct {
	style
	kind     kind
	from, to int32 // in the drawing's points
}

// add makes a shape of the last points, unless it could leave no mark.
func (d *drawing) add(k kind, s style, from int) {
	switch {
	case from == len(d.points) || !s.filled && s.width == 0:
		d.points = d.points[:from]
		return
	case len(d.shapes) == maxShapes:
		fault.Raise("the drawing has too many shapes: the shape limit is 5,000,000")
	case len(d.points) > maxPoints:
		fault.Raise("the drawing has too many points: the point limit is 20,000,000")
	}
	if s.filled {
		s.width = 0
	}
	d.env.Spend(shapeBytes + pointBytes*int64(len(d.points)-from))
	d.shapes = append(d.shapes, shape{s, k, int32(from), int32(len(d.points))})
}

func (s *shape) closed() bool { return s.kind != line }

func (s *shape) stroke() geom.Stroke {
	cornerless := s.kind == ellipse || s.kind == line && s.to-s.from <= 2
	return geom.Stroke{Width: s.width, RoundJoins: cornerless, RoundCaps: true}
}

func (d *drawing) ellipse(s *shape) geom.Ellipse {
	p := d.points[s.from:s.to]
	return geom.Ellipse{Origin: p[0], X: p[1], Y: p[2]}
}

// bounds leaves out the stroke, whose width is in pixels.
func (d *drawing) bounds(s *shape) geom.Box {
	if s.kind == ellipse {
		return d.ellipse(s).Bounds()
	}
	return geom.BoundsOf(d.points[s.from:s.to]...)
}

// write saves the drawing. A script that may not write files outputs it instead.
func (d *drawing) write() {
	var err error
	switch confined := d.env.Confined(); {
	case d.svg && confined:
		var file bytes.Buffer
		err = cmp.Or(d.scene().writeSVG(&file), d.env.WriteMedia("image/svg+xml", file.Bytes()))
	case d.svg:
		err = d.env.WriteFile(d.output, d.scene().writeSVG)
	case confined:
		codec.Output(d.env, d.image(), filepath.Ext(d.output)[1:], quality)
	default:
		codec.Save(d.env, d.image(), d.output, quality)
	}
	if err != nil {
		fault.Raise("%w", err)
	}
}

func (d *drawing) image() *bitmap.Image {
	d.env.Spend(4 * int64(d.width) * int64(d.height))
	return bitmap.Of(d.scene().render())
}
