package tiff

import (
	"cmp"
	"image"
	"runtime"
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// A reading is one trip down a box. It decompresses bands of rows ahead of their
// use, several at once if each holds whole blocks. Blocks that are too high for
// that are read a little at a time, by readers that last from band to band.
type reading struct {
	*page
	*grid
	tally
	job           *job.Job
	box           image.Rectangle
	left, columns int // of the blocks that the box touches
	stride        int // of one plane of a block

	bandRows    int
	most        int // bands to decompress at once
	y, planned  int // the next row to visit, and to decompress
	current     *band
	busy, spare []*band
	lasting     []blockReader // for each cell, or nil
	readers     sync.Pool
}

// A band is some rows. It has a cell for each plane of each column of blocks.
type band struct {
	top, bottom int
	data        []byte
	errs        []error // for each cell
	wait        func()
}

// bandBudget bounds the memory of all bands: 24 MiB, or as much for each 10,000 columns.
func bandBudget(width int) int { return 48 * stream.StripBytes * max(width, 10_000) / 10_000 }

func (p *page) newReading(j *job.Job, g *grid, box image.Rectangle) *reading {
	r := &reading{page: p, grid: g, job: j, box: box, stride: p.rowSize(g.width), y: box.Min.Y, planned: box.Min.Y}
	r.left = box.Min.X / g.width
	r.columns = pixel.CeilDiv(box.Max.X, g.width) - r.left
	rowBytes, budget := r.cells()*r.stride, bandBudget(p.Width)
	r.bandRows, r.most = stream.StripRows(rowBytes), max(runtime.GOMAXPROCS(0), 2)
	switch {
	case p.seekable():
		r.most = 2
	case g.height > budget/2/rowBytes:
		r.most, r.lasting = 1, job.Make[blockReader](j, r.cells())
	default:
		r.bandRows = max(r.bandRows/2/g.height, 1) * g.height
		r.most = max(min(r.most+1, budget/(r.bandRows*rowBytes)), 2)
	}
	for range max(r.most, 2) {
		r.spare = append(r.spare, new(band))
	}
	r.readers.New = func() any { return new(blockReader) }
	return r
}

func (r *reading) cells() int { return r.columns * r.planes }

// visit shows the next rows in spans, on all cores, each with its place in those rows of the box.
func (r *reading) visit(rows int, use func(x, y int, s span)) error {
	for top := r.y; r.y < top+rows; {
		if r.current == nil || r.y == r.current.bottom {
			r.advance()
		}
		b := r.current
		if err := cmp.Or(b.errs...); err != nil {
			return err
		}
		count := min(top+rows, b.bottom) - r.y
		parallel.Rows(count, r.box.Dx()/2, func(from, to int) {
			for y := r.y + from; y < r.y+to; y++ {
				for column := range r.columns {
					x, s := r.span(b, column, y)
					use(x-r.box.Min.X, y-top, s)
				}
			}
		})
		r.y += count
	}
	return nil
}

// span returns what the box has of a row of a block, and where on the page that starts.
func (r *reading) span(b *band, column, y int) (x int, s span) {
	edge, size := (r.left+column)*r.width, (b.bottom-b.top)*r.stride
	x, s.step = max(edge, r.box.Min.X), r.step()
	if r.planes > 1 {
		s.gap = size
	} else if r.splitsRows() {
		s.gap, s.step = r.width, 1
	}
	s.data = b.data[column*r.planes*size+(y-b.top)*r.stride+(x-edge)*s.step*r.bits/8:]
	s.width = min(edge+r.width, r.box.Max.X) - x
	return x, s
}

func (r *reading) advance() {
	r.job.Check()
	if r.current != nil {
		r.spare = append(r.spare, r.current)
	}
	r.start()
	r.current = r.busy[0]
	r.current.wait()
	r.busy = slices.Delete(r.busy, 0, 1)
	r.start()
}

// start sets as many bands going as it may.
func (r *reading) start() {
	for len(r.spare) > 0 && len(r.busy) < r.most && r.planned < r.box.Max.Y {
		b := r.spare[0]
		r.spare, r.busy = slices.Delete(r.spare, 0, 1), append(r.busy, b)
		b.top, b.bottom = r.planned, min((r.planned/r.bandRows+1)*r.bandRows, r.box.Max.Y)
		if r.planned = b.bottom; b.data == nil {
			b.data = job.Make[byte](r.job, r.cells()*min(r.bandRows, r.box.Dy())*r.stride+pixel.Slack)
			b.errs = job.Make[error](r.job, r.cells())
		}
		b.wait = r.job.Start(func() {
			parallel.Rows(r.cells(), (b.bottom-b.top)*r.width, func(from, to int) {
				for cell := from; cell < to; cell++ {
					b.errs[cell] = r.fill(b, cell)
				}
			})
		})
	}
}

func (r *reading) fill(b *band, cell int) error {
	var reader *blockReader
	if r.lasting != nil {
		reader = &r.lasting[cell]
	} else {
		reader = r.readers.Get().(*blockReader)
		defer r.readers.Put(reader)
	}
	dst := b.data[cell*(b.bottom-b.top)*r.stride:]
	for y := b.top; y < b.bottom; {
		block := (cell%r.planes*r.down+y/r.height)*r.across + r.left + cell/r.planes
		rows := min(r.height-y%r.height, b.bottom-y)
		if err := reader.read(r, block, y%r.height, dst[(y-b.top)*r.stride:][:rows*r.stride]); err != nil {
			return format.Short(err)
		}
		y += rows
	}
	return nil
}
