package gif

import (
	"bufio"
	"compress/lzw"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"math/bits"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

const mostColours, isInterlaced = 256, 0x40

// encode streams a picture that has few enough colours. Any other is reduced as a whole.
func encode(sink format.Sink, src *stream.Source, options format.Options) error {
	if max(src.Width, src.Height) > math.MaxUint16 {
		return fmt.Errorf("a GIF file cannot be %d by %d pixels: a side can be at most %d", src.Width, src.Height, math.MaxUint16)
	}
	colours := coloursOf(src)
	if colours == nil {
		whole := src.Job.NewGrid(src.Width, src.Height)
		whole.Opaque = src.Opaque
		for top, strip := range src.Strips(stream.StripRows(4 * src.Width)) {
			roundAlpha(whole.Pix[top*src.Width:], strip.Pix)
		}
		src = stream.GridSource(src.Job, palette.Reduce(src.Job, whole, mostColours))
		colours = coloursOf(src)
	}
	depth := max(bits.Len(uint(len(colours.Colours)-1)), 1)
	out := bufio.NewWriterSize(sink, 64<<10) // which keeps its first error for Flush
	start := head(src, colours.Colours, depth, options.Metadata)
	if options.Progressive {
		src = interlace(src)
		start[len(start)-2] |= isInterlaced
	}
	_, _ = out.Write(start)
	blocks := &blockWriter{out: out}
	codes, row, indices := lzw.NewWriter(blocks, lzw.LSB, max(depth, 2)), make([]int32, src.Width), make([]byte, src.Width)
	for _, strip := range src.Strips(stream.StripRows(4 * src.Width)) {
		for y := range strip.Height {
			colours.PutIndices(indices, roundAlpha(row, strip.Row(y)))
			if _, err := codes.Write(indices); err != nil {
				return err
			}
		}
	}
	_ = codes.Close()
	_, _ = out.Write([]byte{0, trailer})
	return out.Flush()
}

// interlace returns a picture's rows in the order of an interlaced file.
func interlace(src *stream.Source) *stream.Source {
	whole, mixed := src.Whole(), src.Job.NewGrid(src.Width, src.Height)
	rest := mixed.Pix
	for _, pass := range [...]struct{ first, step int }{{0, 8}, {4, 8}, {2, 4}, {1, 2}} {
		for y := pass.first; y < src.Height; y += pass.step {
			rest = rest[copy(rest, whole.Row(y)):]
		}
	}
	return stream.GridSource(src.Job, mixed)
}

// coloursOf returns nil if there are too many.
func coloursOf(src *stream.Source) *palette.Set {
	var found palette.Set
	row := make([]int32, src.Width)
	for strip := range src.Survey() {
		for y := range strip.Height {
			if !found.Collect(roundAlpha(row, strip.Row(y)), mostColours) {
				return nil
			}
		}
	}
	return found.Sorted()
}

// roundAlpha makes each pixel clear or opaque, whichever is nearer.
func roundAlpha(dst, src []int32) []int32 {
	for i, c := range src {
		clear := c >> 31
		dst[i] = clear&pixel.Clear | c&^clear&^pixel.Clear
	}
	return dst
}

// head returns all that comes before the codes. The palette is global, as some readers expect.
func head(src *stream.Source, colours []int32, depth int, m metadata.Metadata) []byte {
	size := binary.LittleEndian.AppendUint32(nil, uint32(src.Width|src.Height<<16))
	table := make([]byte, 3<<depth)
	pngrow.PutRGB(table, colours)
	out := slices.Concat([]byte("GIF89a"), size, []byte{0x80 | byte(depth-1), 0, 0}, table)
	out = appendMetadata(out, m)
	if colours[0] == pixel.Clear {
		out = append(out, extension, controlLabel, 4, 1, 0, 0, 0, 0)
	}
	return slices.Concat(out, []byte{descriptor, 0, 0, 0, 0}, size, []byte{0, byte(max(depth, 2))})
}

// A blockWriter cuts codes into blocks. It has the methods that spare lzw a buffer of its own.
type blockWriter struct {
	out   io.Writer
	block [256]byte // its size, and then its bytes
}

func (w *blockWriter) WriteByte(b byte) error {
	w.block[0]++
	if w.block[w.block[0]] = b; w.block[0] == 255 {
		return w.Flush()
	}
	return nil
}

func (w *blockWriter) Write(data []byte) (n int, err error) {
	for ; n < len(data) && err == nil; n++ {
		err = w.WriteByte(data[n])
	}
	return n, err
}

func (w *blockWriter) Flush() (err error) {
	if size := int(w.block[0]); size > 0 {
		_, err = w.out.Write(w.block[:1+size])
	}
	w.block[0] = 0
	return err
}
