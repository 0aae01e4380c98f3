package raster

import (
	"cmp"
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// A pixel is part of a speck if at most speckPixels stand out within speckReach
// of it. The end of a thin line has one more.
const (
	speckPixels = 4
	speckReach  = 4
)

// TrimWithin is Trim with a tolerance for each channel. It passes over specks,
// unless there is nothing else.
func TrimWithin(img *Image, tolerance int32) *Image {
	tolerance = checkTolerance(tolerance)
	return trim(img, func(src *stream.Source) image.Rectangle { return contentBesideSpecks(src, tolerance) })
}

func contentBesideSpecks(src *stream.Source, tolerance int32) image.Rectangle {
	s := sieve{width: src.Width, height: src.Height}
	s.marks = job.Make[bool](src.Job, min(sieveRows, src.Height)*src.Width)
	var corner int32
	for top, strip := range src.Strips(stream.StripRows(4 * src.Width)) {
		if top == 0 {
			corner = strip.Pix[0]
		}
		for y := range strip.Height {
			marks := s.row(top + y)
			for x, p := range strip.Row(y) {
				marks[x] = p != corner && standsOut(p, corner, tolerance, tolerance)
			}
			if top+y >= speckReach {
				s.sift(top + y - speckReach)
			}
		}
	}
	for y := max(src.Height-speckReach, 0); y < src.Height; y++ {
		s.sift(y)
	}
	return cmp.Or(s.content, s.specks)
}

const sieveRows = 2*speckReach + 1

// A sieve slides down a picture, and tells its content from its specks.
type sieve struct {
	width, height   int
	marks           []bool // which pixels stand out, in a ring of rows
	content, specks image.Rectangle
}

func (s *sieve) row(y int) []bool { return s.marks[y%sieveRows*s.width:][:s.width] }

// sift looks in from both ends of a row, whose neighbours must be in the ring.
func (s *sieve) sift(y int) {
	marks := s.row(y)
	left := slices.Index(marks, true)
	if left < 0 {
		return
	}
	for left < s.width && !(marks[left] && s.add(left, y)) {
		left++
	}
	for right := s.width - 1; right > left && !(marks[right] && s.add(right, y)); {
		right--
	}
}

// add puts a pixel that stands out in one of the boxes, and reports whether it is content.
func (s *sieve) add(x, y int) bool {
	near := 0
	for row := max(y-speckReach, 0); row < min(y+speckReach+1, s.height); row++ {
		for _, marked := range s.row(row)[max(x-speckReach, 0):min(x+speckReach+1, s.width)] {
			if marked {
				near++
			}
		}
	}
	box := &s.specks
	if near > speckPixels {
		box = &s.content
	}
	*box = box.Union(image.Rect(x, y, x+1, y+1))
	return near > speckPixels
}
