// Package jpegenc writes baseline JPEG files.
//
// Each row of blocks ends with a restart marker, so rows are coded on all
// cores, and the file is the same on any number of them. Each AVX2 kernel has a
// plain Go twin that gives the same result bit for bit.
package jpegenc

import (
	"bufio"
	"encoding/binary"
	"io"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// From this quality on, chroma is not subsampled.
const fullChromaQuality = 90

const (
	markerFrame      = 0xc0
	markerHuffman    = 0xc4
	markerRestart    = 0xd0 // the first of eight
	markerStart      = 0xd8
	markerEnd        = 0xd9
	markerScan       = 0xda
	markerQuantisers = 0xdb
	markerInterval   = 0xdd
)

// Options say how to write a file.
type Options struct {
	Quality  int    // from 1 to 100, on libjpeg's scale
	Segments []byte // metadata, with its markers
}

// A frame is a picture and the way that it is coded.
type frame struct {
	pixel.Grid
	components int
	span       int // luma blocks across and down a unit, which has one of each chroma
	across     int // units
	quantisers [2]quantiser
}

// Encode writes pixels as they look on white. No side may be over 65535.
func Encode(w io.Writer, pixels pixel.Grid, options Options) error {
	f := newFrame(pixels, options)
	rows := make([][]byte, (f.Height+8*f.span-1)/(8*f.span))
	parallel.Rows(len(rows), 8*f.span*f.Width, func(from, to int) {
		coder := coders.Get().(*rowCoder)
		defer coders.Put(coder)
		for i := from; i < to; i++ {
			marker := markerRestart + byte(i%8)
			if i == len(rows)-1 {
				marker = markerEnd
			}
			rows[i] = coder.encode(f, i, marker)
		}
	})
	// A bufio.Writer keeps its first error for Flush.
	out := bufio.NewWriterSize(w, 64<<10)
	_, _ = out.Write(f.appendHeader(append([]byte{0xff, markerStart}, options.Segments...)))
	for _, row := range rows {
		_, _ = out.Write(row)
	}
	return out.Flush()
}

func newFrame(pixels pixel.Grid, options Options) *frame {
	f := &frame{Grid: pixels, components: 3, span: 1}
	if !slices.ContainsFunc(pixels.Pix, showsColour) {
		f.components = 1
	} else if options.Quality < fullChromaQuality {
		f.span = 2
	}
	f.across = (f.Width + 8*f.span - 1) / (8 * f.span)
	for i := range f.quantisers {
		f.quantisers[i] = newQuantiser(&baseSteps[i], options.Quality)
	}
	return f
}

func showsColour(c int32) bool { return (c^c>>8)&0xffff != 0 && c>>24 != -1 }

func (f *frame) appendHeader(out []byte) []byte {
	var quantisers, codes []byte
	for i := range byte(min(f.components, 2)) {
		coding := &codings()[i]
		quantisers = slices.Concat(quantisers, []byte{i}, f.quantisers[i].steps[:])
		codes = slices.Concat(codes, []byte{i}, coding.dc.spec, []byte{0x10 | i}, coding.ac.spec)
	}
	count := byte(f.components)
	size := binary.BigEndian.AppendUint32([]byte{8}, uint32(f.Height)<<16|uint32(f.Width))
	// A component has a number, a sampling and a quantiser; in a scan, a number and codes.
	sampling := []byte{count, 1, byte(f.span) * 0x11, 0, 2, 0x11, 1, 3, 0x11, 1}[:1+3*count]
	scan := []byte{count, 1, 0x00, 2, 0x11, 3, 0x11}[:1+2*count]

	out = AppendSegment(out, markerQuantisers, quantisers)
	out = AppendSegment(out, markerFrame, size, sampling)
	out = AppendSegment(out, markerHuffman, codes)
	out = AppendSegment(out, markerInterval, binary.BigEndian.AppendUint16(nil, uint16(f.across)))
	return AppendSegment(out, markerScan, scan, []byte{0, 63, 0})
}

// AppendSegment appends a marker, a length and the parts of a body.
func AppendSegment(out []byte, marker byte, parts ...[]byte) []byte {
	body := slices.Concat(parts...)
	return append(binary.BigEndian.AppendUint16(append(out, 0xff, marker), uint16(2+len(body))), body...)
}
