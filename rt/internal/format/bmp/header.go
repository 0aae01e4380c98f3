// Package bmp reads and writes Windows and OS/2 bitmap files.
package bmp

import (
	"encoding/binary"
	"fmt"

	"github.com/imagen2go/imagen2go/rt/internal/format"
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

const embeddedProfile = "DEBM" // "MBED", as a little-endian number

var le = binary.LittleEndian

// A File is a BMP file whose headers have been read.
type File struct {
	Width, Height int
	Depth         int    // bits for each pixel
	Profile       []byte // part of the file's data

	data        []byte
	compression uint32
	topDown     bool
	masks       [4]uint32 // red, green, blue, alpha
	colours     int64     // how many the palette claims
	entrySize   int
	paletteAt   int64
	pixelsAt    int64
}

// Recognise reports whether data starts as a BMP file does.
func Recognise(data []byte) bool {
	if len(data) < 2 || string(data[:2]) != "BM" {
		return false
	}
	// Text can start with those letters too, but has no zeros for the header's size.
	return len(data) < fileHeaderSize+4 || le.Uint32(data[fileHeaderSize:]) < 1<<16
}

// Parse reads the headers. With an error, it still gives the size if it got that far.
func Parse(data []byte) (File, error) {
	if len(data) < fileHeaderSize+coreSize {
		return File{}, format.ErrTruncated
	}
	f := File{data: data, pixelsAt: int64(le.Uint32(data[10:])), entrySize: 4}
	size := int64(le.Uint32(data[fileHeaderSize:]))
	if size != coreSize && size < 16 {
		return f, format.Damaged(fmt.Sprintf("a header of %d bytes", size))
	}
	if f.paletteAt = fileHeaderSize + size; f.paletteAt > int64(len(data)) {
		return f, format.ErrTruncated
	}
	info := make([]byte, v5Size) // fields that a header lacks read as zero
	copy(info, data[fileHeaderSize:f.paletteAt])
	if size == coreSize {
		f.Width, f.Height, f.Depth = int(le.Uint16(info[4:])), int(le.Uint16(info[6:])), int(le.Uint16(info[10:]))
		f.entrySize = 3
	} else {
		f.readInfo(info)
	}
	if f.Width <= 0 || f.Height <= 0 {
		return f, format.Damaged(fmt.Sprintf("a size of %d by %d", f.Width, f.Height))
	}
	if err := f.checkCoding(); err != nil {
		return f, err
	}
	return f, f.readMasks(size)
}

func (f *File) readInfo(info []byte) {
	f.Width, f.Height = int(int32(le.Uint32(info[4:]))), int(int32(le.Uint32(info[8:])))
	if f.Height < 0 {
		f.Height, f.topDown = -f.Height, true
	}
	f.Depth, f.compression, f.colours = int(le.Uint16(info[14:])), le.Uint32(info[16:]), int64(le.Uint32(info[32:]))
	from := fileHeaderSize + int64(le.Uint32(info[112:]))
	if to := from + int64(le.Uint32(info[116:])); string(info[56:60]) == embeddedProfile && to <= int64(len(f.data)) {
		f.Profile = f.data[from:to]
	}
}

func (f *File) runLength() bool {
	return f.compression == rle8 && f.Depth == 8 || f.compression == rle4 && f.Depth == 4 ||
		f.compression == holdsJPEG && f.Depth == 24
}

func (f *File) masked() bool { return f.compression == bitFields || f.compression == alphaBitFields }

func (f *File) checkCoding() error {
	switch {
	case f.runLength(), f.masked() && (f.Depth == 16 || f.Depth == 24 || f.Depth == 32):
		return nil
	case f.compression == bitFields && f.Depth == 1:
		return format.Unsupported("OS/2 Huffman compression")
	case f.compression == holdsJPEG:
		return format.Unsupported("embedded JPEG")
	case f.compression == holdsPNG:
		return format.Unsupported("embedded PNG")
	case f.compression != plain:
		return format.Unsupported(fmt.Sprintf("compression %d at %d bits a pixel", f.compression, f.Depth))
	}
	switch f.Depth {
	case 1, 2, 4, 8, 16, 24, 32:
		return nil
	}
	return format.Unsupported(fmt.Sprintf("%d bits a pixel", f.Depth))
}

// readMasks finds the bit fields, which follow a header that is too short to hold them.
func (f *File) readMasks(headerSize int64) error {
	if !f.masked() {
		f.masks = [4]uint32{0xff0000, 0xff00, 0xff, 0xff000000}
		if f.Depth == 16 {
			f.masks = [4]uint32{0x7c00, 0x3e0, 0x1f}
		}
		return nil
	}
	at, count := int64(fileHeaderSize+infoSize), int64(3)
	if headerSize == os2Size {
		at = f.paletteAt
	}
	if f.compression == alphaBitFields || headerSize >= v3Size && headerSize != os2Size {
		count = 4
	}
	if f.paletteAt = max(f.paletteAt, at+4*count); f.paletteAt > int64(len(f.data)) {
		return format.ErrTruncated
	}
	for i := range count {
		f.masks[i] = le.Uint32(f.data[at+4*i:])
	}
	if f.masks[0]|f.masks[1]|f.masks[2] == 0 {
		return format.Damaged("empty bit fields")
	}
	return nil
}
