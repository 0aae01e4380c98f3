// Package vp8dec decodes lossy WebP pictures, which are the key frames of RFC 6386.
//
// Modes and tokens are separate streams, and each must be read from its start.
// They are two stages that run ahead, in batches of rows. The caller's goroutine
// then predicts and filters one row of macroblocks at a time.
package vp8dec

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format/webp/relay"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

const (
	batchSize = 1024 // macroblocks, which is as many as a row can have
	depth     = 6    // batches
)

// A Decoder gives the rows of a picture, from the top down. Any may be passed over.
type Decoder struct {
	header
	job           *job.Job
	size          image.Point
	columns, rows int // of macroblocks, as far down as is wanted

	relay     *relay.Relay
	batchRows int
	batches   [depth]batch

	done  int    // rows of macroblocks
	tiles []tile // the last two of them or else all, each after a border
	above []line // the bottom of the last before it was filtered, between borders
	add   residual

	// Scratch for Colours and Samples.
	chromas []int16
	clipped []bool
	colours []int32
	opaque  []uint8
}

// A batch is some rows of macroblocks, with their coefficients.
type batch struct {
	macroblocks []macroblock
	blocks      []block
}

// New reads the header of a picture whose size is known. No row from bottom on will be asked for.
func New(j *job.Job, s riff.Section, size image.Point, bottom int) (*Decoder, error) {
	return start(j, s, size, bottom, 2)
}

func macroblocksIn(pixels int) int { return (pixels + Grain - 1) / Grain }

func start(j *job.Job, s riff.Section, size image.Point, bottom, held int) (*Decoder, error) {
	d := &Decoder{job: j, size: size, columns: macroblocksIn(size.X), rows: macroblocksIn(size.Y)}
	if err := d.read(j, s); err != nil {
		return nil, err
	}
	d.rows, d.batchRows = d.rowsFor(bottom-1), batchSize/d.columns
	d.above = job.Make[line](j, d.columns+2)
	for i := range d.above {
		d.above[i] = filled(127)
	}
	d.tiles = job.Make[tile](j, held*(1+d.columns))
	d.relay = relay.New(j, (d.rows+d.batchRows-1)/d.batchRows, depth, d.modeStage(), d.tokenStage())
	return d, nil
}

// Verify reads the streams for their errors alone. It is the decoder's only use.
func (d *Decoder) Verify() error { return d.relay.Drain() }

// tileRow returns a row of macroblocks, after its border.
func (d *Decoder) tileRow(y int) []tile { return d.tiles[y*(1+d.columns)%len(d.tiles):][:1+d.columns] }

func filled(v uint8) (l line) {
	for i := range l {
		l[i] = v
	}
	return l
}

func (d *Decoder) modeStage() relay.Stage {
	aboves := make([][4]mode, d.columns)
	return func(n int) (err error) {
		b, count := &d.batches[n%depth], min(d.batchRows, d.rows-n*d.batchRows)*d.columns
		if b.macroblocks == nil {
			b.macroblocks, b.blocks = job.Make[macroblock](d.job, count), job.Make[block](d.job, 1+count*len(places{}))
		}
		b.macroblocks = b.macroblocks[:count]
		for at := 0; at < count && err == nil; at += d.columns {
			err = d.readModes(b.macroblocks[at:][:d.columns], aboves)
		}
		return err
	}
}

func (d *Decoder) tokenStage() relay.Stage {
	plan, aboves := newTokenPlan(d.tokenOdds[:]), make([]uint16, d.columns)
	return func(n int) (err error) {
		b := &d.batches[n%depth]
		list := b.blocks[:1]
		for y, rest := n*d.batchRows, b.macroblocks; len(rest) > 0 && err == nil; y, rest = y+1, rest[d.columns:] {
			list, err = plan.readRow(&d.partitions[y%len(d.partitions)], rest[:d.columns], aboves, list)
		}
		return err
	}
}

// rowsFor returns how many rows of macroblocks settle a row of pixels. The filter
// reaches 3 samples of chroma into the row above, and a pixel uses the next sample too.
func (d *Decoder) rowsFor(y int) int { return min((y+7)/16+1, d.rows) }

// reach decodes as far as a row of pixels needs.
func (d *Decoder) reach(y int) error {
	for ; d.done < d.rowsFor(y); d.done++ {
		if d.done%d.batchRows == 0 {
			if err := d.relay.Next(); err != nil {
				return err
			}
		}
		b := &d.batches[d.done/d.batchRows%depth]
		row := b.macroblocks[d.done%d.batchRows*d.columns:][:d.columns]
		d.predict(row, b.blocks, d.done)
		d.filter(row, d.done)
	}
	return nil
}
