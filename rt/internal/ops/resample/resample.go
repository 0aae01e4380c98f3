// Package resample scales pictures with separable fixed-point filters.
//
// Each row of the result is made by itself: a vertical pass sums the source
// rows under it into one row of samples, and a horizontal pass narrows that
// row. So there is no intermediate image, the pass that touches every source
// byte is the one that suits vectors best, and the result cannot depend on how
// it is cut into strips, or on which part of it is asked for.
package resample

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Past maxRatio, 14-bit weights grow too coarse. Such an axis is first
// averaged down to stageRatio times its final size.
const (
	maxRatio   = 128
	stageRatio = 16
)

// A Source is the part of a picture that is resampled.
type Source struct {
	Box    image.Rectangle // its edges repeat
	Opaque bool            // known to be
	// Grain is the most pixels that a sample may stand for, where that is more than one.
	Grain int
	// Open returns planes that cover a part of Box.
	Open func(part image.Rectangle) pixel.Planes
	// Inks turns amounts of ink, 0xKKCCMMYY, into colours in place. If it is nil,
	// each ink simply takes away its share of the light.
	Inks func(row []int32)
}

// Expand returns a part of src as colours. It interpolates chroma, as libjpeg does.
func Expand(j *job.Job, src Source, part image.Rectangle) pixel.Reader {
	return Resize(j, src, src.Box.Size(), option.Linear, part.Sub(src.Box.Min))
}

// Resize returns a part of src at a new size. No step on the way has more pixels than src.
func Resize(j *job.Job, src Source, size image.Point, filter option.Filter, part image.Rectangle) pixel.Reader {
	if filter == option.Nearest {
		return nearest(j, src, size, part)
	}
	from := src.Box.Size()
	if staged := image.Pt(stage(from.X, size.X), stage(from.Y, size.Y)); staged != from {
		src, from = resized(j, src, staged, option.Box), staged
	}
	if size.X < from.X && size.Y/from.Y > stageRatio {
		// Stretching rows first would spend most of the time on columns that then go.
		src = resized(j, src, image.Pt(size.X, from.Y), filter)
	}
	needed := reach(src, size, filter, part)
	planes := src.Open(needed)
	if planes.Model == pixel.Colours && size == src.Box.Size() {
		return stream.Cut(j, planes, part.Add(src.Box.Min))
	}
	return newResizer(j, src, planes, needed.Max.Y, size, filter, part).read
}

func stage(from, to int) int {
	if from/to > maxRatio {
		return to * stageRatio
	}
	return from
}

func resized(j *job.Job, src Source, size image.Point, filter option.Filter) Source {
	return Source{Box: image.Rectangle{Max: size}, Opaque: src.Opaque, Open: func(part image.Rectangle) pixel.Planes {
		return stream.Planes(part, src.Opaque, Resize(j, src, size, filter, part))
	}}
}

// reach returns the part of src that a part of the result draws on, or a little more.
func reach(src Source, size image.Point, filter option.Filter, part image.Rectangle) image.Rectangle {
	span := func(low, high, from, to int) (int, int) {
		if from == to && src.Grain == 0 {
			return low, high
		}
		margin := int(curves[filter].radius+1) * max(from/to+1, src.Grain)
		return int(int64(low)*int64(from)/int64(to)) - margin, int(int64(high)*int64(from)/int64(to)) + margin + 1
	}
	var r image.Rectangle
	r.Min.X, r.Max.X = span(part.Min.X, part.Max.X, src.Box.Dx(), size.X)
	r.Min.Y, r.Max.Y = span(part.Min.Y, part.Max.Y, src.Box.Dy(), size.Y)
	if !src.Opaque && size != src.Box.Size() {
		r.Min.X, r.Max.X = 0, src.Box.Dx() // see evenness
	}
	return r.Add(src.Box.Min).Intersect(src.Box)
}

// nearest copies the pixel under the centre of each new one.
func nearest(j *job.Job, src Source, size image.Point, part image.Rectangle) pixel.Reader {
	under := func(i, from, to int) int { return int((2*int64(i) + 1) * int64(from) / (2 * int64(to))) }
	from, needed := src.Box.Size(), reach(src, size, option.Linear, part)
	left := src.Box.Min.X - needed.Min.X
	return stream.Pick(j, stream.Planes(needed, src.Opaque, Expand(j, src, needed)), needed, part.Dy(),
		func(y int) int { return src.Box.Min.Y + under(part.Min.Y+y, from.Y, size.Y) },
		func(dst, row []int32) {
			for x := range dst {
				dst[x] = row[left+under(part.Min.X+x, from.X, size.X)]
			}
		})
}
