package bmp

import (
	"cmp"
	"encoding/binary"
	"fmt"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

// The sizes of the headers. OS/2 2.x cuts its own anywhere from 16 to 64 bytes.
const (
	fileHeaderSize = 14
	coreSize       = 12
	infoSize       = 40
	v3Size         = 56
	os2Size        = 64
	v5Size         = 124
)

// The values of the compression field.
const (
	plain = iota
	rle8
	rle4
	bitFields // Huffman coding, at 1 bit
	holdsJPEG // RLE24, at 24 bits
	holdsPNG
	alphaBitFields
)

// densityAt is where a header has its pixels to the metre, across and down.
const densityAt = 24

const embeddedProfile = "DEBM" // "MBED", as a little-endian number

var le = binary.LittleEndian

// mostHead is more than any header, with its masks and its palette.
const mostHead, mostProfile = 1<<16 + 2<<10, 16 << 20

// A decoder is a file whose headers have been read.
type decoder struct {
	format.Header
	file format.File
	head []byte // its start

	compression uint32
	topDown     bool
	masks       [4]uint32 // red, green, blue, alpha
	colours     int64     // how many the palette claims
	entrySize   int
	paletteAt   int64
	pixelsAt    int64
}

func (d *decoder) parse() (err error) {
	if d.head, err = d.file.Bytes(nil, nil, 0, mostHead); len(d.head) < fileHeaderSize+coreSize {
		return cmp.Or(err, format.ErrTruncated)
	}
	d.pixelsAt, d.entrySize = int64(le.Uint32(d.head[10:])), 4
	size := int64(le.Uint32(d.head[fileHeaderSize:]))
	if size != coreSize && size < 16 || size >= 1<<16 {
		return format.Damaged(fmt.Sprintf("a header of %d bytes", size))
	}
	if d.paletteAt = fileHeaderSize + size; d.paletteAt > int64(len(d.head)) {
		return format.ErrTruncated
	}
	info := make([]byte, v5Size) // fields that a header lacks read as zero
	copy(info, d.head[fileHeaderSize:d.paletteAt])
	if size == coreSize {
		d.Width, d.Height, d.Depth = int(le.Uint16(info[4:])), int(le.Uint16(info[6:])), int(le.Uint16(info[10:]))
		d.entrySize = 3
	} else if err := d.readInfo(info); err != nil {
		return err
	}
	if d.Width <= 0 || d.Height <= 0 {
		return format.Damaged(fmt.Sprintf("a size of %d by %d", d.Width, d.Height))
	}
	if err := d.checkCoding(); err != nil {
		return err
	}
	return d.readMasks(size)
}

func (d *decoder) readInfo(info []byte) (err error) {
	d.Width, d.Height = int(int32(le.Uint32(info[4:]))), int(int32(le.Uint32(info[8:])))
	if d.Height < 0 {
		d.Height, d.topDown = -d.Height, true
	}
	d.Depth, d.compression, d.colours = int(le.Uint16(info[14:])), le.Uint32(info[16:]), int64(le.Uint32(info[32:]))
	if x, y := le.Uint32(info[densityAt:]), le.Uint32(info[densityAt+4:]); min(int32(x), int32(y)) > 0 {
		d.Metadata.Density = metadata.PerMetre(x, y)
	}
	at, size := fileHeaderSize+int64(le.Uint32(info[112:])), int64(le.Uint32(info[116:]))
	if string(info[56:60]) == embeddedProfile && at+size <= d.file.Size() {
		d.Profile, err = d.file.Bytes(nil, nil, at, min(size, mostProfile))
	}
	return err
}

func (d *decoder) runLength() bool {
	return d.compression == rle8 && d.Depth == 8 || d.compression == rle4 && d.Depth == 4 ||
		d.compression == holdsJPEG && d.Depth == 24
}

func (d *decoder) masked() bool { return d.compression == bitFields || d.compression == alphaBitFields }

func (d *decoder) checkCoding() error {
	switch {
	case d.runLength(), d.masked() && (d.Depth == 16 || d.Depth == 24 || d.Depth == 32):
		return nil
	case d.compression == bitFields && d.Depth == 1:
		return format.Unsupported("OS/2 Huffman compression")
	case d.compression == holdsJPEG:
		return format.Unsupported("embedded JPEG")
	case d.compression == holdsPNG:
		return format.Unsupported("embedded PNG")
	case d.compression != plain:
		return format.Unsupported(fmt.Sprintf("compression %d at %d bits a pixel", d.compression, d.Depth))
	}
	switch d.Depth {
	case 1, 2, 4, 8, 16, 24, 32:
		return nil
	}
	return format.Unsupported(fmt.Sprintf("%d bits a pixel", d.Depth))
}

// readMasks finds the bit fields, which follow a header that is too short to hold them.
func (d *decoder) readMasks(headerSize int64) error {
	if !d.masked() {
		d.masks = [4]uint32{0xff0000, 0xff00, 0xff, 0xff000000}
		if d.Depth == 16 {
			d.masks = [4]uint32{0x7c00, 0x3e0, 0x1f}
		}
		return nil
	}
	at, count := int64(fileHeaderSize+infoSize), int64(3)
	if headerSize == os2Size {
		at = d.paletteAt
	}
	if d.compression == alphaBitFields || headerSize >= v3Size && headerSize != os2Size {
		count = 4
	}
	if d.paletteAt = max(d.paletteAt, at+4*count); d.paletteAt > int64(len(d.head)) {
		return format.ErrTruncated
	}
	for i := range count {
		d.masks[i] = le.Uint32(d.head[at+4*i:])
	}
	if d.masks[0]|d.masks[1]|d.masks[2] == 0 {
		return format.Damaged("empty bit fields")
	}
	return nil
}
