package gif

import (
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"io"
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func encodeGIF(w io.Writer, pixels pixel.Grid) error {
	if max(pixels.Width, pixels.Height) > math.MaxUint16 {
		return fmt.Errorf("a GIF file cannot be %d by %d pixels: a side can be at most %d", pixels.Width, pixels.Height, math.MaxUint16)
	}
	pixels = palette.Reduce(clearOrOpaque(pixels), 256)
	colours := palette.Of(pixels, 256)
	frame := image.NewPaletted(image.Rect(0, 0, pixels.Width, pixels.Height), nil)
	for _, c := range colours.Colours {
		frame.Palette = append(frame.Palette, color.NRGBA{R: byte(c >> 16), G: byte(c >> 8), B: byte(c), A: ^byte(c >> 24)})
	}
	parallel.Rows(len(pixels.Pix), 1, func(from, to int) { colours.PutIndices(frame.Pix[from:to], pixels.Pix[from:to]) })
	// With a global palette, which some readers expect.
	config := image.Config{ColorModel: frame.Palette, Width: pixels.Width, Height: pixels.Height}
	return gif.EncodeAll(w, &gif.GIF{Image: []*image.Paletted{frame}, Delay: []int{0}, Config: config})
}

// clearOrOpaque rounds each pixel to the nearer of the two that GIF has.
func clearOrOpaque(src pixel.Grid) pixel.Grid {
	if src.Opaque {
		return src
	}
	dst := pixel.NewGrid(src.Width, src.Height)
	for i, c := range src.Pix {
		dst.Pix[i] = c &^ palette.Clear
		if c < 0 { // the top bit of its transparency
			dst.Pix[i] = palette.Clear
		}
	}
	return dst
}
