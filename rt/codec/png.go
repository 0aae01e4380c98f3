package codec

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/crc32"
	"image/png"
	"io"
	"iter"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/exif"
	"github.com/imagen2go/imagen2go/rt/internal/resample"
)

const pngSignature = "\x89PNG\r\n\x1a\n"

// A chunk is a whole PNG chunk: length, kind, body and checksum.
type chunk []byte

func (c chunk) kind() string { return string(c[4:8]) }
func (c chunk) body() []byte { return c[8 : len(c)-4] }

func (c chunk) intact() bool {
	return crc32.ChecksumIEEE(c[4:len(c)-4]) == binary.BigEndian.Uint32(c[len(c)-4:])
}

// drawn reports whether the pixels depend on the chunk.
func (c chunk) drawn() bool { return c[4]&0x20 == 0 || c.kind() == "tRNS" }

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

// pngPicture reads a file without its damaged metadata: image/png would refuse
// the whole picture for one bad checksum.
func pngPicture(data []byte) io.Reader {
	var parts []io.Reader
	from, at := 0, len(pngSignature)
	for c := range pngChunks(data) {
		if !c.drawn() && !c.intact() {
			parts, from = append(parts, bytes.NewReader(data[from:at])), at+len(c)
		}
		at += len(c)
	}
	return io.MultiReader(append(parts, bytes.NewReader(data[from:]))...)
}

var pngChannels = map[byte]int{pngGrey: 1, pngRGB: 3, pngIndexed: 1, pngGreyAlpha: 2, pngRGBA: 4}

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
	var head header
	var profile []byte
	for c := range pngChunks(data) {
		switch {
		case c.kind() == "IHDR" && c.intact() && len(c.body()) >= 10 && head.width == 0:
			// DecodeConfig withholds a size that it could not allocate.
			head.width, head.height = int(binary.BigEndian.Uint32(c.body())), int(binary.BigEndian.Uint32(c.body()[4:]))
			head.depth = int(c.body()[8]) * pngChannels[c.body()[9]]
		case c.kind() == "eXIf" && c.intact():
			head.metadata.EXIF = bytes.Clone(bytes.TrimPrefix(c.body(), []byte(exif.Prefix)))
		case c.kind() == "iCCP" && c.intact():
			profile = c.body()
		}
	}
	head.metadata.Profile = inflateProfile(profile)
	_, err := png.DecodeConfig(pngPicture(data))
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

func decodePNG(data []byte) (resample.Picture, error) {
	return pictureOf(png.Decode(pngPicture(data)))
}

func pngMetadata(metadata bitmap.Metadata) (out []byte) {
	if len(metadata.Profile) > 0 {
		body := bytes.NewBufferString("ICC profile\x00\x00")
		packer := zlib.NewWriter(body)
		// Writing to memory cannot fail.
		_, _ = packer.Write(metadata.Profile)
		_ = packer.Close()
		out = appendChunk(out, "iCCP", body.Bytes())
	}
	if len(metadata.EXIF) > 0 {
		out = appendChunk(out, "eXIf", metadata.EXIF)
	}
	return out
}

func appendChunk(out []byte, kind string, body []byte) []byte {
	out = binary.BigEndian.AppendUint32(out, uint32(len(body)))
	start := len(out)
	out = append(append(out, kind...), body...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start:]))
}
