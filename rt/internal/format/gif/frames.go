package gif

import (
	"image"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/animation"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A document is a whole file.
type document struct {
	first  *decoder
	canvas image.Rectangle
	survey func() survey
}

// A survey is what reading through a file finds.
type survey struct {
	metadata metadata.Metadata
	frames   int
	moves    bool  // it has a delay or a loop extension, or it takes something off a full canvas
	area     int64 // of the frames, all added up
}

// isMosaic reports whether the frames are the parts of one picture, which is
// how a GIF file gets more than 256 colours.
func (s survey) isMosaic() bool { return s.frames > 1 && !s.moves }

func newDocument(file format.File, screen image.Point, first frame) *document {
	d := &document{canvas: image.Rect(0, 0, max(screen.X, first.box.Max.X), max(screen.Y, first.box.Max.Y))}
	d.first = &decoder{frame: first, file: file, opaque: first.fills(d.canvas)}
	d.survey = sync.OnceValue(d.readThrough)
	return d
}

func (d *document) readThrough() (found survey) {
	s := newScanner(nil, d.first.file, 0)
	s.metadata = &found.metadata
	_, _ = s.readScreen() // which Open has accepted
	for f, err := s.nextFrame(); err == nil; f, err = s.nextFrame() {
		found.frames, found.moves = found.frames+1, found.moves || f.delay > 0 || f.disposal != format.Keep && d.first.box == d.canvas
		found.area += int64(f.box.Dx()) * int64(f.box.Dy())
		s.skipPixels()
	}
	playback := &found.metadata.Playback
	if playback.Delay = d.first.delay; s.loops {
		found.moves, playback.Plays = true, s.plays
	} else if found.moves && found.frames > 1 {
		playback.Plays = 1
	}
	return found
}

// AllMetadata implements format.LateDecoder.
func (d *document) AllMetadata() metadata.Metadata { return d.survey().metadata }

// Frames implements format.Decoder.
func (d *document) Frames(most int) int {
	if d.survey().isMosaic() {
		return 1
	}
	return min(d.survey().frames, most)
}

// Decode implements format.Decoder.
func (d *document) Decode(j *job.Job, request format.Request) (pixel.Planes, error) {
	if !d.survey().isMosaic() {
		return d.first.Decode(j, request)
	}
	if d.survey().frames > limit.Frames {
		return pixel.Planes{}, format.Unsupported("a picture of more than 65535 blocks")
	}
	patches, err := d.patches(j, limit.Frames)
	if err != nil {
		return pixel.Planes{}, err
	}
	for i := range patches {
		patches[i].Disposal = format.Keep
	}
	picture, err := animation.Last(j, request.Box.Max, patches, request)
	return picture.Planes(), err
}

// Animation implements format.AnimatedDecoder.
func (d *document) Animation(j *job.Job, most int) (format.Animation, error) {
	patches, err := d.patches(j, most)
	if err != nil || d.Frames(2) == 1 {
		return format.Animation{}, err
	}
	return format.Animation{Patches: patches, Plays: d.survey().metadata.Playback.Plays}, nil
}

// patches refuses a file that is cut off, unless it lacks just the very end of a frame.
// Nothing says how many more there were.
func (d *document) patches(j *job.Job, most int) (patches []format.Patch, _ error) {
	s := newScanner(j, d.first.file, 0)
	_, _ = s.readScreen()
	for len(patches) < most {
		f, err := s.nextFrame()
		switch {
		case err == nil:
			patches = append(patches, d.patch(f))
			s.skipPixels()
		case err == errNoPicture:
			return patches, nil
		case err == format.ErrTruncated && !s.begun && len(patches) > 0:
			return patches, patches[len(patches)-1].Verify(j)
		default:
			return nil, err
		}
	}
	return patches, nil
}

func (d *document) patch(f frame) format.Patch {
	own := &decoder{frame: f, file: d.first.file, opaque: f.fills(d.canvas)}
	own.box = f.box.Sub(f.box.Min)
	return format.Patch{Box: f.box, Opaque: own.opaque, Blends: true, Delay: f.delay, Disposal: f.disposal, Decode: own.Decode}
}

// extras counts the parts of a mosaic that hide others, since some programs take them for frames.
func extras(file format.File) format.Extras {
	if _, opened, err := open(file); err == nil {
		d := opened.(*document)
		if s := d.survey(); s.isMosaic() && s.area > int64(d.canvas.Dx())*int64(d.canvas.Dy()) {
			return format.Lossless | format.OtherPictures
		}
	}
	return format.Lossless
}
