package png

import (
	"bytes"
	"encoding/binary"
	"io"
	"runtime"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/deflate"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

const (
	// Bands of about this many bytes are compressed on all cores. Their size
	// does not depend on the number of cores, so neither does the file.
	bandBytes = 512 << 10
	mostBands = 12 // at once
	// A palette is not compressed, so it can outweigh a picture of up to so many pixels.
	mostTriedTwice = 64 << 10
	zlibHeader     = "\x78\x9c"
)

var spareBands = sync.Pool{New: func() any { return new(band) }}

// An encoder gathers rows into bands, and writes those in order as they are compressed.
type encoder struct {
	layout
	src      *stream.Source
	out      io.Writer
	y        int     // rows that have been gathered
	above    edge    // of the latest band
	filling  *band   // or nil
	busy     []*band // the oldest first
	checksum pngrow.Adler
	method   deflate.Method // or nil for the usual one

	follows, precedes bool // another pass, in an interlaced file
}

func encode(out format.Sink, src *stream.Source, options format.Options) error {
	return encodeBy(write, out, src, options)
}

func encodeBy(write func(io.Writer, *stream.Source, layout, []byte) error, out format.Sink, src *stream.Source, options format.Options) error {
	chosen, labels := chooseLayout(src, options.Metadata.Depth), labelChunks(options)
	if chosen.colours == nil || options.Metadata.Depth == 8 || src.Width*src.Height > mostTriedTwice {
		return write(out, src, chosen, labels)
	}
	src.Whole() // so that the pixels are made once
	var listed, plain bytes.Buffer
	_, _ = write(&listed, src, chosen, labels), write(&plain, src, chosen.withoutPalette(), labels) // a Buffer takes all
	if plain.Len() < listed.Len() {
		listed = plain
	}
	_, err := listed.WriteTo(out)
	return err
}

func write(out io.Writer, src *stream.Source, l layout, labels []byte) error {
	e := encoder{layout: l, src: src, out: out}
	if err := e.writeHead(labels, false); err != nil {
		return err
	}
	return e.writeRows()
}

func (e *encoder) writeHead(labels []byte, interlaced bool) error {
	fields := append(binary.BigEndian.AppendUint64(nil, uint64(e.src.Width)<<32|uint64(e.src.Height)), byte(e.depth), e.colourType, 0, 0, 0)
	if interlaced {
		fields[len(fields)-1] = 1
	}
	_, err := e.out.Write(e.appendPalette(append(appendChunk([]byte(signature), "IHDR", fields), labels...)))
	return err
}

func (e *encoder) writeRows() error {
	for _, strip := range e.src.Strips(stream.StripRows(4 * e.src.Width)) {
		if err := e.add(strip); err != nil {
			return err
		}
	}
	return e.drain(0)
}

func (e *encoder) add(strip pixel.Grid) error {
	for strip.Height > 0 {
		if e.filling == nil {
			if err := e.drain(min(runtime.GOMAXPROCS(0)+1, mostBands)); err != nil {
				return err
			}
			e.filling = spareBands.Get().(*band)
			e.filling.reset(e.src.Job, e.layout, e.src.Width, e.y, e.bandEnd(), e.above)
		}
		b := e.filling
		rows := min(strip.Height, b.to-e.y)
		parallel.Rows(rows, strip.Width, func(from, to int) {
			for y := from; y < to; y++ {
				e.putRow(b.row(e.y+y), strip.Row(y))
			}
		})
		if strip, e.y = strip.Rows(rows, strip.Height), e.y+rows; e.y == b.to {
			b.leave(&e.above)
			b.first, b.last = b.from == 0 && !e.follows, b.to == e.src.Height && !e.precedes
			b.wait = e.src.Job.Start(func() { b.compress(e.method) })
			e.busy, e.filling = append(e.busy, b), nil
		}
	}
	return nil
}

// bandEnd returns where the band that starts now ends. All are of nearly one height.
func (e *encoder) bandEnd() int {
	most, left := max(1, bandBytes/e.rowBytes(e.src.Width)), e.src.Height-e.y
	return e.y + left/((left+most-1)/most)
}

// drain writes bands until no more than so many are busy.
func (e *encoder) drain(most int) error {
	for len(e.busy) > most {
		b := e.busy[0]
		e.busy = append(e.busy[:0], e.busy[1:]...)
		b.wait()
		if e.checksum.Join(b.checksum); b.last {
			b.chunk = closeChunk(binary.BigEndian.AppendUint32(b.chunk[:len(b.chunk)-chunkTail], e.checksum.Sum()), 0)
			b.chunk = appendChunk(b.chunk, "IEND", nil)
		}
		if _, err := e.out.Write(b.chunk); err != nil {
			return err
		}
		b.wait = nil
		spareBands.Put(b)
	}
	return nil
}
