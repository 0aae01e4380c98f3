package webp

import "github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"

// This file writes the chosen macroblocks as a VP8 key frame.

// stream reports false if the frame's parts do not fit their length fields.
func (e *lossyEncoder) stream() (stream []byte, fits bool) {
	partitionBits := 0
	if len(e.macroblocks) > 1<<14 {
		partitionBits = 3
	}
	var tokens tokenCoder
	e.codeTokens(&tokens, nil)
	head := e.frameHeader(partitionBits)
	tokens.adapt(head)
	e.writeModes(head)
	first := head.finish()
	partitions := make([]*boolWriter, 1<<partitionBits)
	for i := range partitions {
		partitions[i] = newBoolWriter()
	}
	e.codeTokens(&tokens, partitions)

	const shown = 1 << 4
	stream = append(appendUint24(nil, len(first)<<5|shown), lossyMark...)
	stream = append(le.AppendUint32(stream, uint32(e.width|e.height<<16)), first...)
	fits = len(first) < 1<<19
	for i, p := range partitions {
		size := len(p.finish())
		if fits = fits && size < 1<<24; i < len(partitions)-1 {
			stream = appendUint24(stream, size)
		}
	}
	for _, p := range partitions {
		stream = append(stream, p.out...)
	}
	return stream, fits
}

func (e *lossyEncoder) frameHeader(partitionBits int) *boolWriter {
	w := newBoolWriter()
	w.number(0, 4)                         // the usual colours, clamping, no segments, the normal edge filter
	w.number(min(int(e.luma[1])/3, 63), 6) // the filter's strength
	w.number(0, 4)                         // no sharpness and no adjustments to it
	w.number(partitionBits, 2)
	w.number(e.index, 7)
	w.number(0, 6) // no adjustments to the quantiser, and nothing kept for a next frame
	return w
}

func (mb *macroblock) isEmpty() bool {
	return mb.means == levels{} && mb.luma == [16]levels{} && mb.chroma == [2][4]levels{}
}

func (e *lossyEncoder) writeModes(w *boolWriter) {
	var empty tally
	for i := range e.macroblocks {
		empty.add(e.macroblocks[i].isEmpty())
	}
	w.number(1<<8|int(empty.probability()), 9)
	for i := range e.macroblocks {
		mb := &e.macroblocks[i]
		w.put(mb.isEmpty(), empty.probability())
		w.put(!mb.split, 145)
		if mb.split {
			for b, m := range mb.modes {
				w.path(blockPaths[m], blockModeOdds(e.neighbours(mb, i%e.columns, i/e.columns, b)))
			}
		} else {
			w.path(lumaPaths[mb.modes[0]], vp8.LumaOdds)
		}
		w.path(chromaPaths[mb.chromaMode], vp8.ChromaOdds)
	}
}

// The kinds of block, each with its own probabilities.
const (
	lumaWithoutMean = iota
	lumaMeans
	chromaBlock
	lumaWithMean
)

// A border says which blocks along a macroblock's side had coefficients:
// four of luma, two of each chroma, and the means.
type border [9]uint8

// codeTokens writes every level, or only counts decisions if there are no partitions.
func (e *lossyEncoder) codeTokens(t *tokenCoder, partitions []*boolWriter) {
	aboves := make([]border, e.columns)
	for row := range e.rows {
		if partitions != nil {
			t.w = partitions[row%len(partitions)]
		}
		var left border
		for column := range aboves {
			mb, above := &e.macroblocks[row*e.columns+column], &aboves[column]
			empty := mb.isEmpty()
			code := func(kind int, l *levels, x, y int) {
				var filled uint8
				if !empty && t.block(kind, int(above[x]+left[y]), l) {
					filled = 1
				}
				above[x], left[y] = filled, filled
			}
			kind := lumaWithMean
			if !mb.split {
				code(lumaMeans, &mb.means, 8, 8)
				kind = lumaWithoutMean
			}
			for b := range mb.luma {
				code(kind, &mb.luma[b], b%4, b/4)
			}
			for b := range 8 {
				code(chromaBlock, &mb.chroma[b/4][b%4], 4+b/4*2+b&1, 4+b/2)
			}
		}
	}
}

type tokenCoder struct {
	w       *boolWriter // nil while counting
	tallies [len(vp8.TokenOdds)]tally
	odds    [len(vp8.TokenOdds)]uint8
}

// adapt replaces each probability whose replacement pays for itself.
func (t *tokenCoder) adapt(w *boolWriter) {
	for i, seen := range t.tallies {
		usual, better, odds := vp8.TokenOdds[i], seen.probability(), vp8.UpdateOdds[i]
		replace := seen.price(better)+price(true, odds)+8*256 < seen.price(usual)+price(false, odds)
		w.put(replace, odds)
		if t.odds[i] = usual; replace {
			t.odds[i] = better
			w.number(int(better), 8)
		}
	}
}

func (t *tokenCoder) decide(node int, bit bool) bool {
	if t.w == nil {
		t.tallies[node].add(bit)
	} else {
		t.w.put(bit, t.odds[node])
	}
	return bit
}

// extra writes a bit for each of some fixed probabilities.
func (t *tokenCoder) extra(value int, odds string) {
	for i := 0; t.w != nil && i < len(odds); i++ {
		t.w.put(value>>(len(odds)-1-i)&1 == 1, odds[i])
	}
}

var bands = [16]int{0, 1, 2, 3, 6, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7}

// block codes one block, and reports whether it has any coefficient.
func (t *tokenCoder) block(kind, context int, l *levels) bool {
	first, end := 0, 16
	if kind == lumaWithoutMean {
		first = 1
	}
	for end > first && l[end-1] == 0 {
		end--
	}
	for i := first; i < 16; i++ {
		tree := ((kind*8+bands[i])*3 + context) * 11
		// A block cannot end straight after a zero.
		if (i == first || context > 0) && !t.decide(tree, i < end) {
			break
		}
		size := int(abs(int32(l[i])))
		if t.decide(tree+1, size > 0) {
			t.magnitude(tree, size)
			t.extra(int(l[i]>>15), "\x80")
		}
		context = min(size, 2)
	}
	return end > first
}

func (t *tokenCoder) magnitude(tree, size int) {
	switch {
	case !t.decide(tree+2, size > 1):
	case !t.decide(tree+3, size > 4):
		if t.decide(tree+4, size > 2) {
			t.decide(tree+5, size > 3)
		}
	default:
		category := len(vp8.Categories) - 1
		for vp8.Categories[category].Least > size {
			category--
		}
		switch {
		case !t.decide(tree+6, category >= 2):
			t.decide(tree+7, category == 1)
		case !t.decide(tree+8, category >= 4):
			t.decide(tree+9, category == 3)
		default:
			t.decide(tree+10, category == 5)
		}
		t.extra(size-vp8.Categories[category].Least, vp8.Categories[category].Odds)
	}
}
