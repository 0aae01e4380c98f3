package tiff

import (
	"cmp"
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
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
	typeLong8    = 16
)

// numberSizes gives the bytes in a number of each type. A rational is two numbers.
var numberSizes = map[int]int{1: 1, 2: 1, 3: 2, 4: 4, 5: 4, 6: 1, 7: 1, 8: 2, 9: 4, 13: 4, 16: 8, 17: 8, 18: 8}

// A field is a list of whole numbers.
type field struct {
	data           []byte // nil until it is loaded, unless it fits in the entry
	offset, length int    // of the data
	size           int    // of each number
	bigEndian      bool
	cut            bool // its data lies past the end of the file
}

func (f field) len() int { return f.length / max(f.size, 1) }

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
	if len(d[t].data) == 0 {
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
	file       format.File
	bigEndian  bool
	offsetSize int // 4, or 8 in BigTIFF
}

// newContainer returns a file, and the offset of its first directory.
func newContainer(file format.File) (c container, first int, err error) {
	c = container{file: file, offsetSize: 4}
	start, err := c.bytes(0, 16)
	if err != nil || !Recognise(start) {
		return c, 0, cmp.Or(err, error(format.Damaged("no TIFF signature")))
	}
	if c.bigEndian = start[0] == 'M'; start[2]|start[3] == '+' {
		c.offsetSize = 8
	}
	return c, c.number(start, c.offsetSize, c.offsetSize), nil
}

func (c container) size() int { return int(c.file.Size()) }

func (c container) bytes(at, n int) ([]byte, error) {
	return c.file.Bytes(nil, nil, int64(at), int64(n))
}

// number returns the number at a place in data, or 0 past the end.
func (c container) number(data []byte, at, size int) int {
	if at+size > len(data) {
		return 0
	}
	return field{data: data[at:], size: size, bigEndian: c.bigEndian}.at(0)
}

// directory returns the directory at an offset, and the offset of the next or 0.
func (c container) directory(at int) (d directory, next int, err error) {
	countSize, entrySize := 2, 4+2*c.offsetSize
	if c.offsetSize == 8 {
		countSize = 8
	}
	data, err := c.bytes(at, countSize)
	count := c.number(data, 0, countSize)
	if err != nil || at == 0 || at+countSize+entrySize*count > c.size() {
		return nil, 0, cmp.Or(err, format.ErrTruncated)
	}
	end := entrySize * min(count, math.MaxUint16) // there are no more tags than that
	if data, err = c.bytes(at+countSize, end+c.offsetSize); err != nil {
		return nil, 0, err
	}
	d = directory{}
	for entry := range slices.Chunk(data[:end], entrySize) {
		if t := tag(c.number(entry, 0, 2)); !d.has(t) { // the first of two wins, as in libtiff
			d[t] = c.field(entry)
		}
	}
	return d, c.number(data, end, c.offsetSize), nil
}

func (c container) field(entry []byte) field {
	kind, value := c.number(entry, 2, 2), entry[4+c.offsetSize:]
	f := field{size: numberSizes[kind], bigEndian: c.bigEndian}
	if f.length = f.size * c.number(entry, 4, c.offsetSize); kind == typeRational {
		f.length *= 2
	}
	if f.length <= len(value) {
		f.data = value[:f.length]
	} else if f.offset = c.number(value, 0, c.offsetSize); f.offset+f.length > c.size() {
		return field{cut: true}
	}
	return f
}

// load returns a field with its data, cut down to so many numbers.
func (c container) load(j *job.Job, f field, most int) (_ field, err error) {
	if f.length = min(f.length, most*f.size); f.data == nil {
		f.data, err = c.file.Bytes(j, nil, int64(f.offset), int64(f.length))
	}
	return f, err
}
