package bmp

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

func rowStride(width, depth int) int { return (width*depth + 31) / 32 * 4 }

// Decode implements format.Decoder.
func (d *decoder) Decode(j *job.Job, r format.Request) (pixel.Planes, error) {
	colours, at, err := d.readPalette()
	if err != nil {
		return pixel.Planes{}, err
	}
	if d.runLength() {
		return d.decodeRuns(j, r, at, colours)
	}
	b := &body{decoder: d, job: j, at: at, stride: rowStride(d.Width, d.Depth)}
	if lost := d.lacking(d.file.Size() - at); !lost.Slight() {
		return pixel.Planes{}, format.ErrTruncated
	} else if lost.Pixels > 0 {
		r.Lack()
	}
	masks := d.masks
	if used, err := b.usesAlpha(); err != nil {
		return pixel.Planes{}, err
	} else if !used {
		masks[3] = 0
	}
	box, read := r.Box, d.rowReader(colours, masks)
	box.Min.X &^= 7
	return d.planes(box, masks[3] == 0, func(strip rows) error {
		data, err := b.rows(strip.first, strip.Height)
		if err != nil {
			return err
		}
		parallel.Rows(strip.Height, strip.Width/2, func(from, to int) {
			for n := from; n < to; n++ {
				read(strip.row(strip.first+n), data[n*b.stride+box.Min.X*d.Depth/8:])
			}
		})
		return nil
	}), nil
}

// lacking returns the loss if the rows have only so many bytes. The last needs no padding.
func (d *decoder) lacking(size int64) format.Loss {
	width, stride := int64(d.Width), int64(rowStride(d.Width, d.Depth))
	all, present := width*int64(d.Height), size/stride*width+min(size%stride*8/int64(d.Depth), width)
	return format.Loss{Pixels: max(all-present, 0), Of: all}
}

// rows is a strip, as the file numbers its rows.
type rows struct {
	pixel.Grid
	first   int
	topDown bool
}

func (r rows) row(n int) []int32 {
	if r.topDown {
		return r.Row(n - r.first)
	}
	return r.Row(r.first + r.Height - 1 - n)
}

// planes reads a box in strips that are short enough for the file's whole width.
func (d *decoder) planes(box image.Rectangle, opaque bool, read func(rows) error) pixel.Planes {
	y, most := box.Min.Y, stream.StripRows(rowStride(d.Width, d.Depth))
	return pixel.Packed(box, opaque, func(strip pixel.Grid) (err error) {
		for top := 0; top < strip.Height && err == nil; top += most {
			part := rows{strip.Rows(top, min(top+most, strip.Height)), y, d.topDown}
			if y += part.Height; !d.topDown {
				part.first = d.Height - y
			}
			err = read(part)
		}
		return err
	})
}

// readPalette also returns where the pixels start.
func (d *decoder) readPalette() (*palette, int64, error) {
	count, at, entry := d.colours, d.pixelsAt, int64(d.entrySize)
	if d.Depth <= 8 && (count == 0 || count > 1<<d.Depth) {
		count = 1 << d.Depth
	}
	if at < d.paletteAt { // some writers leave the offset out
		at = d.paletteAt + count*entry
	}
	if at > d.file.Size() {
		return nil, 0, format.ErrTruncated
	}
	if count = min(count, (at-d.paletteAt)/entry, 256); count == 0 && d.Depth <= 8 {
		return nil, 0, format.Damaged("no palette")
	}
	var colours palette
	for i := range count {
		colours[i] = bgr(d.head[d.paletteAt+i*entry:])
	}
	return &colours, at, nil
}

// A body is rows that are not compressed.
type body struct {
	*decoder
	job    *job.Job
	at     int64
	stride int
	buffer []byte
}

// rows gives zeros for what is past the end of the file.
func (b *body) rows(first, count int) ([]byte, error) {
	b.job.Check()
	data, err := b.file.Bytes(b.job, &b.buffer, b.at+int64(first)*int64(b.stride), int64(count*b.stride))
	if err != nil || len(data) == count*b.stride {
		return data, err
	}
	padded := job.Make[byte](b.job, count*b.stride)
	copy(padded, data)
	return padded, nil
}

// usesAlpha doubts a wholly transparent picture, since many writers fill the fourth
// byte with zeros, unless the file declares alpha twice: by a mask and by a v5 header.
func (b *body) usesAlpha() (bool, error) {
	if b.Opaque || b.masked() && b.paletteAt >= fileHeaderSize+v5Size {
		return !b.Opaque, nil
	}
	read, row, step := b.rowReader(nil, b.masks), job.Make[int32](b.job, b.Width), stream.StripRows(b.stride)
	for first := 0; first < b.Height; first += step {
		data, err := b.rows(first, min(step, b.Height-first))
		if err != nil {
			return false, err
		}
		for stored := range slices.Chunk(data, b.stride) {
			if read(row, stored); slices.ContainsFunc(row, func(c int32) bool { return c&pixel.Clear != pixel.Clear }) {
				return true, nil
			}
		}
	}
	return false, nil
}
