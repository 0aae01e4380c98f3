package tiff

import (
	"bytes"
	oldlzw "compress/lzw"
	"compress/zlib"
	"image"
	"image/jpeg"
	"maps"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// A sample is a small file and the pixels that it holds.
type sample struct {
	name string
	file []byte
	want []int32
}

const black, white = 0, 0xffffff

// fileOf returns a file whose strips come last, so that cutting it short spares the directory.
func fileOf(width, height, photometric, bits, samples int, more entries, strips ...string) []byte {
	tags := entries{
		tagWidth: longs(width), tagHeight: longs(height), tagPhotometric: shorts(photometric),
		tagBits: shorts(bits), tagSamples: shorts(samples),
	}
	maps.Copy(tags, more)
	offsets, sizes := make([]int, len(strips)), make([]int, len(strips))
	start := func() []byte {
		tags[tagStripOffsets], tags[tagStripSizes] = longs(offsets...), longs(sizes...)
		w := ifd.Writer{Bytes: ifd.Variant{}.Head(8)}
		w.Directory(tags)
		return w.Bytes
	}
	at := len(start())
	for i, strip := range strips {
		offsets[i], sizes[i], at = at, len(strip), at+len(strip)
	}
	return append(start(), strings.Join(strips, "")...)
}

func coded(compression int) entries { return entries{tagCompression: shorts(compression)} }

func deflated(data string) string {
	var out bytes.Buffer
	w := zlib.NewWriter(&out)
	_, _ = w.Write([]byte(data))
	_ = w.Close()
	return out.String()
}

func oldLZW(data string) string {
	var out bytes.Buffer
	w := oldlzw.NewWriter(&out, oldlzw.LSB, 8)
	_, _ = w.Write([]byte(data))
	_ = w.Close()
	return out.String()
}

func greyJPEG(level byte) string {
	var out bytes.Buffer
	img := &image.Gray{Pix: []byte{level, level}, Stride: 2, Rect: image.Rect(0, 0, 2, 1)}
	_ = jpeg.Encode(&out, img, &jpeg.Options{Quality: 100})
	return out.String()
}

// bitString packs ones and zeros.
func bitString(text string) string {
	text = strings.ReplaceAll(text, " ", "") + "0000000"
	var out []byte
	for ; len(text) >= 8; text = text[8:] {
		b, _ := strconv.ParseUint(text[:8], 2, 8)
		out = append(out, byte(b))
	}
	return string(out)
}

// bigTIFF returns a big-endian BigTIFF of two 16-bit grey pixels, with no sizes for its strips.
func bigTIFF() []byte {
	wide := func(v byte) string { return "\x00\x00\x00\x00\x00\x00\x00" + string([]byte{v}) }
	file := "MM\x00+\x00\x08\x00\x00" + wide(20) + "\x10\x10\x80\x80" + wide(4)
	for _, e := range [][2]byte{{0, 2}, {1, 1}, {2, 16}, {17, 16}} { // tags from 256
		file += "\x01" + string(e[:1]) + "\x00\x10" + wide(1) + wide(e[1])
	}
	return []byte(file + wide(0))
}

func samples() []sample {
	const endOfLine = "000000000001 "
	fax := []int32{white, black, black, white, white, white, black, white}
	predicted := func(predictor, kind int) entries {
		return entries{tagCompression: shorts(compressionDeflate), tagPredictor: shorts(predictor), tagSampleFormat: shorts(kind)}
	}
	float := entries{tagSampleFormat: shorts(formatFloat)}
	alpha := func(meaning int) entries { return entries{tagExtraSamples: shorts(meaning)} }
	return []sample{
		{"BigTIFF", bigTIFF(), []int32{0x101010, 0x808080}},
		{"white is zero", fileOf(2, 1, whiteIsZero, 2, 1, nil, "\x10"), []int32{white, 0xaaaaaa}},
		{"12 bits", fileOf(2, 1, blackIsZero, 12, 1, nil, "\x33\x3f\xff"), []int32{0x333333, white}},
		{"32 bits", fileOf(1, 1, blackIsZero, 32, 1, nil, "\x00\x00\x40\x40"), []int32{0x404040}},
		{"half floats", fileOf(2, 1, blackIsZero, 16, 1, float, "\x00\x34\x00\xbc"), []int32{0x404040, black}},
		{"floats to 255", fileOf(1, 1, blackIsZero, 32, 1, float, "\x00\x00\x80\x42"), []int32{0x404040}},
		{"palette", fileOf(2, 1, indexed, 1, 1, entries{tagColourMap: shorts(full, 0, 0, 0x8080, 0, 0)}, "\x40"), []int32{0xff0000, 0x8000}},
		{"8-bit palette", fileOf(1, 1, indexed, 1, 1, entries{tagColourMap: shorts(1, 0, 2, 0, 3, 0)}, "\x00"), []int32{0x010203}},
		{"unused sample", fileOf(1, 1, rgb, 8, 4, alpha(0), "\x01\x02\x03\x00"), []int32{0x010203}},
		{"undeclared alpha", fileOf(1, 1, rgb, 8, 4, nil, "\x01\x02\x03\xf0"), []int32{0x0f010203}},
		{"associated alpha", fileOf(1, 1, blackIsZero, 8, 2, alpha(associatedAlpha), "\x22\xaa"), []int32{0x55333333}},
		{"CMYK", fileOf(1, 1, cmyk, 8, 4, nil, "\xff\x00\x00\x00"), []int32{0x009ce4}},
		{"CMYK with alpha", fileOf(1, 1, cmyk, 8, 5, alpha(unassociatedAlpha), "\x00\xff\x00\x00\xf0"), []int32{0x0fec2084}},
		{"YCbCr", fileOf(3, 2, yCbCr, 8, 3, nil, "\x01\x02\x03\x04\x80\x80\x4c\x00\x4c\x00\x55\xff"),
			[]int32{0x010101, 0x020202, 0xfe0000, 0x030303, 0x040404, 0xfe0000}},
		{"planes", fileOf(2, 1, rgb, 8, 3, entries{tagPlanar: shorts(2)}, "\x01\x02", "\x03\x04", "\x05\x06"), []int32{0x010305, 0x020406}},
		{"tiles", fileOf(3, 1, blackIsZero, 8, 1, entries{tagTileWidth: shorts(2), tagTileHeight: shorts(2)}, "\x01\x02..", "\x03."),
			[]int32{0x010101, 0x020202, 0x030303}},
		{"fill order", fileOf(2, 1, blackIsZero, 1, 1, entries{tagFillOrder: shorts(2)}, "\x01"), []int32{white, black}},
		{"PackBits", fileOf(3, 1, blackIsZero, 8, 1, coded(compressionPackBits), "\x80\xff\x01\x00\x02"), []int32{0x010101, 0x010101, 0x020202}},
		{"LZW", fileOf(1, 1, blackIsZero, 8, 1, coded(compressionLZW), bitString("100000000 000000111 100000001")), []int32{0x070707}},
		{"old LZW", fileOf(2, 1, blackIsZero, 8, 1, coded(compressionLZW), oldLZW("\x07\x08")), []int32{0x070707, 0x080808}},
		{"predictor with a carry", fileOf(2, 1, blackIsZero, 16, 1, predicted(2, formatUnsigned), deflated("\xff\x00\x03\x01")), []int32{0x010101, 0x020202}},
		{"float predictor", fileOf(2, 1, blackIsZero, 16, 1, predicted(3, formatFloat), deflated("\x34\x08\xc4\x00")), []int32{0x404040, white}},
		{"JPEG", fileOf(2, 1, blackIsZero, 8, 1, coded(compressionJPEG), greyJPEG(0x40)), []int32{0x404040, 0x404040}},
		{"modified Huffman", fileOf(4, 2, whiteIsZero, 1, 1, coded(compressionHuffman), bitString("000111 11 000111 00  0111 010 000111")), fax},
		{"Group 3", fileOf(4, 2, whiteIsZero, 1, 1, entries{tagCompression: shorts(compressionGroup3), tagGroup3Options: longs(5)},
			bitString("0000"+endOfLine+"1 000111 11 000111"+endOfLine+"0 011 1 1")), fax},
		{"Group 4", fileOf(4, 2, whiteIsZero, 1, 1, coded(compressionGroup4), bitString("001 000111 11 1  011 1 1")), fax},
		{"Group 4, black is zero", fileOf(2, 1, blackIsZero, 1, 1, coded(compressionGroup4), bitString("010 1")), []int32{black, white}},
	}
}
