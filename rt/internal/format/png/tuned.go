package png

import (
	"io"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/deflate"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// A tuning is what the options of a save mean for PNG.
type tuning struct {
	effort     int
	interlaced bool
}

type tuned struct{}

// EncodeTuned implements format.TunedEncoder.
func (tuned) EncodeTuned(out format.Sink, src *stream.Source, options format.Options) error {
	return encodeBy(tuning{options.EffortOrUsual(), options.Progressive}.write, out, src, options)
}

func (t tuning) write(out io.Writer, src *stream.Source, l layout, labels []byte) error {
	e := encoder{layout: l, src: src, out: out, method: deflate.WithEffort(t.effort)}
	if err := e.writeHead(labels, t.interlaced); err != nil {
		return err
	}
	if !t.interlaced {
		return e.writeRows()
	}
	whole := src.Whole()
	passes := slices.DeleteFunc(slices.Clone(adam7[:]), func(p pass) bool { return p.x >= whole.Width || p.y >= whole.Height })
	for i, p := range passes {
		e.src, e.y, e.above = p.of(src, whole), 0, edge{}
		e.follows, e.precedes = i > 0, i < len(passes)-1
		if err := e.writeRows(); err != nil {
			return err
		}
	}
	return nil
}

// of returns the pixels of a picture that are in the pass.
func (p pass) of(src *stream.Source, whole pixel.Grid) *stream.Source {
	return stream.NewSource(src.Job, p.columns(whole.Width), p.rows(whole.Height), func() pixel.Reader {
		next := p.y
		return func(strip pixel.Grid) {
			for y := range strip.Height {
				dst, row := strip.Row(y), whole.Row(next)
				for x := range dst {
					dst[x] = row[p.x+x*p.stepX]
				}
				next += p.stepY
			}
		}
	})
}
