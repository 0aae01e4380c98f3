package webp

import (
	"bytes"
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8dec"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8ldec"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// The ways in which alpha is predicted.
const unfiltered, horizontal, vertical, gradient = 0, 1, 2, 3

// An alphaReader gives the rows of an ALPH chunk, or opaque ones if there is none.
type alphaReader struct {
	row, above []uint8 // as wide as whole macroblocks

	coded       *vp8ldec.Decoder
	raw         riff.Feed
	filter      uint8
	width, done int
}

func opaqueAlpha(size image.Point) *alphaReader {
	return &alphaReader{row: bytes.Repeat([]byte{255}, roundUp(size.X, vp8dec.Grain)), width: size.X, done: size.Y}
}

func newAlphaReader(j *job.Job, chunk riff.Chunk, size image.Point, bottom int) (*alphaReader, error) {
	a := opaqueAlpha(size)
	if chunk.Name == "" {
		return a, nil
	}
	head, rest, err := chunk.Head(1)
	switch {
	case err != nil:
		return nil, err
	case len(head) == 0 || head[0]&3 > 1:
		return nil, format.Damaged("its alpha is stored in an unknown way")
	case head[0]&3 == 1:
		a.coded, err = vp8ldec.New(j, rest, size, bottom)
	case rest.Size() < int64(size.X*size.Y):
		return nil, format.ErrTruncated
	}
	a.above, a.raw, a.filter, a.done = make([]uint8, len(a.row)), rest.Feed(j), head[0]>>2&3, 0
	return a, err
}

// reach puts the alpha of row y in row.
func (a *alphaReader) reach(y int) (err error) {
	for ; a.done <= y && err == nil; a.done++ {
		if a.row, a.above = a.above, a.row; a.coded != nil {
			err = a.coded.Greens(a.row, a.done)
		} else if err = a.raw.Need(a.width); err == nil {
			a.raw.At += copy(a.row[:a.width], a.raw.Data[a.raw.At:])
		}
		if a.filter != unfiltered && a.done == 0 {
			unfilter(a.row, make([]uint8, len(a.row)), horizontal)
		} else {
			unfilter(a.row, a.above, a.filter)
		}
	}
	return err
}

// unfilter takes rows that are a multiple of eight long, and adds eight bytes at once where it can.
func unfilter(row, above []uint8, filter uint8) {
	const ones = 0x0101010101010101
	add := func(a, b uint64) uint64 { return (a&(127*ones) + b&(127*ones)) ^ (a^b)&(128*ones) }
	left, corner := above[0], above[0]
	for x := 0; filter != unfiltered && x < len(row); x += 8 {
		dst, tops := row[x:x+8], above[x:x+8]
		switch eight := le.Uint64(dst); {
		case filter == horizontal:
			if eight != 0 {
				eight = add(eight, eight<<8)
				eight = add(eight, eight<<16)
				eight = add(eight, eight<<32)
			}
			le.PutUint64(dst, add(eight, uint64(left)*ones))
			left += uint8(eight >> 56)
		case filter == vertical || eight == 0 && left == corner:
			le.PutUint64(dst, add(eight, le.Uint64(tops)))
			left, corner = dst[7], tops[7]
		default:
			for i, top := range tops {
				left, corner = dst[i]+uint8(min(max(int(left)+int(top)-int(corner), 0), 255)), top
				dst[i] = left
			}
		}
	}
}
