package tiff

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// The photometric interpretations that are read.
const (
	whiteIsZero = 0
	blackIsZero = 1
	rgb         = 2
	indexed     = 3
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

const (
	maxSamples  = 32
	reducedCopy = 1 // a bit of tagSubfileType
)

var (
	channelCounts = map[int]int{whiteIsZero: 1, blackIsZero: 1, rgb: 3, indexed: 1, cmyk: 4, yCbCr: 3}
	refusedSpaces = map[int]string{
		4: "transparency mask", 8: "Lab colour", 9: "Lab colour", 10: "Lab colour",
		32803: "camera raw", 32844: "LogL colour", 32845: "LogLuv colour", 34892: "camera raw",
	}
	// pixelTags are those, with data elsewhere in the file, that the picture depends on.
	pixelTags = []tag{
		tagBits, tagStripOffsets, tagStripSizes, tagColourMap, tagTileOffsets, tagTileSizes,
		tagExtraSamples, tagSampleFormat, tagJPEGTables, tagLumaWeights, tagReferenceRange,
	}
)

// A File is a TIFF file whose first directory has been read.
type File struct {
	Width, Height int    // as stored
	Depth         int    // bits for each pixel
	Orientation   int    // as in EXIF, or 0
	Profile       []byte // part of the file's data

	container
	tags directory
	next int // the offset of the second directory

	compression, predictor int
	photometric            int
	bits, kind             int // of a sample
	samples, channels      int // in a pixel: all, and those of its colour
	alpha                  int // the index of that sample, or 0
	premultiplied          bool
	planes                 int
	spanX, spanY           int // the pixels that share their chroma, outside JPEG
}

// Parse reads the first directory. With an error, it still gives the size if it got that far.
func Parse(data []byte) (f File, err error) {
	if !Recognise(data) {
		return f, format.Damaged("no TIFF signature")
	}
	f.container, f.next = newContainer(data)
	if f.tags, f.next, err = f.directory(f.next); err != nil {
		return f, err
	}
	d := f.tags
	f.Width, f.Height = min(d.number(tagWidth, 0), 1<<31-1), min(d.number(tagHeight, 0), 1<<31-1)
	f.Orientation, f.Profile = d.number(tagOrientation, 0), d[tagProfile].data
	switch {
	case slices.ContainsFunc(pixelTags, func(t tag) bool { return d[t].cut }):
		return f, format.ErrTruncated
	case d.has(tagDNGVersion), d.has(tagSubDirectories) && d.number(tagSubfileType, 0)&reducedCopy != 0:
		return f, format.Unsupported("camera raw") // the first page is only a preview
	case f.Width == 0 || f.Height == 0:
		return f, format.Damaged("no size")
	}
	for _, step := range []func() error{f.readCompression, f.readColour, f.readSamples, f.readSubsampling} {
		if err := step(); err != nil {
			return f, err
		}
	}
	return f, f.checkCoding()
}

// Grey reports whether the picture is stored as levels of grey.
func (f *File) Grey() bool { return f.photometric == whiteIsZero || f.photometric == blackIsZero }

// MorePages reports whether a page follows that is not a smaller copy of the first.
func (f *File) MorePages() bool {
	const mostCopies = 32 // directories can form a loop
	at := f.next
	for range mostCopies {
		d, next, err := f.directory(at)
		if err != nil || !d.has(tagWidth) {
			break
		}
		if d.number(tagSubfileType, 0)&reducedCopy == 0 {
			return true
		}
		at = next
	}
	return false
}

// likelyPhotometric is for a file that does not say.
func (f *File) likelyPhotometric() int {
	switch {
	case f.tags.has(tagColourMap):
		return indexed
	case f.tags.number(tagSamples, 1) >= 3:
		return rgb
	case f.tags.number(tagBits, 1) == 1:
		return whiteIsZero
	}
	return blackIsZero
}

func (f *File) readColour() error {
	d := f.tags
	f.photometric = d.number(tagPhotometric, f.likelyPhotometric())
	if f.channels = channelCounts[f.photometric]; f.channels == 0 {
		return refuse(refusedSpaces, "photometric interpretation", f.photometric)
	}
	f.samples = d.number(tagSamples, max(f.channels, d[tagBits].len()))
	extra := d[tagExtraSamples]
	switch {
	case f.photometric == cmyk && (d.number(tagInkSet, 1) != 1 || f.samples < 4):
		return format.Unsupported("inks other than CMYK")
	case f.samples < f.channels:
		return format.Damaged("too few samples for its colours")
	case f.samples > maxSamples:
		return format.Unsupported(fmt.Sprintf("%d samples a pixel", f.samples))
	case extra.len() == 0 && f.samples == f.channels+1 && f.photometric != cmyk:
		f.alpha = f.channels
	}
	for i := range min(extra.len(), f.samples-f.channels) {
		if meaning := extra.at(i); meaning == associatedAlpha || meaning == unassociatedAlpha {
			f.alpha, f.premultiplied = max(f.samples-extra.len(), f.channels)+i, meaning == associatedAlpha
			break
		}
	}
	if f.planes = 1; d.number(tagPlanar, 1) == 2 {
		f.planes = f.samples
	}
	return nil
}

func (f *File) readSamples() error {
	for _, list := range []field{f.tags[tagBits], f.tags[tagSampleFormat]} {
		for i := range min(list.len(), f.samples) {
			if list.at(i) != list.at(0) {
				return format.Unsupported("samples of mixed sizes or types")
			}
		}
	}
	f.bits, f.kind = f.tags.number(tagBits, 1), f.tags.number(tagSampleFormat, formatUnsigned)
	f.Depth = f.bits * f.samples
	switch {
	case f.kind > formatVoid:
		return format.Unsupported("complex samples")
	case f.kind == formatFloat && f.bits != 16 && f.bits != 32 && f.bits != 64:
		return format.Unsupported(fmt.Sprintf("%d-bit floating-point samples", f.bits))
	case f.kind != formatFloat && (f.bits < 1 || f.bits > 16 && f.bits != 24 && f.bits != 32):
		return format.Unsupported(fmt.Sprintf("%d-bit samples", f.bits))
	case f.photometric == indexed && (f.bits > 16 || f.tags[tagColourMap].len() < 3):
		return format.Damaged("no usable palette")
	}
	return nil
}

func (f *File) readSubsampling() error {
	if f.spanX, f.spanY = 1, 1; f.photometric != yCbCr {
		return nil
	}
	x, y := 2, 2
	if spans := f.tags[tagSubsampling]; spans.len() == 2 {
		x, y = spans.at(0), spans.at(1)
	}
	switch {
	case f.bits != 8:
		return format.Unsupported(fmt.Sprintf("%d-bit YCbCr", f.bits))
	case x == 1 && y == 1, f.compression == compressionJPEG && f.planes == 1:
		return nil
	case min(x, y) < 1 || max(x, y) > 4:
		return format.Damaged("bad chroma subsampling")
	case f.planes > 1 || f.samples > 3 || f.predictor != predictorNone:
		return format.Unsupported("subsampled YCbCr with planes, extra samples or a predictor")
	}
	f.spanX, f.spanY = x, y
	return nil
}

// refuse names a value by a table, or else by its field and number.
func refuse(names map[int]string, what string, value int) error {
	if name, ok := names[value]; ok {
		return format.Unsupported(name)
	}
	return format.Unsupported(fmt.Sprint(what, " ", value))
}
