package raster

import (
	"image"
	"math"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// The colours of a picture of differences.
const changedColour, emptyColour = 0xff0000, 0xffffff

// Compare returns how many pixels differ by more than the tolerance in some channel. The
// images' top left corners are put together, and a pixel that only one of them has differs.
func Compare(a, b *Image, tolerance int32) int32 {
	tolerance = checkTolerance(tolerance)
	var count atomic.Int64
	bitmap.Use(a, nil, func(j *job.Job, first *recipe.Recipe) {
		bitmap.Use(b, nil, func(_ *job.Job, second *recipe.Recipe) {
			both := first.Bounds().Intersect(second.Bounds())
			count.Store(area(first.Bounds()) + area(second.Bounds()) - 2*area(both))
			upper, lower := stripsOf(j, first.Read(j), both), stripsOf(j, second.Read(j), both)
			for top, rows := 0, stream.StripRows(4*both.Dx()); top < both.Dy(); top += rows {
				j.Check()
				p, q := upper(rows).Pix, lower(rows).Pix
				parallel.Rows(len(p), 1, func(from, to int) { count.Add(countChanged(p[from:to], q[from:to], tolerance)) })
			}
		})
	})
	return int32(min(count.Load(), math.MaxInt32))
}

func countChanged(a, b []int32, tolerance int32) (count int64) {
	for i, p := range a {
		if p != b[i] && changed(p, b[i], tolerance) {
			count++
		}
	}
	return count
}

// changed ignores the colour that a fully clear pixel hides.
func changed(p, q, tolerance int32) bool {
	apart := func(a, b int32) bool { return max(a-b, b-a) > tolerance }
	return apart(Alpha(p), Alpha(q)) ||
		Alpha(p) != 0 && Alpha(q) != 0 && (apart(Red(p), Red(q)) || apart(Green(p), Green(q)) || apart(Blue(p), Blue(q)))
}

func area(box image.Rectangle) int64 { return int64(box.Dx()) * int64(box.Dy()) }

// stripsOf returns a function that gives the next rows of what a picture has of a box, or as
// many as are left. They last until its next call.
func stripsOf(j *job.Job, r *recipe.Recipe, box image.Rectangle) func(rows int) pixel.Grid {
	if box = box.Intersect(r.Bounds()); box.Empty() {
		return func(int) pixel.Grid { return pixel.Grid{} }
	}
	var room pixel.Grid
	read, left := r.Rows(j, box), box.Dy()
	return func(rows int) pixel.Grid {
		if rows = min(rows, left); rows == 0 {
			return pixel.Grid{}
		}
		if left -= rows; rows > room.Height {
			room = j.NewGrid(box.Dx(), rows)
		}
		read(room.Rows(0, rows))
		return room.Rows(0, rows)
	}
}

// Difference returns a picture that holds both images. It is red where Compare counts a
// pixel, and elsewhere a pale grey copy of the first. It has no metadata.
func Difference(a, b *Image, tolerance int32) *Image {
	tolerance = checkTolerance(tolerance)
	b = Copy(b) // as it is now
	return bitmap.Apply(a, func(a *Image) *Image {
		return Strip(bitmap.Derive(a, func(first *recipe.Recipe) (marked *recipe.Recipe) {
			bitmap.Use(bitmap.Beside(b, a), nil, func(_ *job.Job, second *recipe.Recipe) { marked = difference(first, second, tolerance) })
			return marked
		}))
	})
}

func difference(first, second *recipe.Recipe, tolerance int32) *recipe.Recipe {
	shape := recipe.Shape{Width: max(first.Width, second.Width), Height: max(first.Height, second.Height), Opaque: true}
	checkSize(int64(shape.Width), int64(shape.Height))
	return recipe.New(shape, func(j *job.Job, part image.Rectangle) pixel.Reader {
		upper, lower := stripsOf(j, first, part), stripsOf(j, second, part)
		return func(strip pixel.Grid) {
			a, b := upper(strip.Height), lower(strip.Height)
			parallel.Rows(strip.Height, strip.Width, func(from, to int) {
				for y := from; y < to; y++ {
					markChanges(strip.Row(y), rowIfAny(a, y), rowIfAny(b, y), tolerance)
				}
			})
		}
	}, first, second)
}

func rowIfAny(g pixel.Grid, y int) []int32 {
	if y >= g.Height {
		return nil
	}
	return g.Row(y)
}

func markChanges(dst, a, b []int32, tolerance int32) {
	for x := range dst {
		switch {
		case x >= len(a) && x >= len(b):
			dst[x] = emptyColour
		case x >= len(a) || x >= len(b) || a[x] != b[x] && changed(a[x], b[x], tolerance):
			dst[x] = changedColour
		default:
			dst[x] = faded(a[x])
		}
	}
}

// faded returns a pixel's grey, laid on white at a quarter of its opacity.
func faded(p int32) int32 {
	darkness := 255 - (299*Red(p)+587*Green(p)+114*Blue(p)+500)/1000
	return (255 - darkness*Alpha(p)/(4*255)) * 0x010101
}
