// Package jpegenc writes baseline and progressive JPEG files.
//
// The Huffman codes are the best for the picture, which takes two passes. The first
// turns strips of pixels into tokens on all cores, and counts and keeps them. The
// second spells the tokens out. The file is the same on any number of cores. Each
// AVX2 kernel has a plain Go twin that gives the same result bit for bit.
package jpegenc

import (
	"encoding/binary"
	"io"
	"runtime"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

// From this quality on, chroma is not subsampled unless that is asked for.
const fullChromaQuality = 90

const (
	markerFrame      = 0xc0
	markerHuffman    = 0xc4
	markerStart      = 0xd8
	markerEnd        = 0xd9
	markerScan       = 0xda
	markerQuantisers = 0xdb
)

// Options say how to write a file.
type Options struct {
	option.Saving
	Quality  int    // from 1 to 100, on libjpeg's scale
	Segments []byte // metadata, with its markers
}

// A frame is a picture and the way that it is coded.
type frame struct {
	job           *job.Job
	width, height int
	opaque        bool
	components    int
	span          int // luma blocks across and down a unit, which has one of each chroma
	quantisers    [2]quantiser
}

// Encode writes a picture as it looks on white. No side may be over 65535.
func Encode(sink io.Writer, src *stream.Source, options Options) error {
	f := newFrame(src, options)
	kept := f.newLog()
	defer kept.store.Close()
	codes := bestCoding(f.tokenise(src, kept.add))
	w := &writer{job: src.Job, sink: sink, book: &codes.book, out: make([]byte, 0, flushBytes+flushBytes/8)}
	w.out = f.appendHeader(append(append(w.out, 0xff, markerStart), options.Segments...), codes)
	if kept.lost { // without a temporary file, the picture is made again
		f.tokenise(src, w.write)
	} else if err := kept.replay(f.job, func(tokens []token) error { w.write(tokens); return w.err }); err != nil {
		return err
	}
	return w.close()
}

// tokenise gives use all the picture's tokens in order, and returns their counts.
func (f *frame) tokenise(src *stream.Source, use func([]token)) *counts {
	const leastTiles = 16 // that are worth a core's while
	var (
		side, across = 8 * f.span, pixel.CeilDiv(f.width, tileWidth)
		tilers       []*tiler
		lastDC       [3]int16
	)
	for _, strip := range src.Strips(pixel.CeilDiv(stream.StripRows(4*f.width), side) * side) {
		tiles := across * pixel.CeilDiv(strip.Height, side)
		parts := min(pixel.CeilDiv(tiles, leastTiles), 2*runtime.GOMAXPROCS(0))
		for len(tilers) < parts {
			tilers = append(tilers, &tiler{frame: f})
		}
		tilers[0].lastDC = lastDC
		parallel.Rows(parts, 1<<20, func(from, to int) {
			for i := from; i < to; i++ {
				tilers[i].run(strip, tiles*i/parts, tiles*(i+1)/parts)
			}
		})
		for _, t := range tilers[:parts] {
			use(t.tokens)
			lastDC = t.lastDC
		}
	}
	var seen counts
	for _, t := range tilers {
		for symbol, n := range &t.seen {
			seen[symbol] += n
		}
	}
	return &seen
}

func newFrame(src *stream.Source, options Options) *frame {
	f := &frame{job: src.Job, width: src.Width, height: src.Height, opaque: src.Opaque, components: 3, span: 1}
	if src.Grey || !showsColour(src) {
		f.components = 1
	} else if options.Chroma == 420 || options.Chroma == 0 && options.Quality < fullChromaQuality {
		f.span = 2
	}
	for i := range f.quantisers {
		f.quantisers[i] = newQuantiser(i, options.Quality, f.width*f.height)
	}
	return f
}

func showsColour(src *stream.Source) bool {
	for strip := range src.Survey() {
		if slices.ContainsFunc(strip.Pix, func(c int32) bool { return pixel.HasHue(c) && c&pixel.Clear != pixel.Clear }) {
			return true
		}
	}
	return false
}

func (f *frame) appendHeader(out []byte, codes *coding) []byte {
	// In a scan, a component has a number and codes.
	scan := []byte{byte(f.components), 1, 0, 2, codes.chroma, 3, codes.chroma}[:1+2*f.components]
	out = AppendSegment(f.appendFrame(out, markerFrame), markerHuffman, codes.segment)
	return AppendSegment(out, markerScan, scan, []byte{0, 63, 0})
}

func (f *frame) appendFrame(out []byte, marker byte) []byte {
	var quantisers []byte
	for i := range byte(min(f.components, 2)) {
		quantisers = slices.Concat(quantisers, []byte{i}, f.quantisers[i].steps[:])
	}
	count := byte(f.components)
	size := binary.BigEndian.AppendUint32([]byte{8}, uint32(f.height)<<16|uint32(f.width))
	// A component has a number, a sampling and a quantiser.
	sampling := []byte{count, 1, byte(f.span) * 0x11, 0, 2, 0x11, 1, 3, 0x11, 1}[:1+3*count]
	return AppendSegment(AppendSegment(out, markerQuantisers, quantisers), marker, size, sampling)
}

// AppendSegment appends a marker, a length and the parts of a body.
func AppendSegment(out []byte, marker byte, parts ...[]byte) []byte {
	body := slices.Concat(parts...)
	return append(binary.BigEndian.AppendUint16(append(out, 0xff, marker), uint16(2+len(body))), body...)
}
