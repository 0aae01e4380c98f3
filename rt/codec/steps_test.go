package codec

import (
	"bytes"
	"image"
	"image/color/palette"
	"image/gif"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

type countingReader struct {
	data []byte
	read int
}

func (c *countingReader) ReadAt(p []byte, at int64) (int, error) {
	c.read += len(p)
	return bytes.NewReader(c.data).ReadAt(p, at)
}

func beforeEnd(png []byte, kind string, body []byte) []byte {
	end := len(png) - 12
	return append(appendChunk(slices.Clone(png[:end]), kind, body), png[end:]...)
}

func TestInspectReadsLittle(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs large files")
	}
	img, random := raster.Create(900, 700, 0), rand.New(rand.NewPCG(1, 1))
	for i := range int32(900 * 700) {
		img.SetRGB(i%900, i/900, random.Int32())
	}
	long := turned(6)
	long.EXIF = append(long.EXIF, make([]byte, 50_000)...)
	for want, data := range map[Header][]byte{
		{option.JPEG, 700, 900, 24}: file(img, option.JPEG, long),
		{option.PNG, 700, 900, 24}:  beforeEnd(file(img, option.PNG, metadata.Metadata{}), "eXIf", turned(6).EXIF),
		{option.PNG, 900, 700, 32}:  file(img, option.PNG, metadata.Metadata{Depth: 32}),
		{option.GIF, 900, 700, 8}:   file(img, option.GIF, metadata.Metadata{}),
	} {
		reader := &countingReader{data: data}
		got, err := Inspect(io.NewSectionReader(reader, 0, int64(len(data))))
		if got != want || err != nil || reader.read > len(data)/3 {
			t.Errorf("got %v, %v from %d of %d bytes, want %v", got, err, reader.read, len(data), want)
		}
	}
}

func gifWithFrames(frames int) []byte {
	var animation gif.GIF
	for range frames {
		animation.Image = append(animation.Image, image.NewPaletted(image.Rect(0, 0, 44, 59), palette.Plan9))
		animation.Delay = append(animation.Delay, ',')
	}
	var out bytes.Buffer
	check(gif.EncodeAll(&out, &animation))
	return out.Bytes()
}

func TestAnimated(t *testing.T) {
	still := file(gradient(8, 8), option.PNG, metadata.Metadata{})
	for i, data := range [][]byte{still, beforeEnd(still, "fdAT", make([]byte, 9)), gifWithFrames(1), gifWithFrames(2), nil} {
		if got := Animated(data); got != (i%2 == 1) {
			t.Errorf("file %d: got %v", i, got)
		}
	}
}

func FuzzInspect(f *testing.F) {
	f.Add(gifWithFrames(2))
	f.Add(file(gradient(8, 8), option.PNG, turned(6)))
	f.Fuzz(func(t *testing.T, data []byte) {
		Animated(data)
		reader := io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
		if head, err := Inspect(reader); err == nil && int(load(data).Width()) != head.Width {
			t.Errorf("Decode disagrees with %v", head)
		}
	})
}
