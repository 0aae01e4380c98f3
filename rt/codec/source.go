package codec

import (
	"fmt"
	"image"
	"sync"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/icc"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/ops/orient"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A source is a picture in a file, whose header has been read.
type source struct {
	format.Header
	*sourceFile
	decoder format.Decoder
	profile icc.Profile
	resizes atomic.Int32 // the results that have been asked of its shortcut

	unconverted bool // it needs a profile that cannot be applied
	fleeting    bool // it is one of many
}

// A sourceFile is what the pictures in one file share.
type sourceFile struct {
	name   string // as messages show it
	file   format.File
	format option.Format
	cache  recipe.Cache

	warn   func(message string)
	warned sync.Once // of missing pixels
}

// open reads the header of a file that can be loaded.
func open(name string, file format.File) (*source, error) {
	s := &source{sourceFile: &sourceFile{name: name, file: file, warn: func(string) {}}}
	var err error
	if s.format, err = identify(file); err != nil {
		return nil, err
	}
	f, err := formatNamed(s.format)
	if err != nil {
		return nil, err
	}
	s.Header, s.decoder, err = f.Open(file)
	if err = accept(s.format, s.Header, err); err != nil {
		return nil, err
	}
	return s, nil
}

// accept returns why a picture cannot be loaded, given its header and the error of reading that.
func accept(name option.Format, head format.Header, err error) error {
	tooLarge := bitmap.CheckFileSize(int64(head.Width), int64(head.Height))
	// A size past the limit says more than whatever else is wrong with a header.
	if tooLarge != nil && (err == nil || min(head.Width, head.Height) > 0) {
		return tooLarge
	}
	if err != nil {
		return explain(name, err)
	}
	return nil
}

// openFor is open for a run, which gets the file's faults and warnings.
func openFor(env *rt.Env, name string, file format.File, at *place.Place) *source {
	s, err := open(name, file)
	if err != nil {
		check(&fault.Unreadable{Name: name, Err: err})
	}
	s.warn = func(message string) {
		at.Flawed.Store(true)
		env.Warn(message)
	}
	return s
}

// prepare reads all the metadata, and makes it true of the picture upright and in sRGB.
func (s *source) prepare(env *rt.Env) {
	s.takeLateMetadata()
	if err := s.takeProfile(); err != nil {
		env.Warn(fmt.Sprintf("the colours of %s may be wrong: its colour profile is not supported (%v)", s.name, err))
	}
	s.Metadata.Width, s.Metadata.Height = s.Width, s.Height
	s.Metadata.Moved = s.orientation().Turns()
	if s.orientation().Transposes() {
		s.Metadata = s.Metadata.Transposed()
	}
}

func (s *source) image(env *rt.Env) *bitmap.Image {
	img := bitmap.Loaded(env.Host(), s.picture(), s.Metadata, s.name)
	if s.format == option.JPEG {
		bitmap.OriginOf(img).JPEG = &format.Original{File: s.file, Loaded: s.Metadata, Vet: s.vet}
	}
	return img
}

// read returns the recipe for something that is decoded from the file, in sRGB.
func (s *source) read(size image.Point, open recipe.Opener) *recipe.Recipe {
	r := recipe.New(s.shape().Sized(size), open)
	if s.fleeting {
		r.Fleeting(&s.cache)
	}
	return s.inSRGB(r)
}

// takeLateMetadata reads what open has left, so as to be quick.
func (s *source) takeLateMetadata() {
	if late, ok := s.decoder.(format.LateDecoder); ok {
		s.Metadata = late.AllMetadata()
	}
}

func (s *source) orientation() orient.Orientation {
	return orient.Orientation(s.Metadata.Orientation())
}

func (s *source) shape() recipe.Shape {
	return recipe.Shape{Width: s.Width, Height: s.Height, Opaque: s.Opaque, Grey: s.Grey}
}

// picture returns the recipe for the file's picture, upright and in sRGB.
func (s *source) picture() *recipe.Recipe {
	picture := s.orientation().Upright(s.part(s.shape().Bounds()))
	// A shortcut costs exactness, so it has to save either time or much memory.
	if s.Reduces || !picture.Keepable() {
		picture.Shortcut = s.shortcut()
	}
	return picture
}

// part returns a box of the stored picture.
func (s *source) part(box image.Rectangle) *recipe.Recipe {
	return s.read(box.Size(), func(j *job.Job, part image.Rectangle) pixel.Reader {
		whole := s.shape().Bounds()
		return resample.Expand(j, s.planes(j, whole, whole.Max), part.Add(box.Min))
	})
}

func (s *source) planes(j *job.Job, box image.Rectangle, samples image.Point) resample.Source {
	src := resample.Source{Box: box, Opaque: s.Opaque, Grain: format.Grain}
	if s.profile.Space == icc.CMYK {
		src.Inks = s.profile.ToSRGB
	}
	src.Open = func(part image.Rectangle) pixel.Planes {
		request := format.Request{Box: part, Size: samples, Again: s.Reduces && s.resizes.Load() > 1, Missing: s.missing(j)}
		request.Recolour = s.profile.DeepToSRGB
		planes, err := s.decoder.Decode(j, request)
		check(s.blame(err))
		read := planes.Read
		planes.Read = func(into [][]byte, units int) error { return s.blame(read(into, units)) }
		return planes
	}
	return src
}

// missing warns once the job has ended, when no other goroutine is at work for the script.
func (s *source) missing(j *job.Job) func() {
	warn := func() { s.warn(s.name + " lacks some of its pixels, which are filled in") }
	return sync.OnceFunc(func() { j.Defer(func() { s.warned.Do(warn) }) })
}

func (s *source) blame(err error) error {
	if err == nil {
		return nil
	}
	return &fault.Unreadable{Name: s.name, Err: explain(s.format, err)}
}
