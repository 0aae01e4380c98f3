package batch

import (
	"fmt"
	"image"
	"runtime"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	work "github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// decode returns the picture in the photo's file. Under --frames, that stands for all of them.
func (p *Photo) decode(env *rt.Env, file format.File) *raster.Image {
	if !p.job.frames {
		return codec.DecodeFirst(env, describe(p.path), file, p.file.place, "--frames")
	}
	frames, animated := codec.DecodeFrames(env, describe(p.path), file, p.file.place)
	return bitmap.Join(frames, &bitmap.Film{Animated: animated})
}

// framesOf returns what a format can hold of an image, and notes what the user may not expect.
func (s *save) framesOf(img *raster.Image, name option.Format) []*raster.Image {
	frames := bitmap.Frames(img)
	switch {
	case len(frames) == 1:
	case name == option.JPEG || name == option.BMP:
		s.dropped = append(s.dropped, fmt.Sprintf("%q has only the first of %d frames or pages, since a %s file holds one picture", s.path, len(frames), name))
		return frames[:1]
	case bitmap.FilmOf(img).Stamped():
		s.dropped = append(s.dropped, fmt.Sprintf("setpixel has given every frame of %q the same colours, and getpixel reads only the first", s.path))
	}
	return frames
}

// spilledFrames are edited frames that are out of memory. Each is read back when it is
// needed, by any image that is made from it, so only the collector can tell when to free them.
type spilledFrames struct {
	store  *spill.Store
	film   *bitmap.Film
	frames []spilledFrame
}

type spilledFrame struct {
	shape    recipe.Shape
	pixels   []spill.Blob
	playback metadata.Playback
	labels   *spill.Blob // the rest of its metadata, which it often shares with the frame before
}

func spillFrames(store *spill.Store, img *raster.Image) *spilledFrames {
	s, blobs := &spilledFrames{store: store, film: bitmap.FilmOf(img)}, new([]spill.Blob)
	defer runtime.AddCleanup(s, func(blobs *[]spill.Blob) { store.Free(*blobs...) }, blobs)
	var f spilledFrame
	var previous metadata.Metadata
	for _, frame := range bitmap.Frames(img) {
		m := bitmap.MetadataOf(frame)
		if f.playback, m.Playback = m.Playback, previous.Playback; f.labels == nil || !sameMetadata(m, previous) {
			labels := putMetadata(store, m)
			f.labels, previous, *blobs = &labels, m, append(*blobs, labels)
		}
		bitmap.Use(frame, nil, func(j *work.Job, r *recipe.Recipe) {
			made, _ := r.Grid(j, r.Bounds())
			pixels, err := store.PutPixels(made.Pix)
			check(err)
			f.shape, f.pixels, *blobs = r.Shape, pixels, append(*blobs, pixels...)
		})
		s.frames = append(s.frames, f)
	}
	return s
}

func (s *spilledFrames) load(host work.Host) *raster.Image {
	images, cache := make([]*raster.Image, len(s.frames)), new(recipe.Cache)
	var m metadata.Metadata
	for i, f := range s.frames {
		if i == 0 || f.labels != s.frames[i-1].labels {
			m = getMetadata(s.store, *f.labels)
		}
		r := recipe.New(f.shape, func(j *work.Job, part image.Rectangle) pixel.Reader {
			pixels := j.NewGrid(f.shape.Width, f.shape.Height)
			check(s.store.GetPixels(pixels.Pix, f.pixels))
			runtime.KeepAlive(s)
			return stream.Cut(j, pixels.Planes(), part)
		})
		r.Fleeting(cache)
		m.Playback = f.playback
		images[i] = bitmap.New(host, r, m)
	}
	runtime.KeepAlive(s)
	return bitmap.Join(images, s.film)
}
