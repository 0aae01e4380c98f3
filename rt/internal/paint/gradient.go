package paint

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const (
	// With eight steps to each level of a channel, a ramp is as good as exact.
	rampSteps = 8 * 255
	// A place on the ramp is a fixed-point number with this unit.
	rampUnit = 1 << 40
)

// A stop is a colour of a ramp, ready for over.
type stop struct {
	rgb   int32
	alpha uint32
}

// Gradient returns what lays colours over a box whose sides lie between pixels. They
// change along a heading, and the first and last pixels have the two that are given.
func Gradient(box geom.Box, from, to int32, heading geom.Point) func(pixel.Canvas) {
	middle, length := axisOf(box, heading)
	if length <= 0 {
		return func(dst pixel.Canvas) { FillBox(dst, box, InkOf(from)) }
	}
	slope := heading.Mul(rampSteps * rampUnit / length)
	ramp, step := newRamp(from, to), int64(slope.X)
	shade := func(row []int32, x, y int) {
		offset := geom.Point{X: float64(x), Y: float64(y)}.Sub(middle)
		at := int64(offset.Dot(slope)) + (rampSteps+1)*rampUnit/2
		for i := range row {
			if s := ramp[at/rampUnit]; s.alpha == solid {
				row[i] = s.rgb
			} else if s.alpha > 0 {
				row[i] = over(s.rgb, row[i], uint64(s.alpha))
			}
			at += step
		}
	}
	return func(dst pixel.Canvas) { eachRow(dst, box, shade) }
}

// axisOf returns the middle of a box's pixels, and how far it is from the first to the last along a heading.
func axisOf(box geom.Box, heading geom.Point) (middle geom.Point, length float64) {
	centres := box.Max.Sub(box.Min).Sub(geom.Point{X: 1, Y: 1})
	return box.Min.Add(centres.Mul(0.5)), centres.Dot(geom.Point{X: math.Abs(heading.X), Y: math.Abs(heading.Y)})
}

// GradientBytes is the memory that a gradient holds.
const GradientBytes = 8 * (rampSteps + 1)

// newRamp weights each colour by its opacity, so that a fade does not darken.
func newRamp(from, to int32) []stop {
	const full = 255 * rampSteps
	ramp := make([]stop, rampSteps+1)
	for i := range uint32(len(ramp)) {
		first, second := (rampSteps-i)*(^uint32(from)>>24), i*(^uint32(to)>>24)
		total := first + second
		if total == 0 {
			continue
		}
		ramp[i].alpha = uint32((uint64(total)*solid + full/2) / full)
		for shift := 0; shift < 24; shift += 8 {
			sum := uint32(from>>shift&255)*first + uint32(to>>shift&255)*second
			ramp[i].rgb |= int32((sum+total/2)/total) << shift
		}
	}
	return ramp
}
