package codec

import (
	"fmt"
	"image"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/animation"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// frameBytes is about what a frame holds before it has any pixels.
const frameBytes = 2 << 10

// LoadFrames is Load for all the frames or pages in a file, each as a whole picture.
// A file that has only one gives a list of one.
func LoadFrames(env *rt.Env, path string) []*raster.Image {
	name, file, at := fetch(env, path)
	frames, _ := DecodeFrames(env, name, file, at)
	return frames
}

// DecodeFrames is LoadFrames for a file that is at hand. It also reports whether
// they are an animation's, and not pages.
func DecodeFrames(env *rt.Env, name string, file format.File, at *place.Place) (frames []*raster.Image, animated bool) {
	s := openFor(env, name, file, at)
	var sources []*source
	if paged, ok := s.decoder.(format.PagedDecoder); ok {
		sources = s.pages(env, paged)
	} else if decoder, ok := s.decoder.(format.AnimatedDecoder); ok {
		job.Run(env.Host(), func(j *job.Job) { sources = s.frames(j, env, decoder) })
		animated = len(sources) > 0
	}
	if len(sources) == 0 {
		s.prepare(env)
		sources = append(sources, s)
	}
	for _, frame := range sources {
		frame.fleeting = len(sources) > 1
		frames = append(frames, frame.image(env))
	}
	return frames, animated
}

func (s *source) pages(env *rt.Env, decoder format.PagedDecoder) (pages []*source) {
	var pixels int64
	for page, err := range decoder.Pages() {
		env.Host().Check()
		if err = accept(s.format, page.Header, err); err != nil {
			s.refuse(fmt.Errorf("page %d: %w", len(pages)+1, err))
		}
		pixels += int64(page.Width) * int64(page.Height)
		s.refuse(bitmap.CheckFrames(len(pages)+1, pixels))
		next := &source{Header: page.Header, sourceFile: s.sourceFile, decoder: page.Decoder}
		next.prepare(env)
		env.Spend(frameBytes)
		pages = append(pages, next)
	}
	return pages
}

func (s *source) frames(j *job.Job, env *rt.Env, decoder format.AnimatedDecoder) (frames []*source) {
	a, err := decoder.Animation(j, limit.Frames+1)
	if check(s.blame(err)); len(a.Patches) == 0 {
		return nil
	}
	s.refuse(bitmap.CheckFrames(len(a.Patches), int64(len(a.Patches))*int64(s.Width)*int64(s.Height)))
	s.refuse(bitmap.CheckSize(int64(s.Width), int64(s.Height))) // the canvas is held whole
	env.Spend(frameBytes * int64(len(a.Patches)))
	if s.prepare(env); a.Short {
		s.warn(s.name + " lacks its last frames")
	}
	player := animation.New(image.Pt(s.Width, s.Height), a.Patches)
	for i, patch := range a.Patches {
		frame := &source{Header: s.Header, sourceFile: s.sourceFile, decoder: frameDecoder{player, i}, profile: s.profile}
		frame.Opaque, frame.Reduces = player.Opaque(i), false
		frame.Metadata.Playback = metadata.Playback{Delay: patch.Delay, Plays: a.Plays}
		frames = append(frames, frame)
	}
	return frames
}

// refuse raises an error about the file, if there is one.
func (f *sourceFile) refuse(err error) {
	if err != nil {
		check(&fault.Unreadable{Name: f.name, Err: err})
	}
}

// A frameDecoder is the format.Decoder of one frame.
type frameDecoder struct {
	player *animation.Player
	frame  int
}

func (frameDecoder) Frames(int) int { return 1 }

func (d frameDecoder) Decode(j *job.Job, r format.Request) (pixel.Planes, error) {
	canvas, err := d.player.Frame(j, d.frame, r)
	return canvas.Planes(), err
}
