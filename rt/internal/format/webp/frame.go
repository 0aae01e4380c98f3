package webp

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8dec"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8ldec"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func (f *frame) size() image.Point { return image.Pt(f.width, f.height) }

func (f *frame) bounds() image.Rectangle {
	return image.Rectangle{Max: f.size()}.Add(image.Pt(f.left, f.top))
}

func (f *frame) openLossless(j *job.Job, bottom int) (*vp8ldec.Decoder, error) {
	if f.version != 0 {
		return nil, errVersion
	}
	_, stream := f.picture.Cut(losslessHeaderSize)
	return vp8ldec.New(j, stream, f.size(), bottom)
}

func (f *frame) openLossy(j *job.Job, bottom int) (*vp8dec.Decoder, *alphaReader, error) {
	d, err := vp8dec.New(j, f.picture.Section, f.size(), bottom)
	if err != nil {
		return nil, nil, err
	}
	alpha, err := newAlphaReader(j, f.alpha, f.size(), bottom)
	return d, alpha, err
}

// verify reads the frame's streams, and makes no pixels.
func (f *frame) verify(j *job.Job) error {
	if f.lossless() {
		d, err := f.openLossless(j, f.height)
		if err != nil {
			return err
		}
		return d.Verify()
	}
	d, alpha, err := f.openLossy(j, f.height)
	if err == nil {
		err = d.Verify()
	}
	if err == nil && alpha.coded != nil {
		err = alpha.coded.Verify()
	}
	return err
}

// checkTail refuses a file that was half copied, and has zeros for the rest. A sound stream
// may end in zeros too, but then it needs all of them, or they are padding and it needs none.
func (f *frame) checkTail(j *job.Job) error {
	const margin = 32
	written, err := f.picture.Written(j)
	if err != nil || f.picture.Size()-written <= 2*margin {
		return err
	}
	suffices := func(size int64) bool {
		shorter := *f
		shorter.picture.Section, _ = f.picture.Cut(size)
		return shorter.verify(j) == nil
	}
	if !suffices(written+margin) && suffices(f.picture.Size()-margin) {
		return format.ErrTruncated
	}
	return nil
}

// inMacroblocks widens a box to whole macroblocks, and returns their width, which
// may reach past the picture.
func (f *frame) inMacroblocks(box image.Rectangle) (image.Rectangle, int) {
	left, right := box.Min.X&^(vp8dec.Grain-1), roundUp(box.Max.X, vp8dec.Grain)
	return image.Rect(left, box.Min.Y, min(right, f.width), box.Max.Y), right - left
}

func roundUp(n, step int) int { return (n + step - 1) / step * step }

// strideFor gives a row an odd number of cache lines, so that the samples of a
// column do not all compete for one set of the cache.
func strideFor(bytes int) int { return roundUp(bytes, 64) | 64 }

// colours covers a box of the frame's own picture.
func (f *frame) colours(j *job.Job, box image.Rectangle) (pixel.Planes, error) {
	if f.lossless() {
		d, err := f.openLossless(j, box.Max.Y)
		if err != nil {
			return pixel.Planes{}, err
		}
		return byRows(box, box.Dx(), d.Opaque, func(dst []int32, y int) error { return d.Colours(dst, box.Min.X, y) }), nil
	}
	d, alpha, err := f.openLossy(j, box.Max.Y)
	if err != nil {
		return pixel.Planes{}, err
	}
	return f.lossyColours(d, alpha, box), nil
}

func (f *frame) lossyColours(d *vp8dec.Decoder, alpha *alphaReader, box image.Rectangle) pixel.Planes {
	box, width := f.inMacroblocks(box)
	return byRows(box, width, f.alpha.Name == "", func(dst []int32, y int) error {
		if err := alpha.reach(y); err != nil {
			return err
		}
		return d.Colours(dst, alpha.row[box.Min.X:], box.Min.X, y)
	})
}

// byRows returns colours that are made a row at a time, in rows of a given width.
func byRows(box image.Rectangle, width int, opaque bool, row func(dst []int32, y int) error) pixel.Planes {
	y := box.Min.Y
	p := pixel.Packed(image.Rect(0, 0, strideFor(4*width)/4, box.Dy()), opaque, func(strip pixel.Grid) (err error) {
		for i := 0; i < strip.Height && err == nil; i, y = i+1, y+1 {
			err = row(strip.Row(i)[:width], y)
		}
		return err
	})
	p.Box = box
	return p
}

// onCanvas covers a box of a canvas that is transparent around the frame.
func (f *frame) onCanvas(j *job.Job, box image.Rectangle) (_ pixel.Planes, err error) {
	var p pixel.Planes
	seen, row := box.Intersect(f.bounds()), [][]byte(nil)
	if !seen.Empty() {
		if p, err = f.colours(j, seen.Sub(f.bounds().Min)); err != nil {
			return p, err
		}
		row = [][]byte{make([]byte, p.Shapes[0].Stride+pixel.Slack)}
	}
	return byRows(box, box.Dx(), false, func(dst []int32, y int) error {
		for x := range dst {
			dst[x] = pixel.Clear
		}
		if y < seen.Min.Y || y >= seen.Max.Y {
			return nil
		}
		err := p.Read(row, 1)
		copy(dst[seen.Min.X-box.Min.X:][:seen.Dx()], pixel.FromBytes(row[0])[seen.Min.X-f.left-p.Box.Min.X:])
		return err
	}), nil
}
