package tiff

import (
	"cmp"
	"image"
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A page in JPEG is shrunk as it is decoded, by laying its blocks' planes side by side.

// Past this many eighths, a row of blocks would take too much memory.
const mostEighths = 4

// jpegModel returns what a page's components are, if they need no work but JPEG's.
func (p *page) jpegModel() (pixel.Model, bool) {
	model, ok := map[int]pixel.Model{blackIsZero: pixel.Grey, rgb: pixel.RGB, yCbCr: pixel.YCbCr, cmyk: pixel.CMYK}[p.photometric]
	weights := p.tags.fractions(tagLumaWeights, usualWeights...)
	return model, ok && p.compression == compressionJPEG && p.step() == p.channels && p.samples == p.channels && p.kind == formatUnsigned &&
		slices.EqualFunc(weights, usualWeights, func(a, b float64) bool { return math.Abs(a-b) < 1e-4 })
}

// A reduction is one trip down some blocks.
type reduction struct {
	*page
	*grid
	tally
	job     *job.Job
	eighths int
	blocks  image.Rectangle // those that are left
	planes  pixel.Planes
	units   int // in a block
	spares  sync.Pool
}

// reduced returns fewer samples than the page has pixels, unless that does not suit it or the request.
func (p *page) reduced(j *job.Job, g *grid, request format.Request) (_ pixel.Planes, ok bool, err error) {
	r := &reduction{page: p, grid: g, job: j, eighths: max(pixel.CeilDiv(8*request.Size.X, p.Width), pixel.CeilDiv(8*request.Size.Y, p.Height), 1)}
	if r.request = request; r.eighths > mostEighths {
		return r.planes, false, nil
	}
	first, err := r.start(0, new(jpegMemory))
	if err != nil || g.across > 1 && g.width%first.Shapes[0].Span != 0 || g.down > 1 && g.height%first.Unit != 0 {
		return r.planes, false, err
	}
	box := request.Box
	r.blocks = image.Rect(box.Min.X/g.width, box.Min.Y/g.height, pixel.CeilDiv(box.Max.X, g.width), pixel.CeilDiv(box.Max.Y, g.height))
	box = image.Rect(r.blocks.Min.X*g.width, r.blocks.Min.Y*g.height, min(r.blocks.Max.X*g.width, p.Width), min(r.blocks.Max.Y*g.height, p.Height))
	r.units = pixel.CeilDiv(g.height, first.Unit)
	r.planes = pixel.Planes{Box: box, Unit: first.Unit, Batch: r.units * pixel.CeilDiv(min(runtime.GOMAXPROCS(0), 4), r.blocks.Dx()), Read: r.read}
	r.planes.Model, _ = p.jpegModel()
	for _, shape := range first.Shapes {
		shape.Stride = r.blocks.Dx() * pixel.CeilDiv(g.width, shape.Span) * shape.Count
		r.planes.Shapes = append(r.planes.Shapes, shape)
	}
	r.spares.New = func() any { return &spare{planes: make([][]byte, p.channels)} }
	return r.planes, true, nil
}

// A spare is the memory for a block, and for one unit of its planes.
type spare struct {
	jpegMemory
	planes [][]byte
}

func (r *reduction) start(block int, m *jpegMemory) (pixel.Planes, error) {
	coded, err := r.parseJPEG(r.job, r.grid, block, m)
	if err != nil {
		return pixel.Planes{}, err
	}
	return coded.Reduced(r.job, r.eighths)
}

func (r *reduction) read(dst [][]byte, units int) error {
	across, down := r.blocks.Dx(), pixel.CeilDiv(units, r.units)
	errs := make([]error, across*down)
	parallel.Rows(len(errs), r.width*r.height, func(from, to int) {
		s := r.spares.Get().(*spare)
		defer r.spares.Put(s)
		for i := from; i < to; i++ {
			x, y := i%across, i/across
			errs[i] = r.readBlock(dst, s, x, y, min(r.units, units-y*r.units))
		}
	})
	r.blocks.Min.Y += down
	return cmp.Or(errs...)
}

// readBlock stores so many units of a block, which is counted from the corner of those that are left.
func (r *reduction) readBlock(dst [][]byte, s *spare, x, y, units int) error {
	index, lost := (r.blocks.Min.Y+y)*r.across+r.blocks.Min.X+x, false
	block, err := r.start(index, &s.jpegMemory)
	if err != nil {
		return err
	}
	for c, shape := range block.Shapes {
		if size := block.Batch*shape.Rows*shape.Stride + pixel.Slack; len(s.planes[c]) < size {
			s.planes[c] = job.Make[byte](r.job, size)
		}
		if shape.Stride = r.planes.Shapes[c].Stride; shape != r.planes.Shapes[c] || block.Unit != r.planes.Unit {
			return errMisfit
		}
	}
	for unit := 0; unit < units; unit += block.Batch {
		r.job.Check()
		if !lost {
			err = block.Read(s.planes, min(block.Batch, pixel.CeilDiv(block.Box.Dy(), block.Unit)-unit))
		}
		if err != nil {
			if err = r.forgive(&r.tally, r.grid, index, max(r.blockRows(r.grid, index)-unit*block.Unit, 0), err); err != nil {
				return err
			}
			for _, plane := range s.planes {
				fill(plane, grey)
			}
			lost = true
		}
		for c, shape := range r.planes.Shapes {
			width, top := shape.Stride/r.blocks.Dx(), (y*r.units+unit)*shape.Rows
			for row := range min(block.Batch, units-unit) * shape.Rows {
				copy(dst[c][(top+row)*shape.Stride+x*width:][:width], s.planes[c][row*block.Shapes[c].Stride:])
			}
		}
	}
	return nil
}
