// Package recipe holds pictures that have not been made yet.
//
// A Recipe knows its size, and how to give any part of itself as rows. It never
// changes, so it is a snapshot, and its pixels are the same however often and in
// whatever parts they are read. Package ops builds recipes from recipes. Nothing
// is computed until rows are pulled through the whole chain, a strip at a time.
package recipe

import (
	"cmp"
	"image"
	"sync"
	"unsafe"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// A Shape is what is known of a picture without making it.
type Shape struct {
	Width, Height int
	Opaque, Grey  bool // known to be; false promises nothing
}

// Bounds returns the whole picture as a box.
func (s Shape) Bounds() image.Rectangle { return image.Rect(0, 0, s.Width, s.Height) }

// Sized returns s at another size.
func (s Shape) Sized(size image.Point) Shape {
	s.Width, s.Height = size.X, size.Y
	return s
}

// SmallPixels is the size of a picture that costs less to hold than to stream. Tests change it.
var SmallPixels = 1 << 20

// Small reports whether the picture has at most SmallPixels.
func (s Shape) Small() bool { return s.Width*s.Height <= SmallPixels }

// Keepable reports whether the picture is worth its memory, to save making it again.
func (s Shape) Keepable() bool {
	return int64(s.Width*s.Height) <= min(format.MostKept/4, limit.Pixels/4)
}

// An Opener starts on a part of a picture.
type Opener func(j *job.Job, part image.Rectangle) pixel.Reader

// A Recipe may be used by several goroutines at once.
type Recipe struct {
	Shape
	Shortcut *Shortcut // nil if it has none

	borrows bool   // see Borrow
	cache   *Cache // nil unless it is fleeting

	mu     sync.Mutex
	plan   plan       // until it is kept
	kept   pixel.Grid // once it is
	users  int        // the recipes and the evaluations that have drawn on it
	shared bool       // more than one image may reach it
}

// A plan is one of three ways to make a picture, with what it costs.
type plan struct {
	open Opener

	input *Recipe
	pass  *Pass // changes the input's rows in place

	whole func(*job.Job) pixel.Grid // makes it all at once, so it is kept as soon as any is read

	steps  int // the operations that reading it runs; 0 if it is as cheap as memory
	weight int // the bytes that its passes hold
	drawn  int // the rows that its passes paint, all added up
}

// New returns the recipe that open reads. It must name those that it draws on.
func New(shape Shape, open Opener, inputs ...*Recipe) *Recipe {
	r := &Recipe{Shape: shape, plan: plan{open: open, steps: 1}}
	for _, input := range inputs {
		r.drawOn(input)
	}
	return r
}

// Whole returns the picture that an operation makes of all of r at once. The operation
// must not change the pixels that it is given, but may return them.
func (r *Recipe) Whole(shape Shape, operation func(*job.Job, pixel.Grid) pixel.Grid) *Recipe {
	whole := func(j *job.Job) pixel.Grid {
		src, _ := r.Grid(j, r.Bounds())
		made := operation(j, src)
		if &made.Pix[0] == &src.Pix[0] && (r.InMemory() || r.IsFleeting()) {
			made = j.NewGrid(src.Width, src.Height)
			copy(made.Pix, src.Pix)
		}
		made.Opaque = shape.Opaque
		return made
	}
	next := &Recipe{Shape: shape, plan: plan{whole: whole, steps: 1}}
	next.drawOn(r)
	return next
}

func (r *Recipe) drawOn(input *Recipe) {
	input.mu.Lock()
	defer input.mu.Unlock()
	input.users, input.shared = input.users+1, true
	r.plan.steps += input.plan.steps
	r.plan.weight += input.plan.weight
	r.plan.drawn += input.plan.drawn
	r.borrows = r.borrows || input.borrows
	r.cache = cmp.Or(r.cache, input.cache)
}

// Stored returns the recipe for some pixels, which it takes over.
func Stored(g pixel.Grid) *Recipe {
	return &Recipe{Shape: Shape{Width: g.Width, Height: g.Height, Opaque: g.Opaque}, kept: g}
}

// Borrow returns a recipe for pixels that may soon change. Whatever is built on
// it must be read, or be Settled, before they do.
func Borrow(g pixel.Grid, shortcut *Shortcut) *Recipe {
	r := Stored(g)
	r.Shortcut, r.borrows, r.shared = shortcut, true, true
	return r
}

// Solid returns a picture of one colour.
func Solid(width, height int, colour int32) *Recipe {
	fill := func(strip pixel.Grid) {
		parallel.Rows(len(strip.Pix), 1, func(from, to int) {
			run := strip.Pix[from:to]
			for done := copy(run, []int32{colour}); done < len(run); {
				done += copy(run[done:], run[:min(done, 4096)])
			}
		})
	}
	shape := Shape{width, height, colour&pixel.Clear == 0, !pixel.HasHue(colour)}
	return &Recipe{Shape: shape, plan: plan{open: func(*job.Job, image.Rectangle) pixel.Reader { return fill }}}
}

// Share notes that another image holds r, and returns it.
func (r *Recipe) Share() *Recipe {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.shared = true
	return r
}

// Report counts what r holds, beyond what its input does, against a host's budget.
func (r *Recipe) Report(host job.Host, input *Recipe) {
	if more := r.weight() - input.weight(); host != nil && more > 0 {
		host.Hold((*byte)(unsafe.Pointer(r)), int64(more))
	}
}

func (r *Recipe) weight() int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.plan.weight
}

// InMemory reports whether the picture has been made.
func (r *Recipe) InMemory() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.kept.Pix != nil
}

// Rows starts on a part of the picture.
func (r *Recipe) Rows(j *job.Job, part image.Rectangle) pixel.Reader {
	kept, p := r.state(j)
	if kept.Pix != nil {
		return stream.Cut(j, kept.Planes(), part)
	}
	return p.rows(j, r.Shape, part)
}

// Planes is Rows for a stream.Window. What is in memory is not copied.
func (r *Recipe) Planes(j *job.Job, part image.Rectangle) pixel.Planes {
	kept, p := r.state(j)
	if kept.Pix != nil {
		return kept.Planes()
	}
	return stream.Planes(part, r.Opaque, p.rows(j, r.Shape, part))
}

// Grid returns pixels that include a part of the picture, for an operation that
// needs them all at once, and where that part is in them. They must not be changed.
func (r *Recipe) Grid(j *job.Job, part image.Rectangle) (pixel.Grid, image.Rectangle) {
	kept, p := r.state(j)
	if kept.Pix != nil {
		return kept, part
	}
	return p.make(j, r.Shape, part), part.Sub(part.Min)
}

// state returns the pixels, or else the plan. It keeps a picture that has several users.
func (r *Recipe) state(j *job.Job) (pixel.Grid, plan) {
	r.mu.Lock()
	defer r.mu.Unlock()
	worthKeeping := r.plan.whole != nil || r.users > 1 && r.plan.steps > 0 && r.Keepable()
	if r.IsFleeting() && r.kept.Pix == nil {
		return r.cached(j, worthKeeping), r.plan
	}
	if worthKeeping {
		r.keep(j)
	}
	return r.kept, r.plan
}

// keep also lets go of all that the picture was made from.
func (r *Recipe) keep(j *job.Job) {
	if r.kept.Pix == nil {
		r.kept = r.plan.make(j, r.Shape, r.Bounds())
		r.plan = plan{}
	}
}

func (p plan) rows(j *job.Job, shape Shape, part image.Rectangle) pixel.Reader {
	if p.pass != nil {
		return p.passes(j, shape, part)
	}
	return p.open(j, part)
}

func (p plan) make(j *job.Job, shape Shape, part image.Rectangle) pixel.Grid {
	if p.whole != nil {
		return p.whole(j)
	}
	// A decoder can refuse a false size before the memory is spent.
	read := p.rows(j, shape, part)
	g := j.NewGrid(part.Dx(), part.Dy())
	g.Opaque = shape.Opaque
	stream.Fill(j, g, read)
	return g
}
