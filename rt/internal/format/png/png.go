package png

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image/png"
	"io"
	"iter"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

const pngSignature = "\x89PNG\r\n\x1a\n"

// A chunk is a whole PNG chunk: length, kind, body and checksum.
type chunk []byte

func (c chunk) kind() string { return string(c[4:8]) }
func (c chunk) body() []byte { return c[8 : len(c)-4] }

func (c chunk) intact() bool {
	return crc32.ChecksumIEEE(c[4:len(c)-4]) == binary.BigEndian.Uint32(c[len(c)-4:])
}

// pngChunks yields each complete chunk.
func pngChunks(data []byte) iter.Seq[chunk] {
	return func(yield func(chunk) bool) {
		for rest := data[len(pngSignature):]; len(rest) >= 12; {
			size := 12 + int64(binary.BigEndian.Uint32(rest))
			if size > int64(len(rest)) || !yield(rest[:size]) || chunk(rest).kind() == "IEND" {
				return
			}
			rest = rest[size:]
		}
	}
}

var pngChannels = map[byte]int{pngGrey: 1, pngRGB: 3, pngIndexed: 1, pngGreyAlpha: 2, pngRGBA: 4}

// A pngShape is what a file's first chunk says.
type pngShape struct {
	pngLayout
	width, height int
	interlaced    bool
}

func readPNGShape(data []byte) (shape pngShape, err error) {
	for c := range pngChunks(data) {
		body := c.body()
		if c.kind() == "CgBI" {
			return shape, png.UnsupportedError("Apple's CgBI variant")
		}
		if c.kind() != "IHDR" || len(body) != 13 {
			return shape, errors.New("it does not start with a header")
		}
		shape = pngShape{
			pngLayout: pngLayout{colourType: body[9], channels: pngChannels[body[9]], depth: int(body[8])},
			width:     int(binary.BigEndian.Uint32(body)), height: int(binary.BigEndian.Uint32(body[4:])),
			interlaced: body[12] == 1,
		}
		if !shape.valid() || min(shape.width, shape.height) < 1 || body[10]|body[11]|body[12]>>1 != 0 {
			err = errors.New("the header is not valid")
		}
		return shape, err
	}
	return shape, io.ErrUnexpectedEOF
}

func (l pngLayout) valid() bool {
	switch l.depth {
	case 1, 2, 4:
		return l.channels == 1
	case 8:
		return l.channels > 0
	}
	return l.depth == 16 && l.channels > 0 && l.colourType != pngIndexed
}

// skimPNG steps over the pixels, since EXIF may come after them.
func skimPNG(file *io.SectionReader) []byte {
	kept := []byte(pngSignature)
	start := make(chunk, 8)
	for at, size := int64(len(kept)), int64(0); start.kind() != "IEND"; at += size {
		_, err := file.ReadAt(start, at)
		if size = 12 + int64(binary.BigEndian.Uint32(start)); err != nil || at+size > file.Size() {
			break
		}
		if kind := start.kind(); kind == "IDAT" || kind == "fdAT" {
			kept = appendChunk(kept, kind, nil)
			continue
		}
		whole := make([]byte, size)
		n, _ := file.ReadAt(whole, at)
		kept = append(kept, whole[:n]...)
	}
	return kept
}

func animatedPNG(data []byte) bool {
	for c := range pngChunks(data) {
		if c.kind() == "fdAT" {
			return true
		}
	}
	return false
}

func pngHeader(data []byte) (header, error) {
	shape, err := readPNGShape(data)
	head := header{width: shape.width, height: shape.height, depth: shape.depth * shape.channels}
	head.grey = shape.colourType == pngGrey || shape.colourType == pngGreyAlpha
	var profile []byte
	for c := range pngChunks(data) {
		switch {
		case c.kind() == "eXIf" && c.intact():
			head.metadata.EXIF = bytes.Clone(bytes.TrimPrefix(c.body(), []byte(metadata.EXIFPrefix)))
		case c.kind() == "iCCP" && c.intact():
			profile = c.body()
		}
	}
	head.profile = inflateProfile(profile)
	return head, err
}

// inflateProfile returns the profile in an iCCP chunk, or nil.
func inflateProfile(body []byte) []byte {
	_, packed, _ := bytes.Cut(body, []byte{0, 0}) // the end of its name, and the method
	reader, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil
	}
	profile, err := io.ReadAll(io.LimitReader(reader, int64(maxProfileSize)+1))
	if err != nil {
		return nil
	}
	return profile
}

func pngMetadata(metadata bitmap.Metadata) (out []byte) {
	if len(metadata.EXIF) > 0 {
		out = appendChunk(out, "eXIf", metadata.EXIF)
	}
	return out
}

func appendChunk(out []byte, kind string, body []byte) []byte {
	out = binary.BigEndian.AppendUint32(slices.Grow(out, 12+len(body)), uint32(len(body)))
	start := len(out)
	out = append(append(out, kind...), body...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start:]))
}
