package batch

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// checkWhole raises the fault that loading would, if the photo's file is half copied.
// Decoding costs many times what copying does, so it is left to files that look wrong.
func (p *Photo) checkWhole(file format.File) {
	if looksWhole(file, p.file.header.Format) {
		return
	}
	// Warnings tell what decoding leaves out or makes up, and a copy does neither.
	quiet := p.job.env.Child(io.Discard, func(string) {})
	caught := fault.Catch(func() { decodeAll(codec.DecodeFile(quiet, describe(p.path), file, new(place.Place))) })
	if caught != nil && !isUnsupported(caught) {
		panic(caught)
	}
}

// decodeAll finds any damage in an image's file, and holds none of its pixels.
func decodeAll(img *raster.Image) { bitmap.Read(raster.Resize(img, 1, 1, "linear")) }

// isUnsupported reports whether a fault is that of a sound file.
func isUnsupported(err error) bool {
	_, ok := errors.AsType[format.Unsupported](err)
	return ok
}

// looksWhole reports whether a file has its format's ending, and none of the zeros that
// stand where a copy has not reached. The other formats have no ending that is sure.
func looksWhole(file format.File, name option.Format) bool {
	switch name {
	case option.JPEG:
		return holds(file, file.Size()-2, "\xff\xd9") && !hasHole(file, pastMetadata(file))
	case option.PNG:
		return holds(file, file.Size()-8, "IEND\xae\x42\x60\x82") && !hasHole(file, 0)
	case option.WebP:
		size := binary.LittleEndian.AppendUint32(nil, uint32(file.Size()-8))
		return holds(file, 4, string(size)) && !holds(file, file.Size()-4, "\x00\x00\x00\x00") && !hasHole(file, 0)
	}
	return false
}

func holds(file format.File, offset int64, mark string) bool {
	data, err := file.Bytes(nil, nil, offset, int64(len(mark)))
	return err == nil && string(data) == mark
}

// pastMetadata returns where a JPEG file's leading APPn segments end. Cameras pad them with zeros.
func pastMetadata(file format.File) int64 {
	for offset := int64(2); ; {
		head, err := file.Bytes(nil, nil, offset, 4)
		if err != nil || len(head) < 4 || head[0] != 0xff || head[1]&0xf0 != 0xe0 {
			return offset
		}
		offset += 2 + int64(binary.BigEndian.Uint16(head[2:]))
	}
}

// hasHole reports whether a sector from an offset on is all zeros, or cannot be read.
func hasHole(file format.File, offset int64) bool {
	const sector, chunk = 512, 64 << 10
	var zeros [sector]byte
	var buffer []byte
	for offset += -offset & (sector - 1); offset < file.Size(); offset += chunk {
		data, err := file.Bytes(nil, &buffer, offset, chunk)
		if err != nil {
			return true
		}
		for ; len(data) >= sector; data = data[sector:] {
			if bytes.Equal(data[:sector], zeros[:]) {
				return true
			}
		}
	}
	return false
}
