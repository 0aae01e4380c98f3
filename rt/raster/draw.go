package raster

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/elementary"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/paint"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// Shapes are worked out in float64, which holds any sum of int32 values exactly.

// FillRect lays a colour over a rectangle, with corners rounded by a radius of
// up to half the shorter side.
func FillRect(img *Image, x, y, width, height, colour, radius int32) {
	box := shapeBox("a rectangle", x, y, width, height)
	checkLength("radius", radius)
	r := min(float64(radius), float64(min(width, height))/2)
	if r == 0 {
		fillBox(img, box, colour)
		return
	}
	bitmap.Edit(img, func(img *Image) {
		fillPolygons(img, colour, geom.Clip(flattenerFor(canvasOf(img)).RoundedBox(nil, box, r), true, box))
	})
}

// DrawRect draws the outline of a rectangle, inside its box.
func DrawRect(img *Image, x, y, width, height, colour, thickness int32) {
	outer := shapeBox("a rectangle", x, y, width, height)
	inner, hollow := insideOutline(outer, thickness)
	if !hollow {
		fillBox(img, outer, colour)
		return
	}
	// Each side takes one corner, so no pixel is painted twice.
	for _, side := range []geom.Box{
		geom.BoundsOf(outer.Min, geom.Point{X: inner.Max.X, Y: inner.Min.Y}),
		geom.BoundsOf(inner.Max, geom.Point{X: outer.Max.X, Y: outer.Min.Y}),
		geom.BoundsOf(outer.Max, geom.Point{X: inner.Min.X, Y: inner.Max.Y}),
		geom.BoundsOf(inner.Min, geom.Point{X: outer.Min.X, Y: outer.Max.Y}),
	} {
		fillBox(img, side, colour)
	}
}

// FillTriangle fills a triangle. Each point is the top left corner of its pixel.
func FillTriangle(img *Image, x1, y1, x2, y2, x3, y3, colour int32) {
	fillPolygons(img, colour, []geom.Point{pointAt(x1, y1), pointAt(x2, y2), pointAt(x3, y3)})
}

// DrawLine draws a line with flat ends through the centres of two pixels, and
// includes both. A level or upright one covers whole pixels.
func DrawLine(img *Image, x1, y1, x2, y2, colour, thickness int32) {
	checkLength("thickness", thickness)
	from, to := pointAt(x1, y1), pointAt(x2, y2)
	if bitmap.MustExist(img); thickness == 0 {
		return
	}
	if x1 == x2 || y1 == y2 {
		box := geom.BoundsOf(from, to)
		box.Max = box.Max.Add(pointAt(1, 1))
		before, after := float64((thickness-1)/2), float64(thickness/2)
		if x1 == x2 {
			box.Min.X, box.Max.X = box.Min.X-before, box.Max.X+after
		}
		if y1 == y2 {
			box.Min.Y, box.Max.Y = box.Min.Y-before, box.Max.Y+after
		}
		fillBox(img, box, colour)
		return
	}
	centre, along := geom.Point{X: 0.5, Y: 0.5}, to.Sub(from).Mul(0.5/to.Sub(from).Length())
	from, to = from.Add(centre).Sub(along), to.Add(centre).Add(along)
	across := geom.Point{X: -along.Y, Y: along.X}.Mul(float64(thickness))
	fillPolygons(img, colour, []geom.Point{from.Add(across), to.Add(across), to.Sub(across), from.Sub(across)})
}

// FillGradient lays a linear gradient over a rectangle. At 0 degrees it runs
// from left to right, and at 90 from top to bottom.
func FillGradient(img *Image, x, y, width, height, from, to, degrees int32) {
	box := shapeBox("a gradient", x, y, width, height)
	draw(img, box, paint.GradientBytes, paint.Gradient(box, from, to, headingOf(int64(degrees))))
}

// FillGradientDithered is FillGradient that dithers, unless dither is 0, so that a slow gradient shows no bands.
func FillGradientDithered(img *Image, x, y, width, height, from, to, degrees, dither int32) {
	if dither == 0 {
		FillGradient(img, x, y, width, height, from, to, degrees)
		return
	}
	box := shapeBox("a gradient", x, y, width, height)
	draw(img, box, 0, paint.DitheredGradient(box, from, to, headingOf(int64(degrees))))
}

func pointAt(x, y int32) geom.Point { return geom.Point{X: float64(x), Y: float64(y)} }

// headingOf returns the unit step at an angle clockwise from the right. It is
// exact along the axes.
func headingOf(degrees int64) geom.Point {
	degrees = (degrees%360 + 360) % 360
	angle := float64(degrees%90) * (math.Pi / 180)
	heading := geom.Point{X: elementary.Cos(angle), Y: elementary.Sin(angle)}
	for range degrees / 90 {
		heading = geom.Point{X: -heading.Y, Y: heading.X}
	}
	return heading
}

func shapeBox(shape string, x, y, width, height int32) geom.Box {
	if width < 0 || height < 0 {
		fault.Raise("cannot draw %s of %d by %d: a side cannot be negative", shape, width, height)
	}
	return geom.Box{Min: pointAt(x, y), Max: pointAt(x, y).Add(pointAt(width, height))}
}

func checkLength(name string, length int32) {
	if length < 0 {
		fault.Raise("cannot draw with a %s of %d: it cannot be negative", name, length)
	}
}

// insideOutline returns what an outline leaves of a box, if it leaves anything.
func insideOutline(box geom.Box, thickness int32) (inner geom.Box, hollow bool) {
	checkLength("thickness", thickness)
	inner = box.Grow(pointAt(-thickness, -thickness))
	return inner, inner.Min.X < inner.Max.X && inner.Min.Y < inner.Max.Y
}

func canvasOf(img *Image) geom.Box { return paint.Canvas(int(img.Width()), int(img.Height())) }

func flattenerFor(canvas geom.Box) geom.Flattener {
	return geom.Flattener{Window: canvas, Tolerance: geom.Tolerance}
}

// draw has a shape painted, which lies within a box and holds so many bytes.
func draw(img *Image, box geom.Box, bytes int, shape func(pixel.Canvas)) {
	bitmap.Edit(img, func(img *Image) {
		top, bottom := paint.Span(box.Min.Y, box.Max.Y, int(img.Height()))
		bitmap.Draw(img, recipe.Pass{Paint: shape, Top: top, Bottom: bottom, Bytes: bytes})
	})
}

func fillBox(img *Image, box geom.Box, colour int32) {
	draw(img, box, 0, func(c pixel.Canvas) { paint.FillBox(c, box, paint.InkOf(colour)) })
}

func fillPolygons(img *Image, colour int32, polygons ...[]geom.Point) {
	var path geom.Path
	for _, polygon := range polygons {
		path.Add(polygon...)
	}
	fillPath(img, &path, colour, nil)
}

// fillPath is as paint.FillPart.
func fillPath(img *Image, path *geom.Path, colour int32, whole func(x, y int) bool) {
	var box geom.Box
	if len(path.Points) > 0 {
		box = geom.BoundsOf(path.Points...)
	}
	draw(img, box, 16*len(path.Points), func(c pixel.Canvas) { paint.FillPart(c, path, paint.InkOf(colour), whole) })
}
