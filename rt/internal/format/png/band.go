package png

import (
	"bytes"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/deflate"
	"github.com/imagen2go/imagen2go/rt/internal/inflate"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// A band is some rows on their way to becoming a part of one deflate stream.
type band struct {
	layout
	from, to int
	stride   int    // a filter's number, and a row
	raw      []byte // some rows from above, or a blank one, and then the band's own
	start    int    // where those are
	chunk    []byte
	checksum pngrow.Adler
	wait     func() // until those two are ready

	first, last bool // in the stream

	// Each is sent whether a band is left unfiltered: this one, and the one above.
	plain, plainAbove chan bool

	compressor    deflate.Compressor
	sample, lines []byte
}

// An edge is what a band has from the one above. Filters need its last row, and
// matches can reach several, if those were left as they are.
type edge struct {
	rows  []byte
	plain chan bool
}

func (b *band) reset(j *job.Job, l layout, width, from, to int, above edge) {
	b.layout, b.from, b.to, b.stride = l, from, to, 1+l.rowBytes(width)
	b.start, b.plain, b.plainAbove = max(len(above.rows), b.stride), make(chan bool, 1), above.plain
	size := b.start + (to-from)*b.stride
	if cap(b.raw) < size {
		b.raw = job.Make[byte](j, size+b.stride+inflate.Window) // the next may be a little larger
	}
	b.raw = b.raw[:size]
	clear(b.raw[copy(b.raw, above.rows):b.start])
	for at := b.start; at < size; at += b.stride {
		b.raw[at] = pngrow.None
	}
}

// row returns the bytes of the picture's row y.
func (b *band) row(y int) []byte { return b.raw[b.start+(y-b.from)*b.stride:][1:b.stride:b.stride] }

// leave notes a full band's edge for the next.
func (b *band) leave(e *edge) {
	rows := min(inflate.Window/b.stride+1, b.to-b.from)
	e.rows, e.plain = append(e.rows[:0], b.raw[len(b.raw)-rows*b.stride:]...), b.plain
}

func (b *band) compress(method deflate.Method) {
	if method == nil {
		method = (*deflate.Compressor).AppendFrom
	}
	search, known := deflate.Graphics, 0
	filtered := b.filtersPay()
	if b.plain <- !filtered; filtered {
		search = deflate.Residues
		b.filter(b.raw[b.start-b.stride:], b.stride)
	} else if b.from > 0 && <-b.plainAbove {
		known = b.start
	}
	b.checksum = pngrow.Adler{}
	b.checksum.Add(b.raw[b.start:])
	if b.chunk = openChunk(b.chunk[:0], "IDAT"); b.first {
		b.chunk = append(b.chunk, zlibHeader...)
	}
	b.chunk = closeChunk(method(&b.compressor, b.chunk, b.raw[b.start-known:], known, b.channels, search, b.last), 0)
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
	if !b.filtered() || mostlyRuns(b.raw[b.start:], b.channels) {
		return false
	}
	stride, known := b.takeSample()
	size := func(search deflate.Search) int {
		b.chunk = b.compressor.AppendFrom(b.chunk[:0], b.sample[stride:], known, b.channels, search, true)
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

// takeSample copies some rows from the middle, or parts of them if they are very long.
// The first is only for filters to look at, and then come known bytes that are only
// for matches: graphics are cheap once they have a few rows to repeat.
func (b *band) takeSample() (stride, known int) {
	const sampleBytes, mostRowBytes, parts = 24 << 10, 8 << 10, 4
	width, count := (b.stride-1)/b.channels, 1
	span := width
	if b.stride > mostRowBytes {
		span, count = mostRowBytes/parts/b.channels, parts
	}
	stride = 1 + count*span*b.channels
	rows := min(max(sampleBytes/stride, 4), b.to-b.from)
	b.sample = b.sample[:0]
	for y := range 1 + rows {
		row := b.row((b.from+b.to-rows)/2 - 1 + y)
		b.sample = append(b.sample, pngrow.None)
		for i := range count {
			b.sample = append(b.sample, row[(width-span)*(2*i+1)/(2*count)*b.channels:][:span*b.channels]...)
		}
	}
	if rows == b.to-b.from {
		return stride, 0
	}
	return stride, rows / 2 * stride
}
