package tiff

import (
	"bytes"
	"encoding/binary"
	"io"
	"maps"
	"slices"

	"github.com/klauspost/compress/zlib"

	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const stripSize = 256 << 10 // before compression

// Encode writes 8-bit RGB with Deflate and the predictor, with alpha unless
// pixels.Opaque is set.
func Encode(w io.Writer, pixels pixel.Grid) error {
	samples := 4
	if pixels.Opaque {
		samples = 3
	}
	rows := min(max(stripSize/(samples*pixels.Width), 1), pixels.Height)
	tags := entries{
		tagWidth: longs(pixels.Width), tagHeight: longs(pixels.Height), tagRowsPerStrip: longs(rows),
		tagSamples: shorts(samples), tagBits: shorts(slices.Repeat([]int{8}, samples)...),
		tagPhotometric: shorts(rgb), tagPlanar: shorts(1),
		tagCompression: shorts(compressionDeflate), tagPredictor: shorts(predictorHorizontal),
		tagXResolution: fraction(72, 1), tagYResolution: fraction(72, 1),
	}
	if !pixels.Opaque {
		tags[tagExtraSamples] = shorts(unassociatedAlpha)
	}
	return tags.writeFile(w, packStrips(pixels, samples, rows))
}

// OrientationEXIF returns EXIF that holds an orientation alone.
func OrientationEXIF(orientation int) []byte {
	return entries{tagOrientation: shorts(orientation)}.encode()
}

func packStrips(pixels pixel.Grid, samples, rows int) [][]byte {
	strips := make([][]byte, ceilDiv(pixels.Height, rows))
	parallel.Rows(len(strips), rows*pixels.Width, func(from, to int) {
		packer, row := zlib.NewWriter(nil), make([]byte, samples*pixels.Width+1)
		for i := from; i < to; i++ {
			// Writing to memory cannot fail.
			var strip bytes.Buffer
			packer.Reset(&strip)
			for y := i * rows; y < min((i+1)*rows, pixels.Height); y++ {
				putDifferences(row, pixels.Row(y), samples)
				_, _ = packer.Write(row[:len(row)-1])
			}
			_ = packer.Close()
			strips[i] = strip.Bytes()
		}
	})
	return strips
}

// putDifferences always stores alpha, so dst needs a byte to spare.
func putDifferences(dst []byte, src []int32, samples int) {
	left := int32(-1 << 24)
	for x, c := range src {
		p := dst[x*samples:][:4]
		p[0], p[1], p[2], p[3] = byte(c>>16-left>>16), byte(c>>8-left>>8), byte(c-left), byte(left>>24-c>>24)
		left = c
	}
}

// An entry is a field to be written, little-endian.
type entry struct {
	kind, count int
	data        []byte
}

func numbers(kind int, values []int) entry {
	e := entry{kind: kind, count: len(values)}
	for _, v := range values {
		e.data = binary.LittleEndian.AppendUint32(e.data, uint32(v))[:len(e.data)+numberSizes[kind]]
	}
	return e
}

func shorts(values ...int) entry { return numbers(typeShort, values) }
func longs(values ...int) entry  { return numbers(typeLong, values) }
func fraction(n, d int) entry    { return entry{typeRational, 1, longs(n, d).data} }

type entries map[tag]entry

// writeFile adds the strips' places to the entries, and writes both.
func (tags entries) writeFile(w io.Writer, strips [][]byte) error {
	offsets, sizes := make([]int, len(strips)), make([]int, len(strips))
	tags[tagStripOffsets], tags[tagStripSizes] = longs(offsets...), longs(sizes...)
	at := len(tags.encode())
	for i, strip := range strips {
		offsets[i], sizes[i] = at, len(strip)
		at += len(strip)
	}
	tags[tagStripOffsets], tags[tagStripSizes] = longs(offsets...), longs(sizes...)
	for _, part := range slices.Insert(strips, 0, tags.encode()) {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

// encode returns the start of a file: its signature, a directory and the fields' data.
func (tags entries) encode() []byte {
	out := append([]byte("II*\x00\x08\x00\x00\x00"), shorts(len(tags)).data...)
	var rest []byte
	restAt := len(out) + 12*len(tags) + 4
	for _, t := range slices.Sorted(maps.Keys(tags)) {
		e, value := tags[t], make([]byte, 4)
		if copy(value, e.data) < len(e.data) {
			value = longs(restAt + len(rest)).data
			rest = append(append(rest, e.data...), make([]byte, len(e.data)%2)...)
		}
		out = slices.Concat(out, shorts(int(t), e.kind).data, longs(e.count).data, value)
	}
	return slices.Concat(out, longs(0).data, rest)
}
