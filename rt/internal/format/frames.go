package format

import (
	"image"
	"iter"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A Decoder that has several Frames is either paged or animated.

// A PagedDecoder is for a file whose pictures each stand alone, as pages and icons do.
type PagedDecoder interface {
	// Pages yields them all in order, the first included. An error comes last.
	Pages() iter.Seq2[Page, error]
}

// A Page is what Open would give for a file that held only one of those pictures.
type Page struct {
	Header
	Decoder Decoder
}

// An AnimatedDecoder is for a file whose frames are drawn one over another.
type AnimatedDecoder interface {
	// Animation reads the file's structure, but no more than so many patches. It has
	// none if the file is a still picture. A file that lacks too much is an error.
	Animation(j *job.Job, most int) (Animation, error)
}

// An Animation starts with a clear canvas, of the Header's size.
type Animation struct {
	Patches []Patch // one for each frame
	Plays   int     // as in metadata.Playback
	Short   bool    // the file lacks a few frames at its end
}

// A Patch is what a frame draws on the canvas.
type Patch struct {
	Box      image.Rectangle // which may reach past the canvas's right and bottom
	Opaque   bool            // known to be
	Blends   bool            // with what is under it, which it otherwise replaces
	Delay    int             // in milliseconds
	Disposal Disposal
	// Decode gives exactly the colours of a box that starts at the patch's own corner, (0, 0).
	Decode func(*job.Job, Request) (pixel.Planes, error)
}

// A Disposal says what becomes of a patch's box once its frame has been shown.
type Disposal uint8

const (
	Keep    Disposal = iota
	Erase            // it becomes clear
	Restore          // it becomes what it was before
)

// Rows decodes a patch as far as a corner, and passes on each row.
func (p Patch) Rows(j *job.Job, r Request, corner image.Point, use func(y int, row []int32)) (err error) {
	const stripBytes = 64 << 10
	if r.Box, r.Size = (image.Rectangle{Max: corner}), p.Box.Size(); r.Box.Empty() {
		return nil
	}
	j.Part(func(j *job.Job) {
		var planes pixel.Planes
		if planes, err = p.Decode(j, r); err != nil {
			return
		}
		stride := planes.Shapes[0].Stride
		rows := min(1+stripBytes/stride, corner.Y)
		strip := [][]byte{job.Make[byte](j, rows*stride+pixel.Slack)}
		for top := 0; top < corner.Y && err == nil; top += rows {
			j.Check()
			rows = min(rows, corner.Y-top)
			err = planes.Read(strip, rows)
			for y := 0; y < rows && err == nil; y++ {
				use(top+y, pixel.FromBytes(strip[0][y*stride:])[:corner.X])
			}
		}
	})
	return err
}

// Verify decodes the last patch of a file that does not end as it should, for its error.
func (p Patch) Verify(j *job.Job) error {
	return p.Rows(j, Request{}, p.Box.Size(), func(int, []int32) {})
}
