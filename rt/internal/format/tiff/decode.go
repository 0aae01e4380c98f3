package tiff

import (
	"cmp"

	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A span is a row of one block, as it is stored in each plane.
type span struct {
	x, y, width int
	planes      [][]byte
}

// A painter takes spans, from one goroutine.
type painter func(span)

// Decode returns the first page, as stored. The caller must have accepted its size.
func (f *File) Decode() (pixel.Planes, error) {
	g, err := f.grid()
	if err != nil {
		return pixel.Planes{}, err
	}
	white, err := f.survey(g)
	if err != nil {
		return pixel.Planes{}, err
	}
	c := f.newCanvas(white)
	if err := f.eachSpan(g, c.painter); err != nil {
		return pixel.Planes{}, err
	}
	return c.picture(), nil
}

// eachSpan decodes bands of blocks in parallel, with a painter for each band.
func (f *File) eachSpan(g grid, newPainter func() painter) error {
	count := g.across * g.down
	errs := make([]error, count)
	parallel.Rows(count, g.width*g.height, func(from, to int) {
		paint, blocks, stride := newPainter(), make([][]byte, f.planes), f.rowSize(g.width)
		s := span{planes: make([][]byte, f.planes)}
		for i := from; i < to; i++ {
			x, y, width, rows := f.blockBox(g, i)
			for p := range blocks {
				if blocks[p], errs[i] = f.readBlock(blocks[p], g.data[p*count+i], g.width, rows); errs[i] != nil {
					return
				}
			}
			for row := range rows {
				s.x, s.y, s.width = x, y+row, width
				for p, block := range blocks {
					s.planes[p] = block[row*stride:][:stride]
					f.unpredict(s.planes[p], f.step())
				}
				paint(s)
			}
		}
	})
	return cmp.Or(errs...)
}
