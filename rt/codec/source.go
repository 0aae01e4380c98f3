package codec

import (
	"image"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/icc"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/ops/orient"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A source is a file whose header has been read.
type source struct {
	format.Header
	name    string // as messages show it
	format  option.Format
	decoder format.Decoder
	profile icc.Profile
	shrinks atomic.Int32 // the results that have been asked of it at a reduced size
}

// open reads the header of a file that can be loaded.
func open(name string, file format.File) (*source, error) {
	s := &source{name: name}
	var err error
	if s.format, err = identify(file); err != nil {
		return nil, err
	}
	f, err := formatNamed(s.format)
	if err != nil {
		return nil, err
	}
	s.Header, s.decoder, err = f.Open(file)
	tooLarge := bitmap.CheckFileSize(int64(s.Width), int64(s.Height))
	// A size past the limit says more than whatever else is wrong with a header.
	if tooLarge != nil && (err == nil || min(s.Width, s.Height) > 0) {
		return nil, tooLarge
	}
	if err != nil {
		return nil, explain(s.format, err)
	}
	return s, nil
}

func (s *source) orientation() orient.Orientation {
	return orient.Orientation(s.Metadata.Orientation())
}

func (s *source) shape() recipe.Shape {
	return recipe.Shape{Width: s.Width, Height: s.Height, Opaque: s.Opaque, Grey: s.Grey}
}

// picture returns the recipe for the file's picture, upright and in sRGB.
func (s *source) picture() *recipe.Recipe {
	// A shortcut costs exactness, so it has to save either time or much memory.
	const reach = 16
	shape, turn := s.shape(), s.orientation()
	picture := turn.Upright(s.part(shape.Bounds()))
	if s.Reduces || !shape.Keepable() {
		picture.Shortcut = &recipe.Shortcut{Resize: turn.Resizer(s.resized, shape.Bounds().Max), Reach: reach}
	}
	return picture
}

// part returns a box of the stored picture.
func (s *source) part(box image.Rectangle) *recipe.Recipe {
	return s.inSRGB(recipe.New(s.shape().Sized(box.Size()), func(j *job.Job, part image.Rectangle) pixel.Reader {
		whole := s.shape().Bounds()
		return resample.Expand(j, s.planes(j, whole, format.Request{Size: whole.Max}), part.Add(box.Min))
	}))
}

// resized is the stored picture's recipe.Resizer. It resamples the decoder's own
// planes, so that a shrink has few pixels to convert.
func (s *source) resized(box image.Rectangle, size image.Point, filter option.Filter) *recipe.Recipe {
	if !s.Reduces || size == box.Size() {
		return resample.To(s.part(box), size, filter)
	}
	enough := image.Pt(s.Width, s.Height)
	if filter != option.Box { // which promises exact means
		enough = image.Pt(samples(size.X, box.Dx(), s.Width), samples(size.Y, box.Dy(), s.Height))
	}
	s.shrinks.Add(1)
	return s.inSRGB(recipe.New(s.shape().Sized(size), func(j *job.Job, part image.Rectangle) pixel.Reader {
		request := format.Request{Size: enough, Again: s.shrinks.Load() > 1}
		return resample.Resize(j, s.planes(j, box, request), size, filter, part)
	}))
}

// samples returns how many a whole side needs, if a span of it becomes so many
// pixels. Photos lose up to 7 dB with fewer, and gain about 2 at most with more. A
// small result can afford more, which helps text and line art.
func samples(pixels, span, side int) int {
	wanted := int64(min(max(pixels+pixels/2, min(4*pixels, 768)), span))
	return int((wanted*int64(side) + int64(span) - 1) / int64(span))
}

func (s *source) planes(j *job.Job, box image.Rectangle, request format.Request) resample.Source {
	src := resample.Source{Box: box, Opaque: s.Opaque, Grain: format.Grain}
	if s.profile.Space == icc.CMYK {
		src.Inks = s.profile.ToSRGB
	}
	src.Open = func(part image.Rectangle) pixel.Planes {
		request.Box = part
		planes, err := s.decoder.Decode(j, request)
		check(s.blame(err))
		read := planes.Read
		planes.Read = func(into [][]byte, units int) error { return s.blame(read(into, units)) }
		return planes
	}
	return src
}

func (s *source) blame(err error) error {
	if err == nil {
		return nil
	}
	return &fault.Unreadable{Name: s.name, Err: explain(s.format, err)}
}
