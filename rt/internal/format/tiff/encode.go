package tiff

import (
	"bytes"
	"encoding/binary"
	"maps"
	"math"
	"runtime"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/deflate"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/packing"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/lzw"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

const (
	// A strip has about this many pixels, or four times as many if they share bytes.
	stripPixels = 96 << 10
	// Black and white is compressed both ways for so many strips, and the smaller way wins.
	trialStrips = 32
	mostAtOnce  = 16
)

// An encoder writes strips in order, and compresses several at once.
type encoder struct {
	packing.Layout
	file        *stripWriter
	method      deflate.Method
	compression int      // or 0 during the trial
	deflated    [][]byte // the strips of the trial
	faxed       [][]byte
}

func encode(out format.Sink, src *stream.Source, options format.Options) error {
	return encodeBy((*deflate.Compressor).AppendFrom, out, src, options)
}

type tuned struct{}

// EncodeTuned implements format.TunedEncoder.
func (tuned) EncodeTuned(out format.Sink, src *stream.Source, options format.Options) error {
	return encodeBy(deflate.WithEffort(options.EffortOrUsual()), out, src, options)
}

func encodeBy(method deflate.Method, out format.Sink, src *stream.Source, options format.Options) error {
	file := newStripWriter(out, pageOf(options.Metadata))
	writePage(file, src, options.Metadata, method)
	return file.finish(nil, math.MaxUint32)
}

// writePage writes a picture's strips, and adds its fields to the file's latest page.
func writePage(file *stripWriter, src *stream.Source, m metadata.Metadata, method deflate.Method) {
	e := encoder{Layout: packing.Choose(src, m.Depth, paletteSize), file: file, method: method, compression: compressionDeflate}
	rows := stripPixels
	if e.Depth < 8 {
		rows *= 4
	}
	rows = min(max(rows/src.Width, 1), src.Height)
	if e.bilevel() {
		e.compression = 0
	} else if isDescribed(m) {
		e.compression = compressionLZW
	}
	packers := job.Make[packer](src.Job, min(2*runtime.GOMAXPROCS(0), mostAtOnce, pixel.CeilDiv(src.Height, rows)))
	for _, batch := range src.Strips(rows * len(packers)) {
		busy := packers[:pixel.CeilDiv(batch.Height, rows)]
		parallel.Rows(len(busy), stripPixels, func(from, to int) {
			for i := from; i < to; i++ {
				busy[i].pack(src.Job, &e, batch.Rows(i*rows, min((i+1)*rows, batch.Height)))
			}
		})
		for i := range busy {
			e.add(&busy[i])
		}
		if e.file.err != nil {
			return
		}
	}
	if e.compression == 0 {
		e.endTrial()
	}
	maps.Copy(file.page.Fields, e.tags(src.Width, src.Height, rows))
}

// paletteSize refuses transparent colours, for which a colour map has no room. The map is
// stored as it is, so it weighs as much as many more bytes of pixels.
func paletteSize(l packing.Layout) (int, bool) {
	return 16 * 6 << l.Depth, l.Colours.Colours[0]&pixel.Clear == 0
}

func (e *encoder) bilevel() bool { return e.Depth == 1 && e.Colours == nil }

// predicted reports whether the bytes are levels, which are stored as differences.
func (e *encoder) predicted() bool { return e.Depth == 8 && e.Colours == nil }

func (e *encoder) add(p *packer) {
	switch e.compression {
	case compressionDeflate, compressionLZW:
		e.file.add(p.packed)
	case compressionGroup4:
		e.file.add(p.fax.out)
	default:
		e.deflated, e.faxed = append(e.deflated, bytes.Clone(p.packed)), append(e.faxed, bytes.Clone(p.fax.out))
		if len(e.faxed) == trialStrips {
			e.endTrial()
		}
	}
}

func (e *encoder) endTrial() {
	strips, lead := e.deflated, 0
	for i := range strips {
		lead += len(e.deflated[i]) - len(e.faxed[i])
	}
	if e.compression = compressionDeflate; lead > 0 {
		e.compression, strips = compressionGroup4, e.faxed
	}
	for _, strip := range strips {
		e.file.add(strip)
	}
	e.deflated, e.faxed = nil, nil
}

func (e *encoder) tags(width, height, rows int) entries {
	tags := entries{
		tagWidth: longs(width), tagHeight: longs(height), tagRowsPerStrip: longs(rows),
		tagSamples: shorts(e.Channels), tagBits: shorts(slices.Repeat([]int{e.Depth}, e.Channels)...),
		tagPhotometric: shorts(blackIsZero), tagPlanar: shorts(1), tagCompression: shorts(e.compression),
	}
	switch {
	case e.Colours != nil:
		table := make([]int, 3<<e.Depth)
		for i, colour := range e.Colours.Colours {
			for c := range 3 {
				table[c<<e.Depth+i] = 257 * int(colour>>(16-8*c)&255)
			}
		}
		tags[tagPhotometric], tags[tagColourMap] = shorts(indexed), shorts(table...)
	case e.bilevel():
		tags[tagPhotometric] = shorts(whiteIsZero)
	case e.Channels >= 3:
		tags[tagPhotometric] = shorts(rgb)
	}
	if e.Channels%2 == 0 {
		tags[tagExtraSamples] = shorts(unassociatedAlpha)
	}
	if e.predicted() {
		tags[tagPredictor] = shorts(predictorHorizontal)
	}
	return tags
}

// A packer is the memory for compressing a strip, and the result.
type packer struct {
	raw, packed []byte
	compressor  deflate.Compressor
	fax         faxWriter
	lzw         *lzw.Packer
}

func (p *packer) pack(j *job.Job, e *encoder, strip pixel.Grid) {
	j.Check()
	stride := e.RowBytes(strip.Width)
	if p.raw == nil {
		p.raw = job.Make[byte](j, strip.Height*stride)
	}
	raw := p.raw[:strip.Height*stride]
	for y := range strip.Height {
		row := raw[y*stride:][:stride:stride]
		if e.Put(row, strip.Row(y)); e.predicted() {
			subtractLeft(row, e.Channels)
		}
	}
	if e.bilevel() { // fax codes suit white paper only if white is zero
		for i := range raw {
			raw[i] = ^raw[i]
		}
	}
	if e.compression == compressionLZW {
		if p.lzw == nil {
			p.lzw = new(lzw.Packer)
		}
		p.packed = p.lzw.Append(p.packed[:0], raw)
		return
	}
	if e.compression != compressionDeflate {
		p.fax.encode(raw, strip.Width)
	}
	if e.compression != compressionGroup4 {
		var checksum pngrow.Adler
		checksum.Add(raw)
		p.packed = e.method(&p.compressor, append(p.packed[:0], "\x78\x9c"...), raw, 0, e.Channels, searchFor(raw, e.predicted()), true)
		p.packed = binary.BigEndian.AppendUint32(p.packed, checksum.Sum())
	}
}

// searchFor searches harder in graphics, where that is quick and gains most. They
// are known by a sample of the differences: most of those are 0, 1 or -1.
func searchFor(raw []byte, predicted bool) deflate.Search {
	if !predicted {
		return deflate.Graphics
	}
	const step = 509
	busy := 0
	for at := 0; at+8 <= len(raw); at += step {
		if slices.ContainsFunc(raw[at:at+8], func(b byte) bool { return b+1 > 2 }) {
			busy++
		}
	}
	if 2*busy > len(raw)/step {
		return deflate.Differences
	}
	return deflate.Gradients
}

// subtractLeft takes from each byte the one that is a pixel before it, eight at a time.
func subtractLeft(row []byte, pixel int) {
	const tops = 0x8080808080808080
	end, le := len(row), binary.LittleEndian
	for ; end >= pixel+8; end -= 8 {
		a, b := le.Uint64(row[end-8:end]), le.Uint64(row[end-8-pixel:end-pixel])
		le.PutUint64(row[end-8:end], ((a|tops)-b&^tops)^(a^^b)&tops)
	}
	for i := end - 1; i >= pixel; i-- {
		row[i] -= row[i-pixel]
	}
}
