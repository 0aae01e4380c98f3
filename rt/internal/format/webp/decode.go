package webp

import (
	"image"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8dec"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A picture of more than suspectPixels, with more than suspectRatio for each byte
// of its file, is read once for errors before anything is spent on its size.
const suspectPixels, suspectRatio = 16 << 20, 256

type decoder struct {
	outline
	verified atomic.Bool
	kept     atomic.Pointer[vp8dec.Kept]
}

func open(file format.File) (format.Header, format.Decoder, error) {
	o, err := parse(file)
	head := format.Header{Width: o.width, Height: o.height, Depth: 24, Opaque: o.plain(), Reduces: o.plain(), Profile: o.profile}
	head.Metadata = o.metadata()
	if o.alpha {
		head.Depth = 32
	}
	return head, &decoder{outline: o}, err
}

func (o *outline) canvas() image.Rectangle { return image.Rect(0, 0, o.width, o.height) }

// plain reports whether a lossy picture without alpha fills the canvas.
func (o *outline) plain() bool {
	return !o.first.lossless() && o.first.alpha.Name == "" && o.first.bounds() == o.canvas()
}

func (d *decoder) Frames(most int) int { return min(max(d.frames, 1), most) }

func (d *decoder) Decode(j *job.Job, r format.Request) (pixel.Planes, error) {
	if err := d.check(j); err != nil {
		return pixel.Planes{}, err
	}
	switch {
	case d.plain():
		return d.decodePlain(j, r)
	case d.first.bounds() == d.canvas():
		return d.first.colours(j, r.Box)
	}
	return d.first.onCanvas(j, r.Box)
}

func (o *outline) checkPlace(f frame) error {
	switch bounds := f.bounds(); {
	case bounds.Empty():
		return errNoPicture
	case !bounds.In(o.canvas()) || o.frames == 0 && bounds != o.canvas():
		return format.Damaged("its picture does not fit its canvas")
	}
	return nil
}

func (d *decoder) check(j *job.Job) error {
	if d.truncated {
		return format.ErrTruncated
	}
	if err := d.checkPlace(d.first); err != nil || d.verified.Load() {
		return err
	}
	pixels := int64(d.width) * int64(d.height)
	err := d.first.checkTail(j)
	if err == nil && pixels > suspectPixels && pixels > suspectRatio*d.first.picture.Size() {
		err = d.first.verify(j)
	}
	d.verified.Store(err == nil)
	return err
}
