package vp8lenc

import "slices"

// The transforms, by their numbers in the format.
const (
	predictorTransform = iota
	mixTransform
	greenTransform
	paletteTransform
)

// header returns what comes before the codes.
func (e *encoder) header() *bitWriter {
	w := new(bitWriter)
	transform := func(kind uint32) { w.put(1|kind<<1, 3) }
	if e.palette != nil {
		transform(paletteTransform)
		w.put(uint32(len(e.palette.colours)-1), 8)
		e.smallPicture(w, e.palette.steps(), len(e.palette.colours))
	}
	if e.lessGreen {
		transform(greenTransform)
	}
	if e.modes != nil {
		transform(predictorTransform)
		e.tiles(w, e.tileModes, modeBits)
	}
	if slices.ContainsFunc(e.tileMixes, func(m mix) bool { return m != 0 }) {
		transform(mixTransform)
		e.tiles(w, e.tileMixes, mixBits)
	}
	w.put(0, 1) // no more transforms
	if e.cacheBits > 0 {
		w.put(1|uint32(e.cacheBits)<<1, 5)
	} else {
		w.put(0, 1)
	}
	if e.groups > 1 {
		w.put(1, 1)
		e.tiles(w, e.tileGroups, e.groupBits)
	} else {
		w.put(0, 1)
	}
	return w
}

// tiles writes a picture that has a pixel for each tile.
func (e *encoder) tiles(w *bitWriter, pix []uint32, bits int) {
	if runEnd(pix, 0) == len(pix)-1 {
		bits = 9 // the largest will do
		pix = pix[:tilesIn(e.width, bits)*tilesIn(e.height, bits)]
	}
	w.put(uint32(bits-2), 3)
	e.smallPicture(w, pix, tilesIn(e.width, bits))
}

// smallPicture writes one with no transforms, no cache and one group of codes.
func (e *encoder) smallPicture(w *bitWriter, pix []uint32, width int) {
	var tokens []token
	if runEnd(pix, 0) == len(pix)-1 { // codes of one symbol take no bits
		tokens = []token{{pix[0], 1, uint16(greens + pix[0]>>8&255)}}
	} else {
		window := newWindow(e.job, width, len(pix), len(pix))
		window.pix = append(window.pix, pix...)
		window.link(e.job, 0)
		tokens = window.parse(e.job, nil, 0, len(pix), 0)
	}
	var counts histogram
	counts.count(tokens)
	w.put(0, 1)
	book := w.codebook(&counts, 0)
	for _, t := range tokens {
		w.token(book, t)
	}
}
