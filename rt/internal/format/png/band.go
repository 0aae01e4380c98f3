package png

import (
	"bytes"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/deflate"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// A band is some rows on their way to becoming a part of one deflate stream.
type band struct {
	layout
	from, to int
	stride   int    // a filter's number, and a row
	raw      []byte // the row above, and then the band's own
	chunk    []byte
	checksum pngrow.Adler
	wait     func() // until those two are ready

	compressor    deflate.Compressor
	sample, lines []byte
}

func (b *band) reset(j *job.Job, l layout, width, from, to int, above []byte) {
	b.layout, b.from, b.to, b.stride = l, from, to, 1+l.rowBytes(width)
	size := (1 + to - from) * b.stride
	if cap(b.raw) < size {
		b.raw = job.Make[byte](j, size+b.stride) // the next may have a row more
	}
	b.raw = b.raw[:size]
	clear(b.raw[:b.stride])
	copy(b.row(from-1), above)
	for at := 0; at < size; at += b.stride {
		b.raw[at] = pngrow.None
	}
}

// row returns the bytes of the picture's row y.
func (b *band) row(y int) []byte { return b.raw[(y+1-b.from)*b.stride:][1:b.stride:b.stride] }

func (b *band) compress(last bool) {
	search := deflate.Graphics
	if b.filtersPay() {
		search = deflate.Residues
		b.filter(b.raw, b.stride)
	}
	b.checksum = pngrow.Adler{}
	b.checksum.Add(b.raw[b.stride:])
	if b.chunk = openChunk(b.chunk[:0], "IDAT"); b.from == 0 {
		b.chunk = append(b.chunk, zlibHeader...)
	}
	b.chunk = closeChunk(b.compressor.Append(b.chunk, b.raw[b.stride:], b.channels, search, last), 0)
}

// filter filters all but the first of some rows, in place.
func (b *band) filter(raw []byte, stride int) {
	pixel, size := b.channels, b.channels+stride-1
	b.lines = append(b.lines[:0], make([]byte, 2*size)...)
	row, above := b.lines[:size], b.lines[size:]
	copy(above[pixel:], raw[1:])
	for dst := range slices.Chunk(raw[stride:], stride) {
		copy(row[pixel:], dst[1:])
		dst[0] = pngrow.Filter(dst[1:], row, above, pixel)
		row, above = above, row
	}
}

// filtersPay reports whether the rows are smaller filtered. Photos are, but
// filters hide the repeats in graphics. What is not plainly flat is tried both ways.
func (b *band) filtersPay() bool {
	if !b.filtered() || mostlyRuns(b.raw[b.stride:], b.channels) {
		return false
	}
	stride := b.takeSample()
	size := func(search deflate.Search) int {
		b.chunk = b.compressor.Append(b.chunk[:0], b.sample[stride:], b.channels, search, true)
		return len(b.chunk)
	}
	unfiltered := size(deflate.Graphics)
	b.filter(b.sample, stride)
	// A sample has less to repeat than the whole, so filters must win clearly.
	return size(deflate.Residues) < unfiltered*95/100
}

// mostlyRuns reports whether three in four pixels repeat the one before, by a sample.
func mostlyRuns(raw []byte, pixel int) bool {
	step, changes := 61*pixel, 0
	for at := 1 + pixel; at+pixel <= len(raw); at += step {
		if !bytes.Equal(raw[at-pixel:at], raw[at:at+pixel]) {
			changes++
		}
	}
	return 4*changes < len(raw)/step
}

// takeSample puts patches from the middle rows side by side, under a blank row.
func (b *band) takeSample() (stride int) {
	const patches, patchWidth, patchHeight = 4, 96, 16
	across := (b.stride - 1) / b.channels
	width, height := min(patchWidth, (across+patches-1)/patches), min(patchHeight, b.to-b.from)
	stride = 1 + patches*width*b.channels
	b.sample = append(b.sample[:0], make([]byte, stride)...)
	for y := range height {
		row := b.row((b.from+b.to-height)/2 + y)
		b.sample = append(b.sample, pngrow.None)
		for i := range patches {
			b.sample = append(b.sample, row[(across-width)*(2*i+1)/(2*patches)*b.channels:][:width*b.channels]...)
		}
	}
	return stride
}
