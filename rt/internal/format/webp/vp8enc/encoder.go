// Package vp8enc writes the lossy bitstream of WebP: a key frame of VP8 (RFC 6386).
//
// Rows of macroblocks are coded as they arrive, each a little behind the one above, on all cores. The probabilities
// come first in the file and depend on every row, so rows are held until the end, or if they are too many, coded again.
package vp8enc

import (
	"errors"
	"iter"

	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// The first partition has all the modes, and the format gives it little room. Each macroblock is allowed an equal
// share, and what one does not spend is saved for later ones. Sizes are in 256ths of a bit.
const (
	dearestWhole   = 9 * 256
	markSize       = 256 // of being empty or not, at most, on average
	ampleAllowance = 60 * 256
	scarcity       = 256
	accounts       = 16 // a row has the savings of the one so far above it, which is never in the same strip
)

// An encoder codes one picture.
type encoder struct {
	picture                                        *stream.Source
	job                                            *job.Job
	index                                          int // of the quantiser
	effort                                         int
	wholeSteps, meanSteps, blockSteps, chromaSteps *quantiser
	sizes                                          *modeTable

	aboves     []border
	marksEmpty bool // macroblocks say whether they have any levels
	allowance  int
	savings    [accounts]int
	coders     [accounts]*rowCoder
}

// A codedRow is a row of macroblocks that is yet to be written.
type codedRow struct {
	modes  []mode
	levels []int16
}

// quantiserIndex spaces the qualities much as other WebP encoders do.
func quantiserIndex(quality int) int {
	curve := [...]struct{ quality, index int }{{0, 127}, {10, 75}, {25, 57}, {50, 39}, {75, 26}, {85, 14}, {100, 0}}
	i := 1
	for curve[i].quality < quality {
		i++
	}
	low, high := curve[i-1], curve[i]
	return high.index + (low.index-high.index)*(high.quality-quality)/(high.quality-low.quality)
}

// Encode returns a picture's bitstream, at a quality from 1 to 99 and an effort from 0 to 9.
// It shows each strip to also.
func Encode(src *stream.Source, quality, effort int, also func(top int, strip pixel.Grid)) (Stream, error) {
	e, size := newEncoder(src, quantiserIndex(quality), effort), 0
	var held []codedRow
	for top, strip := range e.strips() {
		also(top, strip)
		for _, r := range e.codeStrip(top/16, strip) {
			if size += len(r.modes) + 2*len(r.levels); size > mostHeld {
				held = nil
			} else {
				held = append(held, codedRow{keep(e.job, r.modes), keep(e.job, r.levels)})
			}
		}
	}
	partitionBits := 0
	for partitionBits < 3 && src.Width*src.Height>>partitionBits > 1<<18 {
		partitionBits++
	}
	for _, bits := range []int{partitionBits, 0} { // the last partition alone may have any size
		f := newFrame(e, bits)
		if held != nil {
			f.write(held)
		} else {
			again := newEncoder(src, e.index, effort)
			for top, strip := range again.strips() {
				f.write(again.codeStrip(top/16, strip))
			}
		}
		if coded, fits := f.finish(); fits {
			return coded, nil
		}
	}
	return nil, errors.New("the picture has too much detail for a lossy WebP file: make it smaller, or use quality 100")
}

func keep[T any](j *job.Job, s []T) []T { return append(job.Make[T](j, len(s))[:0], s...) }

func (e *encoder) strips() iter.Seq2[int, pixel.Grid] {
	return e.picture.Strips(16 * min(max(stream.StripRows(4*e.picture.Width)/16, 4), accounts))
}

func newEncoder(src *stream.Source, index, effort int) *encoder {
	dc, ac := int(vp8.DCSteps[index]), int(vp8.ACSteps[index])
	e := &encoder{
		picture: src, job: src.Job, index: index, effort: effort, sizes: modeSizes(), aboves: make([]border, (src.Width+15)/16),
		wholeSteps: newQuantiser(0, ac), meanSteps: newQuantiser(2*dc, max(ac*155/100, 8)),
		blockSteps: newQuantiser(dc, ac), chromaSteps: newQuantiser(min(dc, 132), ac),
	}
	for i := range e.aboves {
		e.aboves[i] = outside(127)
	}
	e.allowance = min(modeRoom*8*256/(len(e.aboves)*((src.Height+15)/16)), 1000*256)
	if e.marksEmpty = e.allowance > 8*markSize; e.marksEmpty {
		e.allowance -= markSize
	}
	return e
}

// codeStrip returns rows that last until it is next called.
func (e *encoder) codeStrip(firstRow int, strip pixel.Grid) []codedRow {
	rows := make([]codedRow, (strip.Height+15)/16)
	progress := make([]chan int, len(rows)+1) // how many columns the row above has done
	for i := range progress {
		progress[i] = make(chan int, len(e.aboves)/reportEvery+1)
	}
	close(progress[0])
	parallel.Rows(len(rows), 64*strip.Width, func(from, to int) {
		defer close(progress[to]) // after a fault too, or the rows below would wait for ever
		for i := from; i < to; i++ {
			if i > from {
				close(progress[i])
			}
			rows[i] = e.codeRow(i, firstRow+i, strip, progress[i], progress[i+1])
		}
	})
	return rows
}

const reportEvery = 16 // macroblocks

// codeRow codes row i of a strip. A macroblock needs those above it and above to the right.
func (e *encoder) codeRow(i, row int, strip pixel.Grid, above <-chan int, below chan<- int) codedRow {
	if e.coders[i] == nil {
		e.coders[i] = &rowCoder{encoder: e, workspace: new(workspace)}
	}
	r := e.coders[i]
	r.codedRow, r.row, r.credit = codedRow{modes: r.modes[:0], levels: r.levels[:0]}, row, e.savings[row%accounts]
	if r.left, r.corners = outside(129), [3]uint8{129, 129, 129}; row == 0 {
		r.corners = [3]uint8{127, 127, 127}
	}
	ready, open := 0, true
	for r.column = range e.aboves {
		for open && ready < r.column+2 {
			ready, open = <-above
		}
		if r.column%256 == 0 {
			e.job.Check()
		}
		if r.code(strip, 16*i); (r.column+1)%reportEvery == 0 {
			below <- r.column + 1
		}
	}
	e.savings[row%accounts] = r.credit
	r.census.count(r.levels)
	return r.codedRow
}
