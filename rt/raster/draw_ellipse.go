package raster

import (
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/geom"
)

// FillEllipse fills the ellipse that touches the four sides of a box.
func FillEllipse(img *Image, x, y, width, height, colour int32) {
	DrawEllipse(img, x, y, width, height, colour, math.MaxInt32)
}

// DrawEllipse draws the ring between the ellipse of a box and the one whose
// radii are shorter by the thickness.
func DrawEllipse(img *Image, x, y, width, height, colour, thickness int32) {
	outer := shapeBox("an ellipse", x, y, width, height)
	inner, hollow := insideOutline(outer, thickness)
	if bitmap.MustExist(img); thickness == 0 {
		return
	}
	bitmap.Edit(img, func(img *Image) {
		canvas := canvasOf(img)
		var hole []geom.Point
		if hollow {
			hole = ellipseIn(canvas, inner)
			slices.Reverse(hole)
		}
		fillPolygons(img, colour, ellipseIn(canvas, outer), hole)
	})
}

// FillPie fills a slice of the ellipse of a box, clockwise from one angle to
// another. They are in degrees, where 0 points right and 90 down.
func FillPie(img *Image, x, y, width, height, from, to, colour int32) {
	box := shapeBox("a pie", x, y, width, height)
	bitmap.Edit(img, func(img *Image) { fillPie(img, box, int64(from), int64(to)-int64(from), colour) })
}

func fillPie(img *Image, box geom.Box, start, sweep int64, colour int32) {
	ellipse, size := ellipseIn(canvasOf(img), box), box.Max.Sub(box.Min)
	if sweep >= 360 {
		fillPolygons(img, colour, ellipse)
		return
	}
	var path geom.Path
	// Two cuts leave at most half of the ellipse, so a wider slice has two pieces.
	centre, end := box.Min.Mid(box.Max), start+(sweep%360+360)%360
	for ; start < end; start += 179 {
		half := geom.Clockwise(ellipse, centre, headingOf(start))
		path.Add(geom.Clockwise(half, centre, headingOf(min(start+179, end)+180))...)
	}
	if Alpha(colour) < 255 {
		// Where translucent slices overlapped, the seam would be dark.
		fillPath(img, &path, colour, nil)
		return
	}
	fillPath(img, &path, colour, func(x, y int) bool {
		farX := (math.Abs(float64(x)+0.5-centre.X) + 0.5) / size.X
		farY := (math.Abs(float64(y)+0.5-centre.Y) + 0.5) / size.Y
		return geom.Point{X: farX, Y: farY}.Length() <= 0.5
	})
}

// ellipseIn returns a polygon that follows the ellipse of a box where it shows.
func ellipseIn(canvas, box geom.Box) []geom.Point {
	radii := box.Max.Sub(box.Min).Mul(0.5)
	if radii.X == 0 || radii.Y == 0 {
		return nil
	}
	ellipse := geom.Ellipse{Origin: box.Min.Add(radii), X: geom.Point{X: radii.X}, Y: geom.Point{Y: radii.Y}}
	// The polygon's corners stand just outside the curve, but must not leave the box.
	return geom.Clip(flattenerFor(canvas).Ellipse(nil, ellipse), true, box)
}
