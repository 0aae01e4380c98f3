package bmp

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// What can follow a count of zero, besides the length of a literal.
const (
	endOfRow = iota
	endOfPicture
	delta
)

// A run is count pixels that take their values from data, over and over.
type run struct {
	x, y, count int
	data        []byte
}

// decodeRuns decodes RLE4, RLE8 or RLE24. Skipped pixels have the palette's first colour.
func (f *File) decodeRuns(body []byte, colours *palette) (pixel.Grid, error) {
	// A dry run, so that a truncated file allocates nothing.
	if err := f.eachRun(body, func(run) {}); err != nil {
		return pixel.Grid{}, err
	}
	pixels := pixel.NewGrid(f.Width, f.Height)
	pixels.Opaque = true
	for i := range pixels.Pix {
		pixels.Pix[i] = colours[0]
	}
	err := f.eachRun(body, func(r run) {
		// Some writers code a row's padding as well.
		dst := f.row(pixels, r.y)[min(r.x, f.Width):min(r.x+r.count, f.Width)]
		for i := range dst {
			switch f.Depth {
			case 4:
				dst[i] = colours[r.data[i/2%len(r.data)]<<(i%2*4)>>4]
			case 8:
				dst[i] = colours[r.data[i%len(r.data)]]
			default:
				dst[i] = bgr(r.data[3*i%len(r.data):])
			}
		}
	})
	return pixels, err
}

func (f *File) eachRun(body []byte, draw func(run)) error {
	for x, y := 0, 0; y < f.Height; {
		if len(body) < 2 {
			if y == f.Height-1 && x >= f.Width {
				return nil // only the end mark is missing
			}
			return format.ErrTruncated
		}
		count, from, to := int(body[0]), 1, 1+(f.Depth+7)/8
		if count == 0 {
			switch body[1] {
			case endOfRow:
				x, y, body = 0, y+1, body[2:]
				continue
			case endOfPicture:
				return nil
			case delta:
				if len(body) < 4 {
					return format.ErrTruncated
				}
				x, y, body = x+int(body[2]), y+int(body[3]), body[4:]
				continue
			}
			count = int(body[1])
			from, to = 2, 2+(count*f.Depth+7)/8
		}
		if to > len(body) {
			return format.ErrTruncated
		}
		draw(run{x, y, count, body[from:to]})
		x, body = x+count, body[min(to+to%2, len(body)):]
	}
	return nil
}
