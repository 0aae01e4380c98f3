package resample

import (
	"encoding/binary"
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// evenness follows the runs of rows in which every pixel is equally transparent.
// Weighting those by alpha would change nothing but the rounding, and is slower.
// It goes by whole rows, so that it is the same for any part of the result.
type evenness struct {
	window       *stream.Window
	box          image.Rectangle
	since, next  int // the run so far
	transparency int32
	ahead        []int32 // that of some rows from next on
}

// uneven is the transparency of a row that has several.
const uneven = 1

// within reports whether some rows are in one run. Neither end may move back.
func (e *evenness) within(top, bottom int) bool {
	if top > e.next {
		e.since, e.next, e.ahead = top, top, e.ahead[min(top-e.next, len(e.ahead)):]
	}
	for ; e.next < bottom; e.next, e.ahead = e.next+1, e.ahead[1:] {
		if len(e.ahead) == 0 {
			e.lookAhead()
		}
		if t := e.ahead[0]; t == uneven {
			e.since = e.next + 1
		} else if t != e.transparency {
			e.since, e.transparency = e.next, t
		}
	}
	return e.since <= top
}

func (e *evenness) lookAhead() {
	const mostRows = 256
	e.ahead = make([]int32, min(e.window.Bottom(0), e.box.Max.Y, e.next+mostRows)-e.next)
	parallel.Rows(len(e.ahead), e.box.Dx()/4, func(from, to int) {
		for i := from; i < to; i++ {
			e.ahead[i] = transparencyOf(e.window.Row(e.box.Min.X, e.next+i)[:e.box.Dx()])
		}
	})
}

func transparencyOf(row []int32) int32 {
	const both = 0xff000000_ff000000
	first := row[0] & pixel.Clear
	twice := uint64(uint32(first)) * (1<<32 + 1)
	for ; len(row) >= 16; row = row[16:] {
		b := (*[64]byte)(pixel.Bytes(row[:16]))
		pair := func(i int) uint64 { return binary.NativeEndian.Uint64(b[8*i:]) ^ twice }
		if (pair(0)|pair(1)|pair(2)|pair(3)|pair(4)|pair(5)|pair(6)|pair(7))&both != 0 {
			return uneven
		}
	}
	for _, c := range row {
		if c&pixel.Clear != first {
			return uneven
		}
	}
	return first
}
