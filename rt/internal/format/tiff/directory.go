package tiff

import (
	"cmp"
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

type tag = ifd.Tag

const (
	tagSubfileType    tag = 254
	tagWidth          tag = 256
	tagHeight         tag = 257
	tagBits           tag = 258
	tagCompression    tag = 259
	tagPhotometric    tag = 262
	tagFillOrder      tag = 266
	tagStripOffsets   tag = 273
	tagSamples        tag = 277
	tagRowsPerStrip   tag = 278
	tagStripSizes     tag = 279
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
	tagXMP            tag = 700
	tagIPTC           tag = 33723
	tagPhotoshop      tag = 34377
	tagProfile        tag = 34675
	tagLayers         tag = 37724
	tagDNGVersion     tag = 50706
)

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
	return ifd.Variant{BigEndian: f.bigEndian}.Number(f.data[i*f.size:], f.size)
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
	file format.File
	ifd.Variant
}

// newContainer returns a file, and the offset of its first directory.
func newContainer(file format.File) (c container, first int, err error) {
	c.file = file
	head, err := c.bytes(0, ifd.HeadRoom)
	if err != nil || !Recognise(head) {
		return c, 0, cmp.Or(err, error(format.Damaged("no TIFF signature")))
	}
	c.Variant, first, _ = ifd.ParseHead(head)
	return c, first, nil
}

func (c container) size() int { return int(c.file.Size()) }

func (c container) bytes(at, n int) ([]byte, error) {
	return c.file.Bytes(nil, nil, int64(at), int64(n))
}

// directory returns the directory at an offset, and the offset of the next or 0.
func (c container) directory(at int) (d directory, next int, err error) {
	data, err := c.bytes(at, c.CountSize())
	count := c.Number(data, c.CountSize())
	if err != nil || at == 0 || at+c.CountSize()+c.EntrySize()*count > c.size() {
		return nil, 0, cmp.Or(err, format.ErrTruncated)
	}
	end := c.EntrySize() * min(count, math.MaxUint16) // there are no more tags than that
	if data, err = c.bytes(at+c.CountSize(), end+c.OffsetSize()); err != nil {
		return nil, 0, err
	}
	d = directory{}
	for entry := range slices.Chunk(data[:end], c.EntrySize()) {
		if e := c.Entry(entry); !d.has(e.Tag) { // the first of two wins, as in libtiff
			d[e.Tag] = c.field(e)
		}
	}
	return d, c.Number(data[end:], c.OffsetSize()), nil
}

func (c container) field(e ifd.Entry) field {
	if e.Inline == nil && e.Offset+e.Length > c.size() {
		return field{cut: true}
	}
	return field{data: e.Inline, offset: e.Offset, length: e.Length, size: e.Type.NumberSize(), bigEndian: c.BigEndian}
}

// load returns a field with its data, cut down to so many numbers.
func (c container) load(j *job.Job, f field, most int) (_ field, err error) {
	if f.length = min(f.length, most*f.size); f.data == nil {
		f.data, err = c.file.Bytes(j, nil, int64(f.offset), int64(f.length))
	}
	return f, err
}
