// Package webp reads and writes WebP files.
//
// The container, alpha, colour conversion and both encoders are here; x/image
// decodes the two bitstreams. The encoders use integers alone, so a picture
// gives the same bytes on every machine.
package webp

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"iter"
)

const (
	fileHeader  = 12
	chunkHeader = 8
	frameHeader = 16 // of an ANMF chunk

	// The flags of a VP8X chunk.
	hasEXIF  = 0x08
	hasAlpha = 0x10

	losslessMark = 0x2f
	lossyMark    = "\x9d\x01\x2a"
)

var le = binary.LittleEndian

// A File is the outline of a WebP file.
type File struct {
	Width, Height int // of the canvas
	Alpha         bool
	Frames        int    // 0 for a still picture
	EXIF          []byte // a TIFF structure
	Profile       []byte // ICC

	first     frame
	truncated bool
}

// A frame is a picture and its place on the canvas.
type frame struct {
	left, top              int
	lossy, alpha, lossless []byte
}

// Parse reads a file's outline. It needs only the start of each picture.
func Parse(data []byte) (File, error) {
	if len(data) < fileHeader {
		return File{}, io.ErrUnexpectedEOF
	}
	end := chunkHeader + int64(le.Uint32(data[4:]))
	f := File{truncated: end > int64(len(data))+1} // some writers omit the last padding
	for name, body := range chunks(data[fileHeader:max(fileHeader, min(end, int64(len(data))))]) {
		switch {
		case name == "VP8X" && len(body) >= 10:
			f.Alpha, f.Width, f.Height = body[0]&hasAlpha != 0, uint24(body[4:])+1, uint24(body[7:])+1
		case name == "EXIF":
			f.EXIF = bytes.TrimPrefix(body, []byte("Exif\x00\x00"))
		case name == "ICCP":
			f.Profile = body
		case name == "ANMF" && len(body) >= frameHeader:
			if f.Frames++; f.Frames == 1 {
				f.first = frame{left: 2 * uint24(body), top: 2 * uint24(body[3:])}
				for name, body := range chunks(body[frameHeader:]) {
					f.first.take(name, body)
				}
			}
		default:
			f.first.take(name, body)
		}
	}
	if f.Width > 0 {
		return f, nil
	}
	var err error
	if f.Width, f.Height, err = f.first.size(); err != nil && f.truncated {
		err = io.ErrUnexpectedEOF
	}
	f.Alpha = err == nil && f.first.lossless != nil && f.first.lossless[4]&0x10 != 0
	return f, err
}

// take keeps a chunk that is part of the frame's picture.
func (f *frame) take(name string, body []byte) {
	if f.lossy != nil || f.lossless != nil {
		return
	}
	switch name {
	case "ALPH":
		f.alpha = body
	case "VP8 ":
		f.lossy = body
	case "VP8L":
		f.lossless = body
	}
}

// size returns the size that the frame's bitstream gives.
func (f *frame) size() (width, height int, err error) {
	const side = 1<<14 - 1
	switch {
	case len(f.lossless) >= 5 && f.lossless[0] == losslessMark:
		both := int(le.Uint32(f.lossless[1:]))
		width, height = both&side+1, both>>14&side+1
	case len(f.lossy) >= 10 && f.lossy[0]&1 == 0 && string(f.lossy[3:6]) == lossyMark:
		width, height = int(le.Uint16(f.lossy[6:])&side), int(le.Uint16(f.lossy[8:])&side)
	}
	if width == 0 || height == 0 {
		return 0, 0, errors.New("it holds no picture")
	}
	return width, height, nil
}

// chunks yields names and bodies. The last body may be cut short.
func chunks(data []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for len(data) >= chunkHeader {
			size := int(min(int64(le.Uint32(data[4:])), int64(len(data)-chunkHeader)))
			if !yield(string(data[:4]), data[chunkHeader:][:size]) {
				return
			}
			data = data[min(len(data), chunkHeader+size+size&1):]
		}
	}
}

// Skim returns a file without the bulk of its pictures, which Parse can read.
func Skim(file *io.SectionReader) []byte {
	var kept []byte
	var head [chunkHeader]byte
	for at := int64(fileHeader); ; {
		if n, _ := file.ReadAt(head[:], at); n < len(head) {
			return wrap(kept)
		}
		at += chunkHeader
		name, size := string(head[:4]), min(int64(le.Uint32(head[4:])), file.Size()-at)
		wanted := min(size, 2*frameHeader)
		if name == "EXIF" {
			wanted = size
		}
		body := make([]byte, wanted)
		n, _ := file.ReadAt(body, at)
		kept = appendChunk(kept, name, body[:n])
		at += size + size&1
	}
}

func appendChunk(dst []byte, name string, body []byte) []byte {
	dst = le.AppendUint32(append(dst, name...), uint32(len(body)))
	return append(append(dst, body...), make([]byte, len(body)&1)...)
}

// wrap makes a file of some chunks.
func wrap(chunks []byte) []byte { return appendChunk(nil, "RIFF", append([]byte("WEBP"), chunks...)) }

func uint24(b []byte) int { return int(b[0]) | int(b[1])<<8 | int(b[2])<<16 }

func appendUint24(dst []byte, n int) []byte { return append(dst, byte(n), byte(n>>8), byte(n>>16)) }
