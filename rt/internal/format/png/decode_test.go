package png

import (
	"bytes"
	"compress/zlib"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

// standardPNG returns the colours that image/png reads, rounded to 8 bits.
func standardPNG(data []byte) (pix []int32, err error) {
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	pack := func(r, g, b, a byte) int32 { return int32(^a)<<24 | int32(r)<<16 | int32(g)<<8 | int32(b) }
	round := func(v uint16) byte { return byte(float64(v)*255/65535 + 0.5) }
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			if c, ok := img.At(x, y).(color.NRGBA); ok {
				pix = append(pix, pack(c.R, c.G, c.B, c.A))
				continue
			}
			c := color.NRGBA64Model.Convert(img.At(x, y)).(color.NRGBA64)
			pix = append(pix, pack(round(c.R), round(c.G), round(c.B), round(c.A)))
		}
	}
	return pix, nil
}

// noisyPNG returns a file of random rows. Its first pixel is zero, which a key makes transparent.
func noisyPNG(layout layout, width, height, interlace byte, keyed bool) []byte {
	random := rand.NewChaCha8([32]byte{width, height})
	noise := func(n int) []byte {
		data := make([]byte, n)
		_, _ = random.Read(data)
		return data
	}
	var raw []byte
	for _, pass := range [][]pass{{{0, 0, 1, 1}}, adam7[:]}[interlace] {
		for y := pass.y; y < int(height) && pass.x < int(width); y += pass.stepY {
			across := (int(width)-pass.x-1)/pass.stepX + 1
			raw = slices.Concat(raw, []byte{noise(1)[0] % 5}, noise(layout.rowBytes(across)))
		}
	}
	clear(raw[1:][:layout.rowBytes(1)])
	var stream bytes.Buffer
	packer := zlib.NewWriter(&stream)
	_, _ = packer.Write(raw)
	_ = packer.Close()

	data := appendChunk([]byte(signature), "IHDR",
		[]byte{0, 0, 0, width, 0, 0, 0, height, byte(layout.depth), layout.colourType, 0, 0, interlace})
	if layout.colourType == indexed {
		data = appendChunk(data, "PLTE", noise(3<<layout.depth))
	}
	if keyed && layout.channels%2 == 1 {
		data = appendChunk(data, "tRNS", make([]byte, 2*layout.channels))
	}
	return appendChunk(appendChunk(data, "IDAT", stream.Bytes()), "IEND", nil)
}

func everyKindOfPNG(width, height byte) (files [][]byte) {
	for _, colourType := range []byte{grey, rgb, indexed, greyAlpha, rgba} {
		for depth := 1; depth <= 16; depth *= 2 {
			layout := layout{colourType, channelsOf[colourType], depth, nil}
			for variant := byte(0); variant < 4 && layout.valid(); variant++ {
				files = append(files, noisyPNG(layout, width, height, variant%2, variant >= 2))
			}
		}
	}
	return files
}

func TestEveryKindOfPNGAgreesWithImagePNG(t *testing.T) {
	for _, size := range [][2]byte{{1, 1}, {2, 5}, {5, 2}, {37, 19}} {
		files := everyKindOfPNG(size[0], size[1])
		if len(files) != 4*15 {
			t.Fatalf("there are %d kinds", len(files))
		}
		for _, data := range files {
			want, err := standardPNG(data)
			if got := formattest.CheckDecoder(t, Format, data); err != nil || !slices.Equal(got.Pix, want) {
				t.Errorf("the file with the header %v differs: %v", data[16:29], err)
			}
		}
	}
}

// A file of greys is resized as one plane, and a bitmap as colours.
func TestShrinkingAFileIsShrinkingItsPixels(t *testing.T) {
	for _, data := range everyKindOfPNG(90, 70) {
		whole, _ := formattest.Decode(Format, data)
		colours, _ := formattest.Encode(Format, whole, format.Options{Metadata: metadata.Metadata{Depth: 32}})
		for _, size := range []image.Point{{31, 20}, {90, 33}, {180, 140}} {
			want, _ := formattest.Reading{Shrink: size}.Of(Format, format.InMemory(colours))
			if got, err := (formattest.Reading{Shrink: size}).Of(Format, format.InMemory(data)); err != nil || !slices.Equal(got.Pix, want.Pix) {
				t.Fatalf("the file with the header %v differs at %v: %v", data[16:29], size, err)
			}
		}
	}
}

func TestSurvivesDamageThatSparesThePixels(t *testing.T) {
	sound := noisyPNG(layout{indexed, 1, 8, nil}, 9, 9, 0, false)
	want, _ := standardPNG(sound)
	const headerEnd = 33
	streamEnd := len(sound) - 12
	flipped := func(places ...int) []byte {
		data := slices.Clone(sound)
		for _, at := range places {
			data[at] ^= 1
		}
		return data
	}
	with := func(extra []byte) []byte { return slices.Concat(sound[:headerEnd], extra, sound[headerEnd:]) }
	for name, test := range map[string]struct {
		data     []byte
		readable bool
	}{
		"the header's CRC":    {flipped(headerEnd - 1), true},
		"the stream's CRC":    {flipped(streamEnd - 1), true},
		"the last CRC":        {flipped(len(sound) - 1), true},
		"trailing data":       {append(flipped(), "more than a chunk of it"...), true},
		"a senseless chunk":   {with(appendChunk(nil, "gAMA", []byte{1})), true},
		"a damaged tRNS":      {with([]byte("\x00\x00\x00\x01tRNS\x00junk")), true},
		"a pixel":             {flipped(streamEnd - 30), false},
		"the palette":         {flipped(headerEnd + 10), false},
		"the height":          {flipped(23), false},
		"a stream that stops": {slices.Concat(appendChunk(flipped()[:headerEnd+12+768], "IDAT", sound[headerEnd+20+768:][:40]), sound[streamEnd:]), false},
	} {
		got, err := formattest.Decode(Format, test.data)
		if (err == nil) != test.readable || err == nil && !slices.Equal(got.Pix, want) {
			t.Errorf("%s: the wrong pixels or outcome: %v", name, err)
		}
	}
}

func FuzzPNG(f *testing.F) {
	for _, data := range everyKindOfPNG(5, 3) {
		f.Add(data[len(signature):])
	}
	f.Fuzz(func(t *testing.T, rest []byte) {
		data := append([]byte(signature), rest...)
		head, _, err := open(format.InMemory(data))
		if err != nil || float64(head.Width)*float64(head.Height) > 1e5 {
			return
		}
		if picture, err := formattest.Decode(Format, data); err == nil && len(picture.Pix) != head.Width*head.Height {
			t.Error("the picture is not of the header's size")
		}
	})
}
