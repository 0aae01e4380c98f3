package webp

import (
	"bytes"
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

const (
	fileHeader   = 12
	chunkHeader  = riff.ChunkHeader
	canvasHeader = 10 // the body of a VP8X chunk
	frameHeader  = 16 // of an ANMF chunk

	losslessHeaderSize = 5

	// Some writers count a header or two too few, or too many, in the size of the file.
	mostMiscounted = 32

	// The flags of a VP8X chunk.
	hasXMP   = 0x04
	hasEXIF  = 0x08
	hasAlpha = 0x10

	losslessMark = 0x2f
	lossyMark    = "\x9d\x01\x2a"

	errNoPicture = format.Damaged("it holds no picture")
	errVersion   = format.Damaged("its lossless picture has an unknown version")
)

var le = binary.LittleEndian

// An outline is what a file holds, and where.
type outline struct {
	width, height      int // of the canvas
	alpha              bool
	frames             int // 0 for a still picture
	plays              int
	body               riff.Section // all of its chunks
	exif, xmp, profile []byte
	first              frame
	truncated          bool
}

// A frame is a picture and its place on the canvas.
type frame struct {
	left, top      int
	width, height  int        // as the bitstream gives them, or 0
	picture, alpha riff.Chunk // without a name if there is none
	delay          int
	flags          byte  // of its ANMF chunk
	version        uint8 // of a lossless bitstream
	hintsAlpha     bool  // a lossless bitstream says so, though it need not be true
}

// parse reads a file's outline. It needs only the start of each picture.
func parse(file format.File) (outline, error) {
	head, rest, err := riff.Whole(file).Head(fileHeader)
	if err != nil {
		return outline{}, err
	} else if len(head) < fileHeader {
		return outline{}, format.ErrTruncated
	}
	end := chunkHeader + int64(le.Uint32(head[4:]))
	if end <= fileHeader || end < file.Size() && file.Size()-end <= mostMiscounted {
		end = file.Size()
	}
	body, _ := rest.Cut(end - fileHeader)
	o := outline{body: body, truncated: end > file.Size()+1 && (end > file.Size()+mostMiscounted || !body.IsWhole())} // some omit the last padding
	if err := takeAll(body, o.take); err != nil || o.width > 0 {
		return o, err
	}
	o.width, o.height, o.alpha = o.first.width, o.first.height, o.first.hintsAlpha
	switch {
	case o.width > 0:
		return o, nil
	case o.truncated:
		return o, format.ErrTruncated
	}
	return o, errNoPicture
}

func takeAll(s riff.Section, take func(riff.Chunk) error) error {
	for chunk, err := range s.Chunks() {
		if err == nil {
			err = take(chunk)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (o *outline) take(chunk riff.Chunk) (err error) {
	switch {
	case chunk.Name == "VP8X" && chunk.Size() >= canvasHeader:
		head, _, err := chunk.Head(canvasHeader)
		if err != nil {
			return err
		}
		o.alpha, o.width, o.height = head[0]&hasAlpha != 0, uint24(head[4:])+1, uint24(head[7:])+1
	case chunk.Name == "EXIF":
		o.exif, err = chunk.Bytes(nil, nil)
		o.exif = bytes.TrimPrefix(o.exif, []byte(metadata.EXIFPrefix))
	case chunk.Name == "XMP ":
		o.xmp, err = chunk.Bytes(nil, nil)
	case chunk.Name == "ICCP":
		o.profile, err = chunk.Bytes(nil, nil)
	case chunk.Name == "ANMF" && chunk.Size() >= frameHeader:
		if o.frames++; o.frames == 1 {
			o.first, err = readFrame(chunk)
		}
	case chunk.Name == "ANIM":
		var head []byte
		if head, _, err = chunk.Head(6); len(head) == 6 {
			o.plays = int(le.Uint16(head[4:]))
		}
	default:
		return o.first.take(chunk)
	}
	return err
}

func (o *outline) metadata() metadata.Metadata {
	m := metadata.Metadata{EXIF: o.exif, XMP: o.xmp, Playback: metadata.Playback{Delay: o.first.delay, Plays: o.plays}}
	m.SettleDensity()
	return m
}

// take keeps a chunk that is part of the frame's picture.
func (f *frame) take(chunk riff.Chunk) error {
	switch {
	case f.picture.Name != "":
	case chunk.Name == "ALPH":
		f.alpha = chunk
	case chunk.Name == "VP8 " || chunk.Name == "VP8L":
		f.picture = chunk
		return f.readSize()
	}
	return nil
}

func (f *frame) lossless() bool { return f.picture.Name == "VP8L" }

func (f *frame) readSize() error {
	const side = 1<<14 - 1
	head, _, err := f.picture.Head(10)
	switch {
	case f.lossless() && len(head) >= losslessHeaderSize && head[0] == losslessMark:
		both := int(le.Uint32(head[1:]))
		f.width, f.height, f.hintsAlpha = both&side+1, both>>14&side+1, head[4]&0x10 != 0
		f.version = head[4] >> 5
	case !f.lossless() && len(head) >= 10 && head[0]&1 == 0 && string(head[3:6]) == lossyMark:
		if width, height := int(le.Uint16(head[6:])&side), int(le.Uint16(head[8:])&side); width > 0 && height > 0 {
			f.width, f.height = width, height
		}
	}
	return err
}

func uint24(b []byte) int { return int(b[0]) | int(b[1])<<8 | int(b[2])<<16 }
