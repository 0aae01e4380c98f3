package vp8enc

import (
	"encoding/binary"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
)

// A Stream is a coded picture, in pieces.
type Stream [][]byte

// Size returns the number of bytes.
func (s Stream) Size() (size int) {
	for _, piece := range s {
		size += len(piece)
	}
	return size
}

// Write joins the pieces.
func (s Stream) Write(w io.Writer) error {
	for _, piece := range s {
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return nil
}

// Tests lower these limits.
var (
	mostHeld         = 16 << 20  // bytes of rows that wait for the probabilities
	modeRoom         = 490 << 10 // bytes of the first partition; the header and the coder's rounding may have the rest
	largestPartition = 1<<24 - 1
)

// A frame turns coded rows into partitions: the first has the header and the modes, and the others take turns at rows of levels.
type frame struct {
	*encoder
	odds       *tokenOdds
	first      modeWriter
	partitions []*partition
	written    int // rows
}

// newFrame writes the header for a picture that an encoder has been through.
func newFrame(e *encoder, partitionBits int) *frame {
	var tokens tallies
	var marks tally
	for _, r := range e.coders {
		if r != nil {
			tokens.add(&r.census)
			marks[0], marks[1] = marks[0]+r.marks[0], marks[1]+r.marks[1]
		}
	}
	w := newPartition(e.job)
	w.number(0, 4)                                    // the usual colours, clamping, no segments, the normal edge filter
	w.number(min(int(vp8.ACSteps[e.index])/3, 63), 6) // the filter's strength
	w.number(0, 4)                                    // no sharpness and no adjustments to it
	w.number(partitionBits, 2)
	w.number(e.index, 7)
	w.number(0, 6) // no adjustments to the quantiser, and nothing kept for a next frame
	f := &frame{encoder: e, odds: tokens.adapt(w), first: modeWriter{partition: w, aboves: make([][4]mode, len(e.aboves))}}
	if w.put(e.marksEmpty, 128); e.marksEmpty {
		f.first.emptyOdds = marks.probability()
		w.number(int(f.first.emptyOdds), 8)
	}
	for range 1 << partitionBits {
		f.partitions = append(f.partitions, newPartition(e.job))
	}
	return f
}

// write gives each partition its part of some rows.
func (f *frame) write(rows []codedRow) {
	n := len(f.partitions)
	parallel.Rows(1+n, 64*len(rows)*len(f.aboves), func(from, to int) {
		for p := from; p < to; p++ {
			for i, r := range rows {
				if p == 0 {
					f.job.Check()
					f.first.row(r.modes)
				} else if (f.written+i)%n == p-1 {
					f.job.Check()
					f.partitions[p-1].levels(r.levels, f.odds)
				}
			}
		}
	})
	f.written += len(rows)
}

// finish reports false if a partition's size does not fit its field.
func (f *frame) finish() (coded Stream, fits bool) {
	const shown = 1 << 4
	uint24 := func(n int) []byte { return []byte{byte(n), byte(n >> 8), byte(n >> 16)} }
	first := f.first.finish()
	head := binary.LittleEndian.AppendUint32(append(uint24(first.Size()<<5|shown), 0x9d, 0x01, 0x2a), uint32(f.picture.Width|f.picture.Height<<16))
	coded, fits = append(Stream{head}, first...), first.Size() < 1<<19
	var rest Stream
	for i, p := range f.partitions {
		pieces := p.finish()
		if rest = append(rest, pieces...); i < len(f.partitions)-1 {
			coded, fits = append(coded, uint24(pieces.Size())), fits && pieces.Size() <= largestPartition
		}
	}
	return append(coded, rest...), fits
}
