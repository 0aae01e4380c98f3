// Package pdf writes documents that have a picture on each page, as ISO 32000-1 describes.
//
// A page is written as soon as it is made. A file has no date or identifier, so the same
// pictures give the same bytes.
package pdf

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// Format is PDF, which is never opened.
var Format = format.Format{Encode: encode}

const (
	pointsPerInch = 72
	longestSide   = 14400 // in a page's units, which may be larger than points
)

// A document is a file that is being written.
type document struct {
	*writer
	options  format.Options
	tree     reference // of the pages
	pages    []string
	profiles map[string]reference // by their bytes
}

func encode(sink format.Sink, src *stream.Source, options format.Options) error {
	return EncodeFrames(sink, []format.Frame{format.Still(src, options)}, options)
}

// EncodeFrames is the format.FramesEncoder, which writes a page for each frame.
// The document has the metadata of the first.
func EncodeFrames(sink format.Sink, frames []format.Frame, options format.Options) error {
	d := &document{writer: newWriter(sink), options: options, profiles: map[string]reference{}}
	d.tree = d.reserve()
	for _, frame := range frames {
		if d.addPage(frame); d.err != nil {
			return d.err
		}
	}
	d.define(d.tree, fmt.Sprintf("/Type/Pages/Count %d/Kids[%s]", len(d.pages), strings.Join(d.pages, "\n")))
	m := frames[0].Metadata
	return d.close(d.add("/Type/Catalog/Pages "+d.tree.String()+d.addXMP(m)), d.addInfo(m))
}

func (d *document) addPage(frame format.Frame) {
	var picture reference
	orientation := 1
	frame.Use(func(src *stream.Source) {
		if frame.Original != nil && !d.options.Recompress {
			picture, orientation = d.addOriginal(src.Job, frame.Original)
		}
		if picture == 0 {
			picture = d.addPixels(src)
		}
	})
	width, height, unit := pageSize(frame)
	content := d.addBytes("", []byte("q "+placing(orientation, number(width), number(height))+" cm /Picture Do Q"))
	page := fmt.Sprintf("/Type/Page/Parent %v/MediaBox[0 0 %s %s]/Resources<</XObject<</Picture %v>>>>/Contents %v",
		d.tree, number(width), number(height), picture, content)
	if unit > 1 {
		page += "/UserUnit " + number(unit)
	}
	d.pages = append(d.pages, d.add(page).String())
}

// pageSize returns the sides in units, and the points in one.
func pageSize(frame format.Frame) (width, height, unit float64) {
	const largestUnit, shortestSide = 75000, 0.01
	density := frame.Metadata.Density
	if !density.Known() {
		density = metadata.Density{X: pointsPerInch, Y: pointsPerInch}
	}
	width, height = float64(frame.Width)*pointsPerInch/density.X, float64(frame.Height)*pointsPerInch/density.Y
	unit = max(math.Ceil(max(width, height)/longestSide), 1)
	return max(width/unit, shortestSide), max(height/unit, shortestSide), min(unit, largestUnit)
}

// placing returns the matrix that puts a picture upright on the whole page, by its EXIF orientation.
func placing(orientation int, width, height string) string {
	matrices := [...]string{
		"w 0 0 h 0 0", "-w 0 0 h w 0", "-w 0 0 -h w h", "w 0 0 -h 0 h",
		"0 -h -w 0 w h", "0 -h w 0 0 h", "0 h w 0 0 0", "0 h -w 0 w 0",
	}
	if orientation < 1 || orientation > len(matrices) {
		orientation = 1
	}
	return strings.ReplaceAll(strings.ReplaceAll(matrices[orientation-1], "w", width), "h", height)
}

// number has no exponent, which the format lacks.
func number(x float64) string {
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 4, 64), "0"), ".")
}
