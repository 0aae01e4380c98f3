package tiff

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// The photometric interpretations that are read.
const (
	whiteIsZero = 0
	blackIsZero = 1
	rgb         = 2
	indexed     = 3
	mask        = 4 // only to be passed over
	cmyk        = 5
	yCbCr       = 6
)

// The sample formats.
const (
	formatUnsigned = 1
	formatSigned   = 2
	formatFloat    = 3
	formatVoid     = 4
)

// The meanings of an extra sample.
const (
	associatedAlpha   = 1
	unassociatedAlpha = 2
)

// The bits of tagSubfileType.
const (
	reducedCopy      = 1
	transparencyMask = 4
)

const maxSamples = 32

var (
	channelCounts = map[int]int{whiteIsZero: 1, blackIsZero: 1, rgb: 3, indexed: 1, cmyk: 4, yCbCr: 3}
	refusedSpaces = map[int]string{
		mask: "transparency mask", 8: "Lab colour", 9: "Lab colour", 10: "Lab colour",
		32803: "camera raw", 32844: "LogL colour", 32845: "LogLuv colour", 34892: "camera raw",
	}
	// pixelTags are those, with data elsewhere in the file, that the picture depends on.
	pixelTags = []tag{
		tagBits, tagStripOffsets, tagStripSizes, tagColourMap, tagTileOffsets, tagTileSizes,
		tagExtraSamples, tagSampleFormat, tagJPEGTables, tagLumaWeights, tagReferenceRange,
	}
)

// loadedTags are read with the header, as far as so many numbers. The rest can be long,
// and are either of no use or wanted only for decoding.
var loadedTags = map[int][]tag{
	maxSamples: {
		tagSubfileType, tagWidth, tagHeight, tagBits, tagCompression, tagPhotometric, tagFillOrder,
		tagSamples, tagRowsPerStrip, tagPlanar, tagGroup3Options, tagPredictor, tagTileWidth, tagTileHeight,
		tagInkSet, tagExtraSamples, tagSampleFormat, tagLumaWeights, tagSubsampling, tagReferenceRange,
	},
	3 << 16:  {tagColourMap, tagJPEGTables},
	16 << 20: {tagProfile},
}

// A page is a file, and one of its directories.
type page struct {
	format.Header
	container
	tags     directory
	at, next int // the offsets of that directory, and of the one after it

	compression, predictor int
	photometric            int
	bits, kind             int // of a sample
	samples, channels      int // in a pixel: all, and those of its colour
	alpha                  int // the index of that sample, or 0
	premultiplied          bool
	planes                 int
	spanX, spanY           int // the pixels that share their chroma, outside JPEG

	surveying sync.Mutex
	white     float64 // or 0, until it is known
}

// parse reads a file's first directory.
func (p *page) parse(file format.File) (err error) {
	if p.container, p.at, err = newContainer(file); err != nil {
		return err
	}
	return p.readDirectory()
}

func (p *page) readDirectory() (err error) {
	if p.tags, p.next, err = p.directory(p.at); err != nil {
		return err
	}
	d := p.tags
	for most, tags := range loadedTags {
		for _, t := range tags {
			if d[t], err = p.load(nil, d[t], most); err != nil {
				return err
			}
		}
	}
	p.Width, p.Height = min(d.number(tagWidth, 0), math.MaxInt32), min(d.number(tagHeight, 0), math.MaxInt32)
	switch {
	case slices.ContainsFunc(pixelTags, func(t tag) bool { return d[t].cut }):
		return format.ErrTruncated
	case d.has(tagDNGVersion), d.has(tagSubDirectories) && d.isCopy():
		return format.Unsupported("camera raw") // the first page is only a preview
	case p.Width == 0 || p.Height == 0:
		return format.Damaged("no size")
	}
	for _, step := range []func() error{p.readCompression, p.readColour, p.readSamples, p.readSubsampling} {
		if err := step(); err != nil {
			return err
		}
	}
	return p.checkCoding()
}

// likelyPhotometric is for a file that does not say.
func (p *page) likelyPhotometric() int {
	switch {
	case p.tags.has(tagColourMap):
		return indexed
	case p.tags.number(tagSamples, 1) >= 3:
		return rgb
	case p.tags.number(tagBits, 1) == 1:
		return whiteIsZero
	}
	return blackIsZero
}

func (p *page) readColour() error {
	d := p.tags
	p.photometric = d.number(tagPhotometric, p.likelyPhotometric())
	if p.channels = channelCounts[p.photometric]; p.channels == 0 {
		return refuse(refusedSpaces, "photometric interpretation", p.photometric)
	}
	p.samples = d.number(tagSamples, max(p.channels, d[tagBits].len()))
	extra := d[tagExtraSamples]
	switch {
	case p.photometric == cmyk && (d.number(tagInkSet, 1) != 1 || p.samples < 4):
		return format.Unsupported("inks other than CMYK")
	case p.samples < p.channels:
		return format.Damaged("too few samples for its colours")
	case p.samples > maxSamples:
		return format.Unsupported(fmt.Sprintf("%d samples a pixel", p.samples))
	case extra.len() == 0 && p.samples == p.channels+1 && p.photometric != cmyk:
		p.alpha = p.channels
	}
	for i := range min(extra.len(), p.samples-p.channels) {
		if meaning := extra.at(i); meaning == associatedAlpha || meaning == unassociatedAlpha {
			p.alpha, p.premultiplied = max(p.samples-extra.len(), p.channels)+i, meaning == associatedAlpha
			break
		}
	}
	if p.planes = 1; d.number(tagPlanar, 1) == 2 {
		p.planes = p.samples
	}
	return nil
}

func (p *page) readSamples() error {
	for _, list := range []field{p.tags[tagBits], p.tags[tagSampleFormat]} {
		for i := range min(list.len(), p.samples) {
			if list.at(i) != list.at(0) {
				return format.Unsupported("samples of mixed sizes or types")
			}
		}
	}
	p.bits, p.kind = p.tags.number(tagBits, 1), p.tags.number(tagSampleFormat, formatUnsigned)
	p.Depth = p.bits * p.samples
	switch {
	case p.kind > formatVoid:
		return format.Unsupported("complex samples")
	case p.kind == formatFloat && p.bits != 16 && p.bits != 32 && p.bits != 64:
		return format.Unsupported(fmt.Sprintf("%d-bit floating-point samples", p.bits))
	case p.kind != formatFloat && (p.bits < 1 || p.bits > 16 && p.bits != 24 && p.bits != 32):
		return format.Unsupported(fmt.Sprintf("%d-bit samples", p.bits))
	case p.photometric == indexed && (p.bits > 16 || p.tags[tagColourMap].len() < 3):
		return format.Damaged("no usable palette")
	}
	return nil
}

func (p *page) readSubsampling() error {
	if p.spanX, p.spanY = 1, 1; p.photometric != yCbCr {
		return nil
	}
	x, y := 2, 2
	if spans := p.tags[tagSubsampling]; spans.len() == 2 {
		x, y = spans.at(0), spans.at(1)
	}
	switch {
	case p.bits != 8:
		return format.Unsupported(fmt.Sprintf("%d-bit YCbCr", p.bits))
	case x == 1 && y == 1, p.compression == compressionJPEG && p.planes == 1:
		return nil
	case min(x, y) < 1 || max(x, y) > 4:
		return format.Damaged("bad chroma subsampling")
	case p.planes > 1 || p.samples > 3 || p.predictor != predictorNone:
		return format.Unsupported("subsampled YCbCr with planes, extra samples or a predictor")
	}
	p.spanX, p.spanY = x, y
	return nil
}

// refuse names a value by a table, or else by its field and number.
func refuse(names map[int]string, what string, value int) error {
	if name, ok := names[value]; ok {
		return format.Unsupported(name)
	}
	return format.Unsupported(fmt.Sprint(what, " ", value))
}
