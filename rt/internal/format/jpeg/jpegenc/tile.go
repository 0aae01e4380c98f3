package jpegenc

import (
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/tone"
)

// A tile is a part of a row of units that is small enough to stay in the nearest cache.
const tileWidth = 128

// A tiler is the memory for turning tiles into tokens on one core.
type tiler struct {
	*frame
	strip  pixel.Grid
	line   [tileWidth]int32
	luma   [16 * tileWidth]int32
	chroma [2][8 * tileWidth]int32
	full   [2][2][tileWidth]int32 // two lines of each chroma, before they are halved
	blocks [3 * tileWidth / 8]coded
	lastDC [3]int16
	tokens []token
	seen   counts
}

// run makes the tokens of some of a strip's tiles. Unless they are its first, it
// finds the DC coefficients before them for itself.
func (t *tiler) run(strip pixel.Grid, from, to int) {
	t.strip, t.tokens = strip, t.tokens[:0]
	side, across := 8*t.span, pixel.CeilDiv(t.width, tileWidth)
	if from > 0 {
		end := min(((from-1)%across+1)*tileWidth, t.width)
		t.transform((end-1)/side*side, (from-1)/across*side, 1)
	}
	for i := from; i < to; i++ {
		left := i % across * tileWidth
		blocks := t.transform(left, i/across*side, pixel.CeilDiv(min(tileWidth, t.width-left), side))
		if need := len(t.tokens) + len(blocks)*maxBlockTokens; need > cap(t.tokens) {
			t.tokens = append(job.Make[token](t.job, 2*need)[:0], t.tokens...)
		}
		t.tokens = t.tokens[:len(t.tokens)+tokenise(t.tokens[len(t.tokens):], blocks, &t.seen)]
	}
}

// transform returns the blocks of some units, in the order of the file.
func (t *tiler) transform(left, top, units int) []coded {
	side, n := 8*t.span, 0
	add := func(component int, samples []int32) {
		b, kind := &t.blocks[n], min(component, 1)
		b.nonzero, b.code = transform(&b.block, samples, tileWidth, &t.quantisers[kind]), uint64(kind*codeChroma)
		b.block[0], t.lastDC[component] = b.block[0]-t.lastDC[component], b.block[0]
		n++
	}
	t.convert(left, top, units*side)
	for unit := range units {
		for y := 0; y < side; y += 8 {
			for x := unit * side; x < (unit+1)*side; x += 8 {
				if left+x < t.width && top+y < t.strip.Height {
					add(0, t.luma[y*tileWidth+x:])
				} else { // never seen, so as cheap as can be
					t.blocks[n] = coded{}
					n++
				}
			}
		}
		for i := range t.components - 1 {
			add(1+i, t.chroma[i][8*unit:])
		}
	}
	return t.blocks[:n]
}

func (t *tiler) convert(left, top, width int) {
	for y := range 8 * t.span {
		line, luma := t.readLine(left, top+y, width), t.luma[y*tileWidth:]
		if t.span == 1 {
			convert(luma, t.chroma[0][y*tileWidth:], t.chroma[1][y*tileWidth:], line)
			continue
		}
		convert(luma, t.full[0][y%2][:], t.full[1][y%2][:], line)
		if y%2 == 1 {
			for i := range t.chroma {
				halve(t.chroma[i][y/2*tileWidth:][:width/2], t.full[i][0][:], t.full[i][1][:])
			}
		}
	}
}

// readLine returns pixels on white. Past the picture's edges, the last ones repeat.
func (t *tiler) readLine(left, y, width int) []int32 {
	src := t.strip.Row(min(y, t.strip.Height-1))[left:min(left+width, t.width)]
	switch {
	case !t.opaque:
		tone.Over(t.line[:len(src)], src, 0xffffff)
	case len(src) == width:
		return src
	default:
		copy(t.line[:], src)
	}
	for x := len(src); x < width; x++ {
		t.line[x] = t.line[x-1]
	}
	return t.line[:width]
}
