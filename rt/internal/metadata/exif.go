package metadata

import (
	"bytes"
	"encoding/binary"
)

// Only the few EXIF fields that describe how pixels are stored are read and
// corrected. Whatever is damaged counts as absent.

// EXIFPrefix precedes EXIF in a JPEG segment, and by mistake in some other files.
const EXIFPrefix = "Exif\x00\x00"

const (
	tagInteropIndex     = 0x0001
	tagWidth            = 0x0100
	tagHeight           = 0x0101
	tagOrientation      = 0x0112
	tagThumbnailOffset  = 0x0201
	tagThumbnailLength  = 0x0202
	tagPhotoDirectory   = 0x8769
	tagColourSpace      = 0xa001
	tagPhotoWidth       = 0xa002
	tagPhotoHeight      = 0xa003
	tagInteropDirectory = 0xa005

	spaceSRGB = 1

	typeText  = 2
	typeShort = 3
	typeLong  = 4
	entrySize = 12
)

// refreshEXIF returns a copy of data that is true of an upright picture of the
// given size, or nil if data is not EXIF. The preview goes, since it would show
// the picture as it was before any edit.
func refreshEXIF(data []byte, width, height int, _ Density) []byte {
	main := root(bytes.Clone(data))
	if main.entries == nil {
		return nil
	}
	photo := main.at(main.get(tagPhotoDirectory))
	main.set(tagOrientation, 1)
	main.set(tagWidth, uint32(width))
	main.set(tagHeight, uint32(height))
	photo.set(tagPhotoWidth, uint32(width))
	photo.set(tagPhotoHeight, uint32(height))
	return main.withoutPreview()
}

// exifInSRGB returns a copy of data that is true of pixels converted to sRGB.
func exifInSRGB(data []byte) []byte {
	main := root(bytes.Clone(data))
	photo := main.at(main.get(tagPhotoDirectory))
	photo.set(tagColourSpace, spaceSRGB)
	// Cameras mark Adobe RGB with R03, and sRGB with R98.
	index := photo.at(photo.get(tagInteropDirectory)).entry(tagInteropIndex, typeText)
	if index != nil && string(index[8:]) == "R03\x00" {
		copy(index[8:], "R98")
	}
	return main.data
}

// EXIFDensity returns the density that the EXIF gives.
func (m Metadata) EXIFDensity() Density {
	main := root(m.EXIF)
	fraction := func(tag uint16) float64 {
		entry := main.entry(tag, 5)
		if entry == nil || int64(main.order.Uint32(entry[8:]))+8 > int64(len(m.EXIF)) {
			return 0
		}
		value := m.EXIF[main.order.Uint32(entry[8:]):]
		return float64(main.order.Uint32(value)) / float64(max(main.order.Uint32(value[4:]), 1))
	}
	scale := map[uint32]float64{0: 1, 2: 1, 3: 2.54}[main.get(0x128)]
	if d := (Density{scale * fraction(0x11a), scale * fraction(0x11b)}); d.X > 0 && d.Y > 0 {
		return d
	}
	return Density{}
}

// DeclaresAdobeRGB reports whether the EXIF says that the pixels are in Adobe RGB.
func (m Metadata) DeclaresAdobeRGB() bool {
	main := root(m.EXIF)
	photo := main.at(main.get(tagPhotoDirectory))
	index := photo.at(photo.get(tagInteropDirectory)).entry(tagInteropIndex, typeText)
	return photo.get(tagColourSpace) != spaceSRGB && index != nil && string(index[8:]) == "R03\x00"
}

// FitEXIF returns valid EXIF of at most so many bytes, or nil. It tells dropped, which may be nil, what it leaves out.
func FitEXIF(data []byte, most int, dropped func(what string)) []byte {
	if len(data) <= most {
		return data
	}
	if dropped != nil {
		dropped("the EXIF")
	}
	return nil
}

// EssentialEXIF returns only what is needed to show the same pixels, or nil if nothing is.
func EssentialEXIF(data []byte) []byte {
	orientation := root(data).get(tagOrientation)
	if orientation < 2 || orientation > 8 {
		return nil
	}
	return append([]byte("II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00"), byte(orientation), 0, 0, 0, 0, 0, 0, 0)
}

// A directory is a list of fields in a TIFF structure.
type directory struct {
	data    []byte // the whole structure
	order   binary.ByteOrder
	entries []byte
	link    []byte // the offset of the next directory, if there is room for one
}

func root(data []byte) directory {
	d := directory{data: data}
	switch {
	case len(data) < 8:
		return d
	case string(data[:4]) == "II*\x00":
		d.order = binary.LittleEndian
	case string(data[:4]) == "MM\x00*":
		d.order = binary.BigEndian
	default:
		return d
	}
	return d.at(d.order.Uint32(data[4:]))
}

// at returns another directory of the same structure.
func (d directory) at(offset uint32) directory {
	found := directory{data: d.data, order: d.order}
	if offset < 8 || int64(offset)+2 > int64(len(d.data)) {
		return found
	}
	rest := d.data[offset+2:]
	size := entrySize * min(int(d.order.Uint16(d.data[offset:])), len(rest)/entrySize)
	found.entries = rest[:size]
	if len(rest) >= size+4 {
		found.link = rest[size : size+4]
	}
	return found
}

// entry returns the entry of a field of the given type, or nil.
func (d directory) entry(tag, kind uint16) []byte {
	for rest := d.entries; len(rest) > 0; rest = rest[entrySize:] {
		if d.order.Uint16(rest) == tag && d.order.Uint16(rest[2:]) == kind {
			return rest[:entrySize]
		}
	}
	return nil
}

// find returns the entry of a field that holds an integer, or nil.
func (d directory) find(tag uint16) (entry []byte, short bool) {
	if entry = d.entry(tag, typeShort); entry != nil {
		return entry, true
	}
	return d.entry(tag, typeLong), false
}

func (d directory) get(tag uint16) uint32 {
	switch entry, short := d.find(tag); {
	case entry == nil:
		return 0
	case short:
		return uint32(d.order.Uint16(entry[8:]))
	default:
		return d.order.Uint32(entry[8:])
	}
}

// set changes a field, if it is there.
func (d directory) set(tag uint16, value uint32) {
	switch entry, short := d.find(tag); {
	case entry == nil:
	case short && value <= 0xffff:
		d.order.PutUint16(entry[8:], uint16(value))
	default:
		d.order.PutUint16(entry[2:], typeLong)
		d.order.PutUint32(entry[8:], value)
	}
}

// withoutPreview unlinks the directory after d and erases its picture. Nothing
// moves, because makers' notes hold offsets that only the maker can correct.
func (d directory) withoutPreview() []byte {
	if d.link == nil {
		return d.data
	}
	preview := d.at(d.order.Uint32(d.link))
	clear(d.link)
	start := int64(preview.get(tagThumbnailOffset))
	end := min(start+int64(preview.get(tagThumbnailLength)), int64(len(d.data)))
	if start >= end || !bytes.HasPrefix(d.data[start:], []byte("\xff\xd8")) {
		return d.data
	}
	if len(bytes.TrimRight(d.data[end:], "\x00")) == 0 {
		return d.data[:start]
	}
	clear(d.data[start:end])
	return d.data
}
