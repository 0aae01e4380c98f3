package tiff

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
)

// decodeJPEG interleaves a stream's components as they are coded: the page's
// tags say what they stand for, whatever the stream's markers claim.
func (f *File) decodeJPEG(dst, src []byte, width, rows int) error {
	coded, err := jpegdec.Parse(src, f.tags[tagJPEGTables].data)
	if err != nil {
		return err
	}
	// A block at the edge may be coded whole, and rounded up to whole units.
	const unit = 32
	step, tallest := f.step(), f.tags.number(tagTileHeight, f.tags.number(tagRowsPerStrip, f.Height))
	if coded.Depth() != 8*step || coded.Width < width || coded.Height < rows ||
		coded.Width > width+unit || coded.Height > min(tallest, f.Height+roomyArea/width)+unit {
		return format.Damaged("a JPEG stream that does not fit its strip or tile")
	}
	components, err := coded.Components()
	if err != nil {
		return err
	}
	for c, samples := range components {
		for y := range rows {
			row := dst[y*width*step+c:]
			for x, v := range samples[y*coded.Width:][:width] {
				row[x*step] = v
			}
		}
	}
	return nil
}
