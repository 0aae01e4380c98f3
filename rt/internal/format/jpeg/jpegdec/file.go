// Package jpegdec decodes JPEG files, at full size or at any number of eighths
// of it.
//
// It reads sequential and progressive frames of 8-bit samples with Huffman
// coding. It works on a row of MCUs at a time, and takes that row from every scan
// before it goes on, so its memory follows only the width. The inner loops have
// AVX2 forms, and plain Go twins that give the same samples.
package jpegdec

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A File is a JPEG stream whose header has been read. Several goroutines may
// decode it at once.
type File struct {
	Width, Height int
	Model         pixel.Model
	Lookups       *Lookups // if it is set, only one goroutine may decode

	components  []component
	maxH, maxV  int // the blocks across and down in the largest share of an MCU
	progressive bool
	lenient     bool   // a small loss is filled in, which a stream within another file cannot report
	tables      tables // as they are at the first scan
	file        format.File
	start       int64 // where the search for scans starts

	found atomic.Pointer[plan]
	kept  atomic.Pointer[keeper]
}

type component struct {
	id       byte
	h, v     int // its blocks across and down in an MCU
	quantise byte
}

// Open reads a file up to its first scan, and allocates nothing by the picture's size.
// It shows each segment to visit. With an error, the size is set if it is known.
func Open(file format.File, visit func(Segment)) (*File, error) {
	f := &File{file: file, tables: standardTables(), lenient: true}
	return f, f.readHeader(visit)
}

// Parse is Open for a stream in memory. If the stream is abbreviated, as in a TIFF
// file, shared is the stream that holds its tables.
func Parse(data, shared []byte) (*File, error) {
	f := &File{file: format.InMemory(data), tables: standardTables()}
	for in := (input{source: &source{file: format.InMemory(shared)}}); ; {
		s, err := in.segment()
		if err != nil || s.Marker == markerScan || s.Marker == markerEnd {
			break
		}
		if err := f.tables.define(s); err != nil {
			return f, err
		}
	}
	f.tables.restartInterval = 0
	return f, f.readHeader(func(Segment) {})
}

func (f *File) readHeader(visit func(Segment)) error {
	in := input{source: &source{file: f.file}}
	if err := in.need(2); err != nil && err != format.ErrTruncated {
		return err
	}
	if !bytes.HasPrefix(in.ahead, []byte{0xff, markerStart}) {
		return format.Damaged("no start marker")
	}
	for hints := (colourHints{}); ; f.start = in.offset {
		s, err := in.segment()
		switch {
		case err != nil:
		case s.Marker == markerEnd, s.Marker == markerScan && f.components == nil:
			err = format.Damaged("no picture")
		case s.Marker == markerScan:
			f.Model = hints.model(f.components)
			return nil
		case s.startsFrame():
			err = f.readFrame(s)
		default:
			visit(s)
			hints.note(s)
			err = f.tables.define(s)
		}
		if err != nil {
			return err
		}
	}
}

// Depth returns the bits for each pixel.
func (f *File) Depth() int { return 8 * len(f.components) }

func (f *File) readFrame(s Segment) error {
	switch {
	case s.Marker&8 != 0 && s.Marker != markerHierarchy && s.Marker != markerJPEGLS:
		return format.Unsupported("arithmetic coding")
	case s.Marker == markerLossless || s.Marker == markerJPEGLS:
		return format.Unsupported("lossless coding")
	case s.Marker > markerProgressive:
		return format.Unsupported("hierarchical coding")
	case f.components != nil:
		return format.Damaged("two frames")
	case len(s.Body) < 6 || len(s.Body) < 6+3*int(s.Body[5]):
		return format.Damaged("short frame header")
	}
	f.progressive = s.Marker == markerProgressive
	f.Height, f.Width = int(binary.BigEndian.Uint16(s.Body[1:])), int(binary.BigEndian.Uint16(s.Body[3:]))
	bits, count := s.Body[0], int(s.Body[5])
	switch {
	case bits != 8:
		return format.Unsupported(fmt.Sprintf("%d-bit samples", bits))
	case f.Height == 0:
		return format.Unsupported("a height given by a DNL marker")
	case f.Width == 0 || count == 0:
		return format.Damaged("empty frame")
	case count > maxComponents:
		return format.Unsupported(fmt.Sprintf("%d components", count))
	}
	for i := range count {
		b := s.Body[6+3*i:]
		c := component{id: b[0], h: int(b[1] >> 4), v: int(b[1] & 15), quantise: b[2]}
		if min(c.h, c.v) < 1 || max(c.h, c.v) > 4 || c.quantise > 3 {
			return format.Damaged("bad component")
		}
		if count == 1 {
			c.h, c.v = 1, 1
		}
		f.components, f.maxH, f.maxV = append(f.components, c), max(f.maxH, c.h), max(f.maxV, c.v)
	}
	return nil
}

const maxComponents = 4

// mcus returns the size of the picture in minimum coded units.
func (f *File) mcus() (across, down int) {
	return pixel.CeilDiv(f.Width, 8*f.maxH), pixel.CeilDiv(f.Height, 8*f.maxV)
}

// blocks returns the size of a component, without those that only fill an MCU.
func (f *File) blocks(c component) (across, down int) {
	return pixel.CeilDiv(f.Width*c.h, 8*f.maxH), pixel.CeilDiv(f.Height*c.v, 8*f.maxV)
}

func (f *File) allBlocks() (n int) {
	for _, c := range f.components {
		across, down := f.blocks(c)
		n += across * down
	}
	return n
}

// colourHints are the segments that tell models with equally many components apart.
type colourHints struct {
	jfif, adobe, transformed bool
}

func (h *colourHints) note(s Segment) {
	switch {
	case s.Marker == markerJFIF && bytes.HasPrefix(s.Body, []byte("JFIF\x00")):
		h.jfif = true
	case s.Marker == markerAdobe && bytes.HasPrefix(s.Body, []byte("Adobe")) && len(s.Body) >= 12:
		h.adobe, h.transformed = true, s.Body[11] != 0
	}
}

// model follows libjpeg, since the standard leaves colour open.
func (h colourHints) model(c []component) pixel.Model {
	switch {
	case len(c) < 3:
		return pixel.Grey
	case len(c) == 4 && h.transformed:
		return pixel.YCCK
	case len(c) == 4:
		return pixel.InvertedCMYK // files follow Photoshop
	case h.jfif || h.transformed:
		return pixel.YCbCr
	case h.adobe || c[0].id == 'R' && c[1].id == 'G' && c[2].id == 'B':
		return pixel.RGB
	}
	return pixel.YCbCr
}
