package pdf

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg"
	"github.com/imagen2go/imagen2go/rt/internal/format/packing"
	"github.com/imagen2go/imagen2go/rt/internal/format/png"
	"github.com/imagen2go/imagen2go/rt/internal/format/tiff"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

const smallPixels = 256 * 256

const deviceGrey, deviceRGB = "/DeviceGray", "/DeviceRGB"

// A coding is one way to store a picture.
type coding struct {
	entries string
	content spill.Buffer
}

func (c *coding) size() int64 { return c.content.Reader().Size() }

func imageEntries(width, height, depth int, colourSpace string) string {
	return fmt.Sprintf("/Type/XObject/Subtype/Image/Width %d/Height %d/BitsPerComponent %d/ColorSpace%s", width, height, depth, colourSpace)
}

// addPixels adds a picture, with its transparency as a soft mask.
func (d *document) addPixels(src *stream.Source) reference {
	flat := isFlat(src)
	if (flat || !src.Opaque) && src.Width*src.Height <= format.MostKept/4 {
		src.Whole() // so that the pixels are made once
	}
	mask := ""
	if !src.Opaque && some(src, func(c int32) bool { return c&pixel.Clear != 0 }) {
		alpha := recoloured(src, func(c int32) int32 { return int32(^uint32(c)>>24) * 0x010101 })
		mask = "/SMask " + d.addCoding(d.exact(alpha, packing.Choose(alpha, 0, noPalette)), "").String()
		src = recoloured(src, shown)
	}
	return d.addCoding(d.best(src, flat), mask)
}

func (d *document) addCoding(c *coding, more string) reference {
	defer c.content.Close()
	return d.addStream(c.entries+more, c.content.Reader())
}

// best codes an opaque picture without loss if that is asked for, or costs little.
// Of a picture that is not flat, it costs little only with very few colours or pixels.
func (d *document) best(src *stream.Source, flat bool) *coding {
	layout := packing.Choose(src, 0, func(l packing.Layout) (int, bool) { return 6 * len(l.Colours.Colours), true })
	if d.options.Lossless || d.options.Quality == 100 || layout.Depth == 1 || max(src.Width, src.Height) > jpeg.MaxSide {
		return d.exact(src, layout)
	}
	lossy := d.lossy(src)
	if !flat && layout.Depth == 8 && src.Width*src.Height > smallPixels {
		return lossy
	}
	// Sharp edges suffer most from JPEG, so they are worth a half more.
	exact := d.exact(src, layout)
	if exact.size() > lossy.size()*3/2 {
		exact, lossy = lossy, exact
	}
	lossy.content.Close()
	return exact
}

func (d *document) lossy(src *stream.Source) *coding {
	c := new(coding)
	d.note(jpeg.Format.Encode(&c.content, src, format.Options{Saving: d.options.Saving, Quality: d.options.Quality}))
	space := deviceRGB
	if written, _, _ := jpeg.Describe(format.OnDisk(c.content.Reader(), c.size())); written.Grey {
		space = deviceGrey
	}
	c.entries = imageEntries(src.Width, src.Height, 8, space) + "/Filter/DCTDecode"
	return c
}

// exact uses PNG's filters and deflate, or for one bit a pixel, fax codes if those are smaller.
func (d *document) exact(src *stream.Source, l packing.Layout) *coding {
	c, head := new(coding), imageEntries(src.Width, src.Height, l.Depth, layoutSpace(l))
	d.note(png.WriteRows(&c.content, src, l, d.options.EffortOrUsual()))
	c.entries = head + fmt.Sprintf("/Filter/FlateDecode/DecodeParms<</Predictor 15/Colors %d/BitsPerComponent %d/Columns %d>>", l.Channels, l.Depth, src.Width)
	if l.Depth > 1 {
		return c
	}
	// Fax codes suit black on white, and a palette starts with its lighter colour.
	blackIsOne := l.Colours != nil
	if codes := faxCodes(src, l, blackIsOne); int64(len(codes)) < c.size() {
		c.content.Close()
		c = &coding{entries: head + fmt.Sprintf("/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns %d/Rows %d/BlackIs1 %t>>", src.Width, src.Height, blackIsOne)}
		_, err := c.content.Write(codes)
		d.note(err)
	}
	return c
}

func faxCodes(src *stream.Source, l packing.Layout, blackIsOne bool) []byte {
	stride := l.RowBytes(src.Width)
	rows := job.Make[byte](src.Job, stride*src.Height)
	for top, strip := range src.Strips(stream.StripRows(4 * src.Width)) {
		for y := range strip.Height {
			l.Put(rows[(top+y)*stride:], strip.Row(y))
		}
	}
	if !blackIsOne {
		for i := range rows {
			rows[i] = ^rows[i]
		}
	}
	return tiff.Group4(rows, src.Width)
}

func layoutSpace(l packing.Layout) string {
	switch {
	case l.Colours != nil:
		var levels []byte
		for _, c := range l.Colours.Colours {
			levels = append(levels, byte(c>>16), byte(c>>8), byte(c))
		}
		return fmt.Sprintf("[/Indexed%s %d<%X>]", deviceRGB, len(l.Colours.Colours)-1, levels)
	case l.Channels == 1:
		return deviceGrey
	}
	return deviceRGB
}

func noPalette(packing.Layout) (int, bool) { return 0, false }

// isFlat reports whether most pixels repeat the one before, as in a drawing or a page of
// text. It goes by the first million or so.
func isFlat(src *stream.Source) bool {
	wanted := min(src.Height, 1+1<<20/src.Width) * src.Width
	left, repeats := wanted, 0
	for strip := range src.Survey() {
		for y := 0; y < strip.Height && left > 0; y, left = y+1, left-src.Width {
			row := strip.Row(y)
			for x, c := range row[1:] {
				if c == row[x] {
					repeats++
				}
			}
		}
		if left == 0 {
			break
		}
	}
	return 2*repeats > wanted
}

func some(src *stream.Source, is func(colour int32) bool) bool {
	for strip := range src.Survey() {
		if slices.ContainsFunc(strip.Pix, is) {
			return true
		}
	}
	return false
}

// shown is a colour without its transparency. One that cannot be seen is white, like the page.
func shown(c int32) int32 {
	if c&pixel.Clear == pixel.Clear {
		return 0xffffff
	}
	return c &^ pixel.Clear
}

// recoloured returns the opaque picture that has a change made to each pixel of another.
func recoloured(src *stream.Source, change func(colour int32) int32) *stream.Source {
	changed := stream.NewSource(src.Job, src.Width, src.Height, func() pixel.Reader {
		read := src.Reader()
		return func(strip pixel.Grid) {
			read(strip)
			for i, c := range strip.Pix {
				strip.Pix[i] = change(c)
			}
		}
	})
	changed.Opaque = true
	return changed
}
