// Package vp8ldec decodes lossless WebP pictures, as section 3 of RFC 9649 has them.
//
// Pixels are read ahead, in batches of rows. The caller's goroutine then undoes the
// transforms a row at a time.
package vp8ldec

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/relay"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

const (
	batchPixels = 128 << 10
	depth       = 8 // batches
)

// A Decoder gives the rows of a picture, from the top down. Any may be passed over.
type Decoder struct {
	Opaque bool // known to be

	transforms []transform // in the order in which they are undone
	relay      *relay.Relay
	ring       []uint32
	width      int // of the ring's rows
	batchRows  int
	done       int // rows
}

// New reads the start of a stream that has no header. No row from bottom on will be asked for.
func New(j *job.Job, s riff.Section, size image.Point, bottom int) (*Decoder, error) {
	d, r := &Decoder{width: size.X}, &codeReader{bitReader: &bitReader{Feed: s.Feed(j)}, job: j}
	if err := r.Need(mostFields); err != nil {
		return nil, err
	}
	var seen [kinds]bool
	for r.flag() {
		kind := r.number(2)
		if seen[kind] {
			return nil, r.check(format.Damaged("it has a transform twice"))
		}
		seen[kind] = true
		if err := d.readTransform(r, kind, size.Y); err != nil {
			return nil, err
		}
	}
	c, err := r.readCoded(d.width, size.Y, true)
	if err != nil {
		return nil, err
	}
	// The first guess is opaque, and so is any guess from opaque pixels.
	d.Opaque = seen[predictorKind] && !seen[paletteKind] &&
		!slices.ContainsFunc(c.groups, func(g group) bool { return g.alpha.mask != 0 || g.fixed>>24 != 0 })

	d.batchRows = batchPixels / d.width
	rows := min(bottom, max(farthest/(d.batchRows*d.width)+2, depth)*d.batchRows)
	d.ring = job.Make[uint32](j, rows*d.width+padding)[:rows*d.width]
	c.ring = d.ring
	d.relay = relay.New(j, (bottom+d.batchRows-1)/d.batchRows, depth, func(int) error {
		return c.readRows(min(d.batchRows, bottom-c.y))
	})
	return d, nil
}

func (d *Decoder) readTransform(r *codeReader, kind, height int) error {
	var t transform
	switch kind {
	case greenKind:
		t = addGreen(d.width)
	case paletteKind:
		colours := 1 + r.number(8)
		deltas, err := r.readPicture(colours, 1)
		if err != nil {
			return err
		}
		t, d.width = lookUp(d.width, deltas[:colours])
	default:
		tiles, err := r.readTiling(d.width, height)
		if err != nil {
			return err
		} else if kind == predictorKind {
			t = predict(d.width, tiles)
		} else {
			t = mixColours(d.width, tiles)
		}
	}
	d.transforms = slices.Insert(d.transforms, 0, t)
	return nil
}

// Verify reads the stream for its errors alone. It is the decoder's only use.
func (d *Decoder) Verify() error { return d.relay.Drain() }

func (d *Decoder) row(y int) (argb []uint32, err error) {
	for ; d.done <= y; d.done++ {
		if d.done%d.batchRows == 0 {
			if err := d.relay.Next(); err != nil {
				return nil, err
			}
		}
		argb = d.ring[d.done*d.width%len(d.ring):][:d.width]
		for _, undo := range d.transforms {
			argb = undo(argb, d.done)
		}
	}
	return argb, nil
}

// Colours makes the part of row y that starts at the column left.
func (d *Decoder) Colours(dst []int32, left, y int) error {
	argb, err := d.row(y)
	if err != nil {
		return err
	}
	x, argb := 0, argb[left:][:len(dst)]
	if simd.AVX2() && len(dst) >= 8 {
		x = len(dst) &^ 7
		coloursAVX2(&dst[0], &argb[0], x)
	}
	for ; x < len(dst); x++ {
		dst[x] = int32(argb[x] ^ opaqueBlack)
	}
	return nil
}

// Greens makes the green of row y, which is how alpha is stored.
func (d *Decoder) Greens(dst []uint8, y int) error {
	argb, err := d.row(y)
	if err != nil {
		return err
	}
	x := 0
	if simd.AVX2() && len(argb) >= 32 {
		x = len(argb) &^ 31
		greensAVX2(&dst[:x][0], &argb[0], x)
	}
	for ; x < len(argb); x++ {
		dst[x] = uint8(argb[x] >> 8)
	}
	return nil
}
