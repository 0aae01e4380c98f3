package vp8lenc

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// These sizes shape the file, so they do not follow the number of cores.
const (
	chunkPixels   = 1 << 17 // about what one core takes at a time
	sectionPixels = 1 << 20 // about what is read at a time
	batchTokens   = 1 << 19 // once there are so many, they get codes and become bits
)

// An encoder codes one picture by one plan.
type encoder struct {
	plan
	job           *job.Job
	width, height int // once indices are packed
	groupBits     int // each square of this side has one group of codes
	chunkRows     int

	window     *window
	above      []int32         // the last row of the section before
	predictors chan *predictor // that are not in use
	buffers    chan []token    // likewise

	// The pictures that say what each tile uses.
	tileModes, tileMixes, tileGroups []uint32

	batch  []chunk
	groups int
	codes  bitWriter
	pieces []*bitWriter
}

// A chunk is whole rows of tiles, which have been parsed.
type chunk struct {
	tokens []token
	tiles  []tile
}

func tilesIn(pixels, bits int) int { return (pixels + 1<<bits - 1) >> bits }

func (p plan) encode(src *stream.Source) Stream {
	e := &encoder{plan: p, job: src.Job, width: src.Width, height: src.Height, groupBits: mixBits}
	if p.palette != nil {
		e.width = tilesIn(src.Width, p.palette.packing())
	}
	if e.width*e.height < 1<<20 {
		e.groupBits--
	}
	e.chunkRows = mixSide * max(1, min(chunkPixels/e.width, sectionPixels/2/src.Width)/mixSide)
	chunks := max(2, sectionPixels/(e.chunkRows*src.Width))
	e.window = newWindow(e.job, e.width, e.width*e.height, e.width*e.chunkRows*chunks)
	for i := range e.window.chains {
		c := &e.window.chains[i]
		c.tries = max(c.tries<<max(p.extra, 0)>>max(-p.extra, 0), 1)
	}
	e.predictors, e.buffers = make(chan *predictor, chunks), make(chan []token, 4*chunks)
	if p.modes != nil {
		e.tileModes, e.tileMixes = e.tilePicture(modeBits), e.tilePicture(mixBits)
	}
	e.tileGroups = e.tilePicture(e.groupBits)[:0]
	for top, section := range src.Strips(chunks * e.chunkRows) {
		e.parse(top, section)
		tokens := 0
		for _, c := range e.batch {
			tokens += len(c.tokens)
		}
		if tokens >= batchTokens || top+section.Height == e.height {
			e.flush()
		}
	}
	return Stream{pieces: append([]*bitWriter{e.header(), &e.codes}, e.pieces...)}
}

func (e *encoder) tilePicture(bits int) []uint32 {
	return job.Make[uint32](e.job, tilesIn(e.width, bits)*tilesIn(e.height, bits))
}

// parse adds a section's chunks to the batch.
func (e *encoder) parse(top int, section pixel.Grid) {
	start, count := e.window.extend(section.Height*e.width), (section.Height+e.chunkRows-1)/e.chunkRows
	eachChunk := func(work func(i, from, to int)) {
		parallel.Rows(count, chunkPixels, func(first, last int) {
			for i := first; i < last; i++ {
				work(i, i*e.chunkRows, min((i+1)*e.chunkRows, section.Height))
			}
		})
	}
	eachChunk(func(_, from, to int) { e.transform(e.window.pix[start:], section, top, from, to) })
	e.above = append(e.above[:0], section.Row(section.Height-1)...)
	e.window.link(e.job, start)
	chunks := make([]chunk, count)
	eachChunk(func(i, from, to int) {
		buffer := reuse(e.buffers, func() []token { return job.Make[token](e.job, min(e.chunkRows, e.height)*e.width) })
		tokens := e.window.parse(e.job, buffer[:0], start+from*e.width, start+to*e.width, e.cacheBits)
		c := chunk{job.Make[token](e.job, len(tokens)), make([]tile, tilesIn(e.width, e.groupBits)*tilesIn(to-from, e.groupBits))}
		copy(c.tokens, tokens)
		tally(c.tiles, tokens, e.width, e.groupBits)
		chunks[i] = c
		e.buffers <- buffer
	})
	e.batch = append(e.batch, chunks...)
}

// reuse takes something from a pool, or else makes it.
func reuse[T any](pool chan T, fresh func() T) T {
	select {
	case old := <-pool:
		return old
	default:
		return fresh()
	}
}

// convert applies the transforms that need no other row.
func (e *encoder) convert(dst []uint32, row []int32) {
	switch {
	case e.palette != nil:
		e.palette.index(dst, unsigned(row))
	case e.lessGreen:
		recolour(dst, row, 0x10001)
	default:
		recolour(dst, row, 0)
	}
}

// transform stores some rows of the section that starts at row top.
func (e *encoder) transform(dst []uint32, section pixel.Grid, top, from, to int) {
	if e.modes == nil {
		for y := from; y < to; y++ {
			e.job.Check()
			e.convert(dst[y*e.width:], section.Row(y))
		}
		return
	}
	p := reuse(e.predictors, func() *predictor { return newPredictor(e.job, e.width, e.modes) })
	for ; from < to; from += mixSide {
		e.job.Check()
		switch {
		case from > 0:
			e.convert(p.row(-1), section.Row(from-1))
		case top > 0:
			e.convert(p.row(-1), e.above)
		default:
			clear(p.row(-1))
		}
		rows, columns := min(mixSide, to-from), tilesIn(e.width, mixBits)
		for y := range rows {
			e.convert(p.row(y), section.Row(from+y))
		}
		modes, mixes := e.tileModes[(top+from)/modeSide*tilesIn(e.width, modeBits):], e.tileMixes[(top+from)/mixSide*columns:][:columns]
		p.transform(dst[from*e.width:], modes, mixes, rows, top+from == 0)
	}
	e.predictors <- p
}

// flush makes the batch's codes, and writes its tokens with them.
func (e *encoder) flush() {
	var tiles []tile
	for _, c := range e.batch {
		tiles = append(tiles, c.tiles...)
	}
	var books []*codebook
	histograms := group(e.job, tiles, e.cacheBits)
	for i := range histograms {
		books = append(books, e.codes.codebook(&histograms[i], e.cacheBits))
	}
	for _, t := range tiles {
		e.tileGroups = append(e.tileGroups, uint32(e.groups+t.group)<<8)
	}
	for _, c := range e.batch {
		tiles = tiles[copy(c.tiles, tiles):]
	}
	pieces := make([]*bitWriter, len(e.batch))
	parallel.Rows(len(pieces), chunkPixels, func(from, to int) {
		var scratch []byte
		for i := from; i < to; i++ {
			e.job.Check()
			w := e.write(scratch[:0], e.batch[i], books)
			scratch, w.out = w.out, job.Make[byte](e.job, len(w.out))
			copy(w.out, scratch)
			pieces[i] = w
		}
	})
	e.batch, e.groups, e.pieces = nil, e.groups+len(books), append(e.pieces, pieces...)
}

func (e *encoder) write(buffer []byte, c chunk, books []*codebook) *bitWriter {
	w, columns := &bitWriter{out: slices.Grow(buffer, 2*len(c.tokens))}, tilesIn(e.width, e.groupBits)
	x, y, shift := 0, 0, e.groupBits&7
	for _, t := range c.tokens {
		w.token(books[c.tiles[y>>shift*columns+x>>shift].group], t)
		x, y = moved(x, y, t, e.width)
	}
	return w
}
