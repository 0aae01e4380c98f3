package png

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/deflate"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// A pngPacker is the memory for filtering and compressing a strip.
type pngPacker struct {
	compressor  deflate.Compressor
	sample      []int32
	lines       []byte // two rows, before filtering
	raw, packed []byte
}

// pack leaves some rows in p.raw as a PNG stream has them, and in p.packed compressed.
func (p *pngPacker) pack(pixels pixel.Grid, layout pngLayout, from, to int, filtered bool) {
	search := deflate.Graphics
	if filtered {
		search = deflate.Residues
		p.putFiltered(pixels, layout, from, to)
	} else {
		p.putUnfiltered(pixels, layout, from, to)
	}
	p.packed = p.compressor.Append(p.packed[:0], p.raw, layout.channels, search, to == pixels.Height)
}

func (p *pngPacker) putUnfiltered(pixels pixel.Grid, layout pngLayout, from, to int) {
	size, room := layout.rowBytes(pixels.Width), pixels.Width*layout.channels
	p.raw = slices.Grow(p.raw[:0], (to-from)*(1+size)+room)
	for y := from; y < to; y++ {
		p.raw = append(p.raw, pngrow.None)
		at := len(p.raw)
		layout.putRow(p.raw[at:at+room], pixels.Row(y))
		p.raw = p.raw[:at+size]
	}
}

func (p *pngPacker) putFiltered(pixels pixel.Grid, layout pngLayout, from, to int) {
	size, pixel := layout.rowBytes(pixels.Width), layout.channels
	p.raw = slices.Grow(p.raw[:0], (to-from)*(1+size))[:(to-from)*(1+size)]
	p.lines = append(p.lines[:0], make([]byte, 2*(pixel+size))...)
	row, above := p.lines[:pixel+size], p.lines[pixel+size:]
	if from > 0 {
		layout.putRow(above[pixel:], pixels.Row(from-1))
	}
	for y := from; y < to; y++ {
		layout.putRow(row[pixel:], pixels.Row(y))
		dst := p.raw[(y-from)*(1+size):][:1+size]
		dst[0] = pngrow.Filter(dst[1:], row, above, pixel)
		row, above = above, row
	}
}

// filtersPay reports whether some rows are smaller filtered. Photos are, but
// filters hide the repeats in graphics. What is not plainly flat is tried both ways.
func (p *pngPacker) filtersPay(pixels pixel.Grid, layout pngLayout, from, to int) bool {
	if !layout.filtered() || mostlyRuns(pixels.Pix[from*pixels.Width:to*pixels.Width]) {
		return false
	}
	sample := p.takeSample(pixels, from, to)
	p.pack(sample, layout, 0, sample.Height, false)
	unfiltered := len(p.packed)
	p.pack(sample, layout, 0, sample.Height, true)
	// A sample has less to repeat than the whole, so filters must win clearly.
	return len(p.packed) < unfiltered*95/100
}

// mostlyRuns reports whether three in four pixels repeat the one before, by a sample.
func mostlyRuns(pix []int32) bool {
	const step = 61
	changes := 0
	for i := 1; i < len(pix); i += step {
		if pix[i] != pix[i-1] {
			changes++
		}
	}
	return 4*changes < len(pix)/step
}

// takeSample returns some patches from the middle rows, side by side.
func (p *pngPacker) takeSample(pixels pixel.Grid, from, to int) pixel.Grid {
	const patches, patchWidth, patchHeight = 4, 96, 16
	width, height := min(patchWidth, (pixels.Width+patches-1)/patches), min(patchHeight, to-from)
	p.sample = p.sample[:0]
	for y := range height {
		row := pixels.Row((from+to-height)/2 + y)
		for i := range patches {
			p.sample = append(p.sample, row[(pixels.Width-width)*(2*i+1)/(2*patches):][:width]...)
		}
	}
	return pixel.Grid{Width: patches * width, Height: height, Pix: p.sample}
}
