package gif

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"io"
	"math"
	"math/bits"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/interframe"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
)

// EncodeFrames is the format.FramesEncoder of animations.
func EncodeFrames(sink format.Sink, frames []format.Frame, options format.Options) error {
	return interframe.Write(frames, options, "GIF", math.MaxUint16, func(a *interframe.Animation) error {
		// The global table comes first, but grows as frames need more colours.
		var body spill.Buffer
		defer body.Close()
		p := newPainter(a.Job, a.Size)
		if err := writeFrames(&body, a, p, options.EffortOrUsual() >= interframe.EffortForTrials); err != nil {
			return err
		}
		head := appendPoint([]byte("GIF89a"), a.Size)
		flags, table := tableOf(p.series.Table())
		head = slices.Concat(head, []byte{flags | 0x70, 0, 0}, table, loopExtension(a.Plays))
		_, err := io.Copy(sink, io.MultiReader(bytes.NewReader(appendMetadata(head, options.Metadata)), body.Reader(), bytes.NewReader([]byte{trailer})))
		return err
	})
}

func writeFrames(out io.Writer, a *interframe.Animation, p *painter, trials bool) error {
	var time clock
	queue := interframe.NewQueue(a, func(coded []byte) error {
		_, err := out.Write(coded)
		return err
	})
	// A frame's disposal depends on the next, so each waits for that.
	add := func(i int, vanishing image.Rectangle) error {
		u, delay := p.finish(vanishing), time.hundredths(a.Delay(i))
		return queue.Add(func() []byte { return u.code(a.Job, delay, trials) })
	}
	for i, picture := range a.Pictures(interframe.UnifyClear) {
		exact := fitsTable(picture)
		if roundAlpha(picture.Pix, picture.Pix); i > 0 {
			if err := add(i-1, p.vanishing(picture)); err != nil {
				return err
			}
		}
		p.paint(picture, exact)
	}
	if err := add(len(a.Frames)-1, image.Rectangle{}); err != nil {
		return err
	}
	return queue.Finish()
}

// loopExtension counts the plays after the first. A file without one is played once.
func loopExtension(plays int) []byte {
	if plays == 1 {
		return nil
	}
	start := append([]byte{extension, applicationLabel}, "\x0bNETSCAPE2.0\x03\x01"...)
	return append(binary.LittleEndian.AppendUint16(start, uint16(min(max(plays-1, 0), math.MaxUint16))), 0)
}

// A clock carries what rounding has left of each delay over to the next, so that it does not add up.
type clock struct{ owed int }

func (c *clock) hundredths(milliseconds int) int {
	// Browsers show a frame of up to 10 ms for 100, in any format. No delay is rounded across that line.
	const slow, least = 1, 2
	if milliseconds <= 10*slow {
		return slow
	}
	c.owed += milliseconds
	rounded := (c.owed + 5) / 10
	c.owed -= 10 * rounded
	return min(max(rounded, least), math.MaxUint16)
}

// An update is a frame as the file has it.
type update struct {
	box           image.Rectangle
	before, after pixel.Grid // the box
	colours       *palette.Set
	local         bool // they are not the global table's
	erased        bool // the box is, before the next frame
}

// code returns the frame's blocks.
func (u update) code(j *job.Job, delay int, trials bool) []byte {
	const stays, isErased, hasClear = 1 << 2, 2 << 2, 1
	control, clear := byte(stays), u.colours.Index(pixel.Clear) == 0
	if u.erased {
		control = isErased
	}
	if clear {
		control |= hasClear
	}
	out := append(binary.LittleEndian.AppendUint16([]byte{extension, controlLabel, 4, control}, uint16(delay)), 0, 0, descriptor)
	out = appendPoint(appendPoint(out, u.box.Min), u.box.Size())
	if flags, table := tableOf(u.colours); u.local {
		out = append(append(out, flags), table...)
	} else {
		out = append(out, 0)
	}
	indices := job.Make[byte](j, len(u.after.Pix))
	u.putIndices(indices, clear)
	best := compress(indices)
	if j.Check(); trials && clear {
		u.putIndices(indices, false)
		if other := compress(indices); len(other) < len(best) {
			best = other
		}
	}
	return append(out, best...)
}

// putIndices makes a pixel that stays clear if it is told to, or if the table lacks its colour.
func (u update) putIndices(indices []byte, sparse bool) {
	last, index := ^u.after.Pix[0], 0
	for i, c := range u.after.Pix {
		if sparse && c == u.before.Pix[i] {
			c = pixel.Clear
		}
		if c != last {
			last, index = c, max(u.colours.Index(c), 0)
		}
		indices[i] = byte(index)
	}
}

// compress returns the size of the codes, and their blocks.
func compress(indices []byte) []byte {
	depth := max(bits.Len8(slices.Max(indices)), 2)
	out := bytes.NewBuffer([]byte{byte(depth)})
	codes := lzw.NewWriter(&blockWriter{out: out}, lzw.LSB, depth)
	_, _ = codes.Write(indices) // a Buffer takes all
	_ = codes.Close()
	return append(out.Bytes(), 0)
}

// tableOf returns a colour table, and the flags that announce it.
func tableOf(colours *palette.Set) (flags byte, table []byte) {
	depth := max(bits.Len(uint(len(colours.Colours)-1)), 1)
	table = make([]byte, 3<<depth)
	pngrow.PutRGB(table, colours.Colours)
	return 0x80 | byte(depth-1), table
}

func appendPoint(out []byte, p image.Point) []byte {
	return binary.LittleEndian.AppendUint32(out, uint32(p.X)|uint32(p.Y)<<16)
}
