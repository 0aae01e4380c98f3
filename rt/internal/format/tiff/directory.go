// Package tiff reads the first page of TIFF and BigTIFF files, and writes TIFF.
package tiff

import (
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

type tag uint16

const (
	tagSubfileType    tag = 254
	tagWidth          tag = 256
	tagHeight         tag = 257
	tagBits           tag = 258
	tagCompression    tag = 259
	tagPhotometric    tag = 262
	tagFillOrder      tag = 266
	tagStripOffsets   tag = 273
	tagOrientation    tag = 274
	tagSamples        tag = 277
	tagRowsPerStrip   tag = 278
	tagStripSizes     tag = 279
	tagXResolution    tag = 282
	tagYResolution    tag = 283
	tagPlanar         tag = 284
	tagGroup3Options  tag = 292
	tagPredictor      tag = 317
	tagColourMap      tag = 320
	tagTileWidth      tag = 322
	tagTileHeight     tag = 323
	tagTileOffsets    tag = 324
	tagTileSizes      tag = 325
	tagSubDirectories tag = 330
	tagInkSet         tag = 332
	tagExtraSamples   tag = 338
	tagSampleFormat   tag = 339
	tagJPEGTables     tag = 347
	tagLumaWeights    tag = 529
	tagSubsampling    tag = 530
	tagReferenceRange tag = 532
	tagProfile        tag = 34675
	tagDNGVersion     tag = 50706
)

// The types of field that have a name here.
const (
	typeShort    = 3
	typeLong     = 4
	typeRational = 5
)

// numberSizes gives the bytes in a number of each type. A rational is two numbers.
var numberSizes = map[int]int{1: 1, 2: 1, 3: 2, 4: 4, 5: 4, 6: 1, 7: 1, 8: 2, 9: 4, 13: 4, 16: 8, 17: 8, 18: 8}

// A field is a list of whole numbers.
type field struct {
	data      []byte
	size      int // of each number
	bigEndian bool
	cut       bool // its data lies past the end of the file
}

func (f field) len() int { return len(f.data) / max(f.size, 1) }

// at returns number i, capped so that sums and small multiples cannot overflow.
func (f field) at(i int) int {
	return int(min(unsigned(f.data[i*f.size:][:f.size], f.bigEndian), 1<<48))
}

func unsigned(data []byte, bigEndian bool) (v uint64) {
	for i, b := range data {
		if bigEndian {
			v = v<<8 | uint64(b)
		} else {
			v |= uint64(b) << (8 * i)
		}
	}
	return v
}

// A directory describes one page.
type directory map[tag]field

func (d directory) has(t tag) bool { return d[t].len() > 0 }

func (d directory) number(t tag, fallback int) int {
	if !d.has(t) {
		return fallback
	}
	return d[t].at(0)
}

// fractions returns a list of rationals, or the fallback unless it is as long and sound.
func (d directory) fractions(t tag, fallback ...float64) []float64 {
	f, values := d[t], make([]float64, len(fallback))
	for i := range values {
		if f.len() != 2*len(values) || f.at(2*i+1) == 0 {
			return fallback
		}
		values[i] = float64(f.at(2*i)) / float64(f.at(2*i+1))
	}
	return values
}

// A container is a file, with the way that it stores numbers.
type container struct {
	data       []byte
	bigEndian  bool
	offsetSize int // 4, or 8 in BigTIFF
}

// Recognise reports whether data starts as a TIFF or BigTIFF file does.
func Recognise(data []byte) bool {
	switch string(data[:min(len(data), 4)]) {
	case "II*\x00", "MM\x00*", "II+\x00", "MM\x00+":
		return true
	}
	return false
}

// newContainer returns a recognised file and the offset of its first directory.
func newContainer(data []byte) (c container, first int) {
	c = container{data: data, bigEndian: data[0] == 'M', offsetSize: 4}
	if data[2]|data[3] == '+' {
		c.offsetSize = 8
	}
	return c, c.number(c.offsetSize, c.offsetSize)
}

func (c container) order() binary.ByteOrder {
	if c.bigEndian {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

// number returns the number at an offset, or 0 past the end.
func (c container) number(at, size int) int {
	if at+size > len(c.data) {
		return 0
	}
	return field{data: c.data[at:], size: size, bigEndian: c.bigEndian}.at(0)
}

// directory returns the directory at an offset, and the offset of the next or 0.
func (c container) directory(at int) (d directory, next int, err error) {
	countSize, entrySize := 2, 4+2*c.offsetSize
	if c.offsetSize == 8 {
		countSize = 8
	}
	end := at + countSize + entrySize*c.number(at, countSize)
	if at == 0 || end > len(c.data) {
		return nil, 0, format.ErrTruncated
	}
	d = directory{}
	for at += countSize; at < end; at += entrySize {
		if t := tag(c.number(at, 2)); !d.has(t) { // the first of two wins, as in libtiff
			d[t] = c.field(at)
		}
	}
	return d, c.number(end, c.offsetSize), nil
}

func (c container) field(entry int) field {
	kind, at := c.number(entry+2, 2), entry+4+c.offsetSize
	length := numberSizes[kind] * c.number(entry+4, c.offsetSize)
	if kind == typeRational {
		length *= 2
	}
	if length > c.offsetSize {
		at = c.number(at, c.offsetSize)
	}
	if at+length > len(c.data) {
		return field{cut: true}
	}
	return field{data: c.data[at : at+length], size: numberSizes[kind], bigEndian: c.bigEndian}
}
