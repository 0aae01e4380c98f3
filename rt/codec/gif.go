package codec

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"io"
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/resample"
)

func gifHeader(data []byte) (header, error) {
	config, err := gif.DecodeConfig(bytes.NewReader(data))
	return header{width: config.Width, height: config.Height, depth: 8}, err
}

// animatedGIF walks the blocks of a file in search of a second frame.
func animatedGIF(data []byte) bool {
	const screenEnd, descriptorSize = 13, 10
	if len(data) < screenEnd {
		return false
	}
	tableSize := func(flags byte) int { return int(flags>>7) * 3 << (flags&7 + 1) }
	frames := 0
	for at := screenEnd + tableSize(data[10]); at+descriptorSize < len(data); at++ {
		switch data[at] {
		case ';':
			return false
		case '!':
			at += 2
		case ',':
			if frames++; frames > 1 {
				return true
			}
			at += descriptorSize + tableSize(data[at+descriptorSize-1]) + 1
		default:
			continue // a stray byte
		}
		for at < len(data) && data[at] != 0 {
			at += 1 + int(data[at])
		}
	}
	return false
}

// decodeGIF returns the first frame, on a canvas that is transparent around it.
func decodeGIF(data []byte) (resample.Picture, error) {
	head, err := gifHeader(data)
	if err != nil {
		return nil, err
	}
	frame, err := gif.Decode(bytes.NewReader(data)) // refuses a frame that leaves the canvas
	if err != nil {
		return nil, err
	}
	pixels, box, read := resample.NewPixels(head.width, head.height), frame.Bounds(), rowReader(frame)
	for i := range pixels.Pix {
		pixels.Pix[i] = palette.Clear
	}
	for y := range box.Dy() {
		read(pixels.Row(box.Min.Y + y)[box.Min.X:box.Max.X], y)
	}
	return pixels, nil
}

func encodeGIF(w io.Writer, pixels bitmap.Pixels, _ int, _ bitmap.Metadata) error {
	if max(pixels.Width, pixels.Height) > math.MaxUint16 {
		return fmt.Errorf("a GIF file cannot be %d by %d pixels: a side can be at most %d", pixels.Width, pixels.Height, math.MaxUint16)
	}
	pixels = palette.Reduce(clearOrOpaque(pixels), maxIndexed)
	colours := palette.Of(pixels, maxIndexed)
	frame := image.NewPaletted(image.Rect(0, 0, pixels.Width, pixels.Height), nil)
	for _, c := range colours.Colours {
		frame.Palette = append(frame.Palette, color.NRGBA{R: byte(c >> 16), G: byte(c >> 8), B: byte(c), A: ^byte(c >> 24)})
	}
	parallel.Rows(len(pixels.Pix), 1, func(from, to int) { putIndices(frame.Pix[from:to], pixels.Pix[from:to], colours) })
	// With a global palette, which some readers expect.
	config := image.Config{ColorModel: frame.Palette, Width: pixels.Width, Height: pixels.Height}
	return gif.EncodeAll(w, &gif.GIF{Image: []*image.Paletted{frame}, Delay: []int{0}, Config: config})
}

// clearOrOpaque rounds each pixel to the nearer of the two that GIF has.
func clearOrOpaque(src bitmap.Pixels) bitmap.Pixels {
	if src.Opaque {
		return src
	}
	dst := resample.NewPixels(src.Width, src.Height)
	for i, c := range src.Pix {
		dst.Pix[i] = c &^ palette.Clear
		if c < 0 { // the top bit of its transparency
			dst.Pix[i] = palette.Clear
		}
	}
	return dst
}
