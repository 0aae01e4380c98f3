package vp8enc

import (
	"encoding/binary"
	"io"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
	"github.com/imagen2go/imagen2go/rt/internal/job"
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
	mostHeld         = 12 << 20  // bytes of rows that wait for the probabilities
	modeRoom         = 490 << 10 // bytes of the first partition; the header and the coder's rounding may have the rest
	largestPartition = 1<<24 - 1
)

// A frame turns coded rows into partitions: the first has the header and the modes, and the others take turns at rows of levels.
type frame struct {
	*encoder
	partitionBits int

	held      []codedRow
	heldBytes int

	odds       *tokenOdds // nil until the header is written
	first      modeWriter
	partitions []*partition
	written    int // rows
}

func keep[T any](j *job.Job, s []T) []T { return append(job.Make[T](j, len(s))[:0], s...) }

// add takes the next rows.
func (f *frame) add(rows []codedRow) {
	for ; len(rows) > 0 && f.odds == nil; rows = rows[1:] {
		r := rows[0]
		f.held = append(f.held, codedRow{keep(f.job, r.modes), keep(f.job, r.levels), r.empties})
		if f.heldBytes += len(r.modes) + 2*len(r.levels); f.heldBytes > mostHeld {
			f.begin(true)
		}
	}
	if len(rows) > 0 {
		f.write(rows)
	}
}

// begin writes the header, and the rows that are held.
func (f *frame) begin(more bool) {
	w := newPartition(f.job)
	w.number(0, 4)                                    // the usual colours, clamping, no segments, the normal edge filter
	w.number(min(int(vp8.ACSteps[f.index])/3, 63), 6) // the filter's strength
	w.number(0, 4)                                    // no sharpness and no adjustments to it
	w.number(f.partitionBits, 2)
	w.number(f.index, 7)
	w.number(0, 6) // no adjustments to the quantiser, and nothing kept for a next frame
	f.odds, f.first = f.tally().adapt(w, more), modeWriter{partition: w, aboves: make([][4]mode, len(f.aboves))}
	if w.put(f.marksEmpty, 128); f.marksEmpty {
		var empty tally
		for _, r := range f.held {
			empty[0], empty[1] = empty[0]+int64(len(f.aboves)-r.empties), empty[1]+int64(r.empties)
		}
		if f.first.emptyOdds = empty.probability(); more {
			f.first.emptyOdds = min(max(f.first.emptyOdds, 16), 240) // so that no mark is dearer than dearestMark
		}
		w.number(int(f.first.emptyOdds), 8)
	}
	for range 1 << f.partitionBits {
		f.partitions = append(f.partitions, newPartition(f.job))
	}
	f.write(f.held)
	f.held = nil
}

func (f *frame) tally() *tallies {
	var (
		total tallies
		lock  sync.Mutex
	)
	parallel.Rows(len(f.held), f.heldBytes/len(f.held)/8, func(from, to int) {
		c := new(census)
		for _, r := range f.held[from:to] {
			f.job.Check()
			c.count(r.levels)
		}
		lock.Lock()
		defer lock.Unlock()
		total.add(c)
	})
	return &total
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
func (f *frame) finish(width, height int) (coded Stream, fits bool) {
	if f.odds == nil {
		f.begin(false)
	}
	const shown = 1 << 4
	uint24 := func(n int) []byte { return []byte{byte(n), byte(n >> 8), byte(n >> 16)} }
	first := f.first.finish()
	head := binary.LittleEndian.AppendUint32(append(uint24(first.Size()<<5|shown), 0x9d, 0x01, 0x2a), uint32(width|height<<16))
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
