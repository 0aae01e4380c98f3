// Package qr makes QR codes. Only programs that import it need the module that encodes them.
package qr

import (
	"image"
	"image/color"
	"strings"
	"unicode/utf8"

	"github.com/boombuler/barcode/qr"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/raster"
)

const (
	quietZone = 4 // the white modules that a reader needs on each side

	// What the largest symbol holds.
	mostBytes  = 2953
	mostDigits = 7089

	black, white = 0x000000, 0xffffff
)

// Code returns a QR code, black on white and size pixels square. Its modules, the little
// squares, are the most whole pixels that leave room for the quiet zone.
func Code(text string, size int32) *raster.Image {
	symbol, side := encode(text), int(size)
	modules := symbol.Bounds().Dx()
	least := modules + 2*quietZone
	if side < least {
		fault.Raise("a QR code of this text cannot be %d pixels wide: it needs at least %d", size, least)
	}
	if err := bitmap.CheckSize(int64(size), int64(size)); err != nil {
		fault.Raise("%w", err)
	}
	pitch := side / least
	margin := (side - modules*pitch) / 2
	shape := recipe.Shape{Width: side, Height: side, Opaque: true, Grey: true}
	return bitmap.New(nil, recipe.New(shape, func(_ *job.Job, part image.Rectangle) pixel.Reader {
		next := part.Min.Sub(image.Pt(margin, margin))
		return func(strip pixel.Grid) {
			for y := range strip.Height {
				drawRow(strip.Row(y), symbol, next, pitch)
				next.Y++
			}
		}
	}), metadata.Metadata{})
}

// encode gives up some error correction only for a text that would not fit with it.
func encode(text string) image.Image {
	if text == "" {
		fault.Raise("cannot make a QR code of an empty text")
	}
	if len(text) <= mostDigits {
		content := marked(text)
		for _, level := range []qr.ErrorCorrectionLevel{qr.M, qr.L} {
			if symbol, err := qr.Encode(content, level, qr.Auto); err == nil {
				return symbol
			}
		}
	}
	fault.Raise("a text of %d bytes is too long for a QR code, which holds %d bytes or %d digits", len(text), mostBytes-len(marked(text))+len(text), mostDigits)
	return nil
}

// marked puts a byte-order mark before a text that is not ASCII. The encoder cannot declare
// a character set, and a reader that has to guess may take "café" for Chinese.
func marked(text string) string {
	const mark = "\ufeff"
	if utf8.RuneCountInString(text) == len(text) || !utf8.ValidString(text) || strings.HasPrefix(text, mark) {
		return text
	}
	return mark + text
}

// drawRow fills a row that starts some pixels from the symbol's top left corner.
func drawRow(row []int32, symbol image.Image, start image.Point, pitch int) {
	for x := range row {
		row[x] = white
	}
	modules := symbol.Bounds().Dx()
	if start.Y < 0 || start.Y >= modules*pitch {
		return
	}
	for m := range modules {
		if symbol.At(m, start.Y/pitch) == color.Black {
			for x := max(m*pitch-start.X, 0); x < min((m+1)*pitch-start.X, len(row)); x++ {
				row[x] = black
			}
		}
	}
}
