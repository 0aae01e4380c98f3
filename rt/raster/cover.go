package raster

import (
	"image"
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/ops/attention"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Cover returns an image of exactly width by height: img scaled until it
// covers that, with the excess cut evenly from both ends.
func Cover(img *Image, width, height int32) *Image {
	return cover(img, width, height, func(r *recipe.Recipe, size image.Point) *recipe.Recipe {
		return covering(r, size, centred())
	})
}

// CoverToward is Cover that keeps the part which a gravity names.
func CoverToward(img *Image, width, height int32, gravity string) *Image {
	g, err := option.ParseGravity(gravity)
	if err != nil {
		fault.Raise("%w", err)
	}
	var toward subject
	animated := bitmap.IsAnimated(img) // whose frames all follow the first
	return cover(img, width, height, func(r *recipe.Recipe, size image.Point) *recipe.Recipe {
		if !g.Smart || coverSize(r, size) == size {
			return covering(r, size, g)
		}
		if !animated {
			toward = nil
		}
		r, toward = coveringSubject(r, size, toward)
		return r
	})
}

func cover(img *Image, width, height int32, operation func(*recipe.Recipe, image.Point) *recipe.Recipe) *Image {
	checkSize(int64(width), int64(height))
	return bitmap.Apply(img, func(img *Image) *Image {
		oldWidth, oldHeight := img.Width(), img.Height()
		cuts := scale(oldWidth, height, oldHeight) > int64(width) || scale(oldHeight, width, oldWidth) > int64(height)
		return moveIf(cuts, img, func(r *recipe.Recipe) *recipe.Recipe { return operation(r, image.Pt(int(width), int(height))) })
	})
}

// coverSize returns the size at which r covers another, or as near as an int32 can say.
func coverSize(r *recipe.Recipe, size image.Point) image.Point {
	oldWidth, oldHeight := sidesOf(r)
	side := func(scaled int64, least int) int { return max(int(min(scaled, math.MaxInt32)), least) }
	return image.Pt(side(scale(oldWidth, int32(size.Y), oldHeight), size.X), side(scale(oldHeight, int32(size.X), oldWidth), size.Y))
}

func mustGrow(r *recipe.Recipe, size image.Point) bool { return size.X > r.Width || size.Y > r.Height }

func covering(r *recipe.Recipe, size image.Point, g option.Gravity) *recipe.Recipe {
	if !mustGrow(r, size) {
		return partOf(resample.To(r, coverSize(r, size), option.Lanczos), size.X, size.Y, g)
	}
	// Enlarging all of a long thin picture could give any size. So only the part that
	// shows is enlarged, and along the side with the excess first.
	oldWidth, oldHeight := sidesOf(r)
	if width, height := int32(size.X), int32(size.Y); int64(width)*int64(oldHeight) <= int64(height)*int64(oldWidth) {
		needed, enlarged := coverSpan(oldWidth, width, oldHeight, height)
		r = partOf(resample.Plainly(partOf(r, needed, r.Height, g), image.Pt(enlarged, r.Height), option.Lanczos), size.X, r.Height, g)
	} else {
		needed, enlarged := coverSpan(oldHeight, height, oldWidth, width)
		r = partOf(resample.Plainly(partOf(r, r.Width, needed, g), image.Pt(r.Width, enlarged), option.Lanczos), r.Width, size.Y, g)
	}
	return resample.Plainly(r, size, option.Lanczos)
}

// coverSpan returns how many pixels of a side are needed to show wanted
// ones after enlarging by to / from, and how many they become.
func coverSpan(side, wanted, from, to int32) (needed, enlarged int) {
	const filterReach = 3
	n := min(scale(wanted, from, to)+2*filterReach, int64(side))
	n += (int64(side) - n) % 2 // so that both ends can lose the same
	return int(n), int(max(scale(int32(n), to, from), int64(wanted)))
}

// A subject gives the gravity that keeps it.
type subject func(*job.Job) option.Gravity

// coveringSubject is covering toward a subject. If none is given, it returns r's own,
// which is not looked for until rows are needed.
func coveringSubject(r *recipe.Recipe, size image.Point, gravity subject) (*recipe.Recipe, subject) {
	const worthKeeping = 4 << 20 // pixels, to save decoding a file twice
	full, grows, studied := coverSize(r, size), mustGrow(r, size), r
	sampleSize := attention.SampleSize(r.Bounds().Max)
	if !grows {
		r = resample.To(r, full, option.Lanczos)
		if full.X >= sampleSize.X && full.X*full.Y <= worthKeeping {
			studied = r
		}
	}
	sample := resample.To(studied, sampleSize, option.Linear)
	if gravity == nil {
		gravity = job.Once(func(j *job.Job) (g option.Gravity) {
			pixels, _ := sample.Grid(j, sample.Bounds())
			g.X, g.Y = attention.Find(pixels, float64(size.X)/float64(full.X), float64(size.Y)/float64(full.Y))
			return g
		})
	}
	return recipe.New(r.Sized(size), func(j *job.Job, part image.Rectangle) pixel.Reader {
		if grows {
			return covering(r, size, gravity(j)).Rows(j, part)
		}
		return r.Rows(j, part.Add(cornerOf(full.Sub(size), gravity(j))))
	}, r, sample), gravity
}
