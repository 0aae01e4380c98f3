package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// A picture is a kernel's input, as a PNG file and as a file of bare RGB bytes.
type picture struct {
	width, height int
	png, rgb      string
}

func (p picture) pixels() int { return p.width * p.height }

// makePicture draws grainy gradients, so that some sums need clamping and most
// do not, as in a photo.
func (b *bench) makePicture(width, height int) (picture, error) {
	random := rand.New(rand.NewPCG(1, 1))
	level := func(at, of int) uint8 { return uint8(at*240/of + random.IntN(16)) }
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			img.SetRGBA(x, y, color.RGBA{level(x, width), level(y, height), level(width-x+y, width+height), 255})
		}
	}
	name := b.temp(fmt.Sprintf("%dx%d", width, height))
	p := picture{width, height, name + ".png", name + ".rgb"}
	var file bytes.Buffer
	quick := png.Encoder{CompressionLevel: png.NoCompression}
	if err := quick.Encode(&file, img); err != nil {
		return p, err
	}
	return p, errors.Join(os.WriteFile(p.png, file.Bytes(), 0o666), os.WriteFile(p.rgb, bareRGB(img), 0o666))
}

func bareRGB(img image.Image) []byte {
	rgba := image.NewRGBA(img.Bounds())
	draw.Draw(rgba, rgba.Rect, img, rgba.Rect.Min, draw.Src)
	rgb := make([]byte, 0, len(rgba.Pix)/4*3)
	for i := 0; i < len(rgba.Pix); i += 4 {
		rgb = append(rgb, rgba.Pix[i:i+3]...)
	}
	return rgb
}

// readRGB reads a file of either kind.
func readRGB(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil || filepath.Ext(path) == ".rgb" {
		return data, err
	}
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return bareRGB(img), nil
}

// agree holds every byte to within tolerance of the C twin's.
func agree(who string, got, want []byte, tolerance byte) error {
	if len(got) != len(want) {
		return fmt.Errorf("%s gives %d bytes, and the C twin %d", who, len(got), len(want))
	}
	for i := range got {
		if max(got[i], want[i])-min(got[i], want[i]) > tolerance {
			return fmt.Errorf("%s gives %d in channel %d of pixel %d, and the C twin %d", who, got[i], i%3, i/3, want[i])
		}
	}
	return nil
}
