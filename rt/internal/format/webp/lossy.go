package webp

import (
	"errors"

	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// This file chooses how to code each macroblock of a VP8 key frame (RFC 6386).

// A macroblock is 16 by 16 pixels.
type macroblock struct {
	split      bool     // each luma block has its own mode
	modes      [16]mode // all alike, unless split
	chromaMode mode
	means      levels // of the luma blocks, unless split
	luma       [16]levels
	chroma     [2][4]levels
}

type lossyEncoder struct {
	width, height       int
	columns, rows       int
	src, seen           [3]plane // seen is what a decoder has, before it smooths edges
	index               int      // of the quantiser
	luma, means, chroma quantiser
	bitPrice            int // in sixteenths of squared error
	macroblocks         []macroblock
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

func encodeLossy(pixels pixel.Grid, quality int) ([]byte, error) {
	index := quantiserIndex(quality)
	dc, ac := int32(vp8.DCSteps[index]), int32(vp8.ACSteps[index])
	e := lossyEncoder{
		width: pixels.Width, height: pixels.Height, columns: (pixels.Width + 15) / 16, rows: (pixels.Height + 15) / 16,
		index: index, bitPrice: int(ac * ac / 2),
		luma: quantiser{dc, ac}, means: quantiser{2 * dc, max(ac*155/100, 8)}, chroma: quantiser{min(dc, 132), ac},
	}
	e.src = toYCbCr(pixels, e.columns, e.rows)
	e.seen = [3]plane{newPlane(16*e.columns, 16*e.rows), newPlane(8*e.columns, 8*e.rows), newPlane(8*e.columns, 8*e.rows)}
	e.macroblocks = make([]macroblock, e.columns*e.rows)
	// The format has little room for modes, so a huge picture may have to do without splits.
	for _, maySplit := range []bool{true, false} {
		e.analyse(maySplit)
		if stream, fits := e.stream(); fits {
			return stream, nil
		}
	}
	return nil, errors.New("the picture has too much detail for a lossy WebP file: make it smaller, or use quality 100")
}

func (e *lossyEncoder) analyse(maySplit bool) {
	seen := e.seen[0]
	for row := range e.rows {
		for column := range e.columns {
			mb, x, y := &e.macroblocks[row*e.columns+column], 16*column, 16*row
			var src, whole [16]block
			for b := range src {
				src[b] = e.src[0].load(x+b%4*4, y+b/4*4)
			}
			cost := e.codeWhole(mb, &src, &whole, x, y)
			if !maySplit || !e.trySplit(mb, &src, column, row, cost) {
				for b := range whole {
					seen.store(x+b%4*4, y+b/4*4, &whole[b])
				}
			}
			e.codeChroma(mb, x/2, y/2)
		}
		// The next row's last macroblock looks past the edge.
		end := seen.at(16*e.columns, 16*row+15)
		for i := range 4 {
			seen.pix[end+i] = seen.pix[end-1]
		}
	}
}

func (e *lossyEncoder) cost(squaredError, bits int) int { return 16*squaredError + bits*e.bitPrice }

// closest returns the mode that best predicts src, which is a square of side
// by side blocks from each of some planes. It leaves the prediction in dst.
func closest(dst, src []block, planes []plane, x, y, side int) (best mode) {
	var space [16]block
	guess, least := space[:len(src)], 1<<30
	for m := range wholeModes {
		for i, p := range planes {
			p.predictWhole(guess[i*side*side:][:side*side], m, x, y, side)
		}
		miss := 0
		for b := range src {
			miss += squaredError(&src[b], &guess[b])
		}
		if miss < least {
			best, least = m, miss
			copy(dst, guess)
		}
	}
	return best
}

// codeWhole codes luma with one mode. It returns the cost, and leaves the decoded blocks in out.
func (e *lossyEncoder) codeWhole(mb *macroblock, src, out *[16]block, x, y int) int {
	m := closest(out[:], src[:], e.seen[:1], x, y, 4)
	var coefficients [16]block
	var means block
	miss, size := 0, 0
	for b := range src {
		coefficients[b] = residue(&src[b], &out[b])
		mb.modes[b], means[b] = m, coefficients[b][0]
		size += e.luma.apply(&mb.luma[b], &coefficients[b], 1)
	}
	hadamard(&means, 0, 1)
	size += e.means.apply(&mb.means, &means, 0)
	hadamard(&means, 3, 3)
	for b := range src {
		coefficients[b][0] = means[b]
		restore(&out[b], coefficients[b])
		miss += squaredError(&src[b], &out[b])
	}
	mb.split = false
	return e.cost(miss, size)
}

// trySplit gives each luma block its own mode, if that costs less than limit.
func (e *lossyEncoder) trySplit(mb *macroblock, src *[16]block, column, row, limit int) bool {
	split, total := macroblock{split: true}, e.cost(0, 6)
	var guesses [blockModes]block
	for b := range src {
		x, y := 16*column+b%4*4, 16*row+b/4*4
		e.seen[0].predictBlock(&guesses, x, y)
		above, left := e.neighbours(&split, column, row, b)
		prices := &modeBits()[above][left]
		best, least := flat, 1<<30
		for m := range blockModes {
			// Quantising will mend part of the error, so bits count for more here.
			if c := e.cost(squaredError(&src[b], &guesses[m]), 2*int(prices[m])); c < least {
				best, least = m, c
			}
		}
		out := &guesses[best]
		coefficients := residue(&src[b], out)
		size := e.luma.apply(&split.luma[b], &coefficients, 0)
		restore(out, coefficients)
		if total += e.cost(squaredError(&src[b], out), size+int(prices[best])); total >= limit {
			return false
		}
		split.modes[b] = best
		e.seen[0].store(x, y, out)
	}
	*mb = split
	return true
}

// neighbours returns the modes of the blocks above and to the left of block b.
func (e *lossyEncoder) neighbours(mb *macroblock, column, row, b int) (above, left mode) {
	if b >= 4 {
		above = mb.modes[b-4]
	} else if row > 0 {
		above = e.macroblocks[(row-1)*e.columns+column].modes[b+12]
	}
	if b%4 > 0 {
		left = mb.modes[b-1]
	} else if column > 0 {
		left = e.macroblocks[row*e.columns+column-1].modes[b+3]
	}
	return above, left
}

func (e *lossyEncoder) codeChroma(mb *macroblock, x, y int) {
	var src, out [8]block
	for b := range src {
		src[b] = e.src[1+b/4].load(x+b&1*4, y+b&2*2)
	}
	mb.chromaMode = closest(out[:], src[:], e.seen[1:], x, y, 2)
	for b := range src {
		coefficients := residue(&src[b], &out[b])
		e.chroma.apply(&mb.chroma[b/4][b%4], &coefficients, 0)
		restore(&out[b], coefficients)
		e.seen[1+b/4].store(x+b&1*4, y+b&2*2, &out[b])
	}
}
