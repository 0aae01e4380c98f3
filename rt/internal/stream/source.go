// Package stream moves rows from one stage to the next, in strips, with the
// earlier stage working ahead on another core.
package stream

import (
	"iter"
	"runtime"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// StripBytes is about how much of a picture each core gets at a time: little
// enough to stay in its cache, and enough to be worth waking it. Tests change it.
var StripBytes = 512 << 10

// StripRows returns how many rows of so many bytes make a strip.
func StripRows(rowBytes int) int {
	rows := max(1, StripBytes*min(runtime.GOMAXPROCS(0), 16)/rowBytes)
	if rows > 8 {
		return rows &^ 7 // which suits kernels that work in blocks
	}
	return rows
}

// Fill reads all of dst, a strip at a time.
func Fill(j *job.Job, dst pixel.Grid, read pixel.Reader) {
	for top, rows := 0, StripRows(4*dst.Width); top < dst.Height; top += rows {
		j.Check()
		read(dst.Rows(top, min(top+rows, dst.Height)))
	}
}

// A survey that has read no more than this is not made to be read again.
const mostSurveyed = 32 << 20

// A Source is a picture for an encoder, which may go through it more than once.
type Source struct {
	Job           *job.Job
	Width, Height int
	Opaque, Grey  bool // known to be; false promises nothing

	grid pixel.Grid // if it is all in memory
	open func() pixel.Reader

	// What surveys have read, and the reader that goes on from there.
	surveyed []pixel.Grid
	rest     pixel.Reader
}

// NewSource returns the picture that open reads, each time that it is called.
func NewSource(j *job.Job, width, height int, open func() pixel.Reader) *Source {
	return &Source{Job: j, Width: width, Height: height, open: open}
}

// GridSource returns a picture that is in memory.
func GridSource(j *job.Job, g pixel.Grid) *Source {
	return &Source{Job: j, Width: g.Width, Height: g.Height, Opaque: g.Opaque, grid: g}
}

// Survey yields the picture in strips of any height, for choosing a layout. If
// the loop ends early, as it soon can for a photo, the rows are not made again.
func (s *Source) Survey() iter.Seq[pixel.Grid] {
	return func(yield func(pixel.Grid) bool) {
		top, rows := 0, StripRows(4*s.Width)
		if s.grid.Pix != nil {
			for _, strip := range s.Strips(rows) {
				if !yield(strip) {
					return
				}
			}
			return
		}
		for _, strip := range s.surveyed {
			if top += strip.Height; !yield(strip) {
				return
			}
		}
		if s.rest == nil {
			s.rest = s.open()
		}
		for ; top < s.Height && 4*top*s.Width < mostSurveyed; top += rows {
			strip := s.newStrip(min(rows, s.Height-top))
			Fill(s.Job, strip, s.rest)
			if s.surveyed = append(s.surveyed, strip); !yield(strip) {
				return
			}
		}
		if top < s.Height {
			read := s.rest
			s.surveyed, s.rest = nil, nil
			s.stream(read, top, rows, func(_ int, strip pixel.Grid) bool { return yield(strip) })
		}
	}
}

// Strips yields the picture so many rows at a time, each strip with the number of
// its top row. A strip must not be changed, and lasts until the next is asked for.
// That one is being made meanwhile. The job is checked for each.
func (s *Source) Strips(rows int) iter.Seq2[int, pixel.Grid] {
	return func(yield func(int, pixel.Grid) bool) {
		if s.grid.Pix == nil {
			s.stream(s.reader(), 0, rows, yield)
			return
		}
		for top := 0; top < s.Height; top += rows {
			if s.Job.Check(); !yield(top, s.grid.Rows(top, min(top+rows, s.Height))) {
				return
			}
		}
	}
}

// Whole returns all the pixels, which must not be changed.
func (s *Source) Whole() pixel.Grid {
	if s.grid.Pix == nil {
		whole := s.newStrip(s.Height)
		Fill(s.Job, whole, s.reader())
		s.grid = whole
	}
	return s.grid
}

func (s *Source) newStrip(rows int) pixel.Grid {
	strip := s.Job.NewGrid(s.Width, rows)
	strip.Opaque = s.Opaque
	return strip
}

// Reader starts on the picture, for a caller that has strips of its own to fill.
func (s *Source) Reader() pixel.Reader {
	if rest := s.grid.Pix; rest != nil {
		return func(strip pixel.Grid) { rest = rest[copy(strip.Pix, rest):] }
	}
	return s.reader()
}

// reader starts from the top, with whatever has been surveyed.
func (s *Source) reader() pixel.Reader {
	kept, rest := s.surveyed, s.rest
	if s.surveyed, s.rest = nil, nil; rest == nil {
		return s.open()
	}
	return func(strip pixel.Grid) {
		for len(kept) > 0 && strip.Height > 0 {
			rows := copy(strip.Pix, kept[0].Pix) / strip.Width
			if strip, kept[0] = strip.Rows(rows, strip.Height), kept[0].Rows(rows, kept[0].Height); kept[0].Height == 0 {
				kept[0], kept = pixel.Grid{}, kept[1:]
			}
		}
		if strip.Height > 0 {
			rest(strip)
		}
	}
}

func (s *Source) stream(read pixel.Reader, top, rows int, yield func(int, pixel.Grid) bool) {
	var buffers [2]pixel.Grid
	start := func(top, turn int) (pixel.Grid, func()) {
		if buffers[turn].Pix == nil {
			buffers[turn] = s.newStrip(min(rows, s.Height-top))
		}
		strip := buffers[turn].Rows(0, min(rows, s.Height-top))
		return strip, s.Job.Start(func() { Fill(s.Job, strip, read) })
	}
	next, wait := start(top, 0)
	for turn := 1; top < s.Height; top, turn = top+rows, 1-turn {
		wait()
		strip := next
		if top+rows < s.Height {
			next, wait = start(top+rows, turn)
		}
		if !yield(top, strip) {
			return
		}
	}
}

// Fill stores all the pixels in a grid of the picture's size.
func (s *Source) Fill(dst pixel.Grid) {
	if s.grid.Pix != nil {
		copy(dst.Pix, s.grid.Pix)
		return
	}
	Fill(s.Job, dst, s.reader())
}
