package format

import (
	"bytes"
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/option"
)

// A copy that stops halfway leaves a file that is cut off, or that has zeros for the rest.
// Decoding a part of the first frame would not notice.

// An Ending is what a file's structure says of that.
type Ending int

const (
	Whole      Ending = iota
	Doubtful          // only decoding all of the first frame can tell
	FramesLost        // in whole or in part, after the first
)

// Sector is the least that a disk writes.
const Sector = 512

// Ending is quick for a file that ends as it should, unless it has to be thorough.
func (f File) Ending(name option.Format, thorough bool) Ending {
	if !thorough && f.EndsWell(name) && (name != option.WebP || !f.EndsInZeros(4)) {
		return Whole
	}
	ending := Doubtful
	if follow := Linked[name].Ending; follow != nil {
		ending = follow(f)
	} else if f.EndsWell(name) {
		ending = Whole
	}
	if ending == Whole && thorough && f.hasHole(name) {
		return Doubtful
	}
	return ending
}

// EndsWell reports whether a file has its format's last bytes, or the size that its first
// bytes give. TIFF and ICO files have neither.
func (f File) EndsWell(name option.Format) bool {
	size := func(n int64) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(n))) }
	switch name {
	case option.JPEG:
		return f.holds(f.size-2, "\xff\xd9")
	case option.PNG:
		return f.holds(f.size-8, "IEND\xae\x42\x60\x82")
	case option.GIF:
		return f.holds(f.size-2, "\x00;")
	case option.WebP:
		return f.holds(4, size(f.size-8))
	case option.BMP:
		return f.holds(2, size(f.size))
	case option.PDF:
		return f.holds(f.size-6, "%%EOF\n")
	}
	return false
}

// EndsInZeros reports whether the last n bytes are.
func (f File) EndsInZeros(n int64) bool { return f.holds(f.size-n, string(make([]byte, n))) }

func (f File) holds(offset int64, mark string) bool {
	data, err := f.Bytes(nil, nil, offset, int64(len(mark)))
	return err == nil && string(data) == mark
}

// FirstScan returns where a JPEG file's leading segments end. They can hold a whole
// thumbnail, and cameras pad them with zeros.
func (f File) FirstScan() int64 {
	const startOfScan = 0xda
	for offset := int64(2); ; {
		head, err := f.Bytes(nil, nil, offset, 4)
		if err != nil || len(head) < 4 || head[0] != 0xff || head[1] == startOfScan {
			return offset
		}
		if head[1] == 0xff { // a fill byte
			offset++
		} else {
			offset += 2 + int64(binary.BigEndian.Uint16(head[2:]))
		}
	}
}

// hasHole reports whether a sector is all zeros where that is unusual, or cannot be read.
func (f File) hasHole(name option.Format) bool {
	const chunk = 64 << 10
	var offset int64
	switch name {
	case option.BMP, option.GIF, option.TIFF, option.ICO:
		return false
	case option.JPEG:
		offset = f.FirstScan()
	}
	var zeros [Sector]byte
	var buffer []byte
	for offset += -offset & (Sector - 1); offset < f.size; offset += chunk {
		data, err := f.Bytes(nil, &buffer, offset, chunk)
		if err != nil {
			return true
		}
		for ; len(data) >= Sector; data = data[Sector:] {
			if bytes.Equal(data[:Sector], zeros[:]) {
				return true
			}
		}
	}
	return false
}
