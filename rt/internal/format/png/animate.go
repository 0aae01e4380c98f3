package png

import (
	"bytes"
	"encoding/binary"
	"image"
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/interframe"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// EncodeFrames is the format.FramesEncoder of APNG. The first frame is also the
// picture for readers that know no animation.
func EncodeFrames(sink format.Sink, frames []format.Frame, options format.Options) error {
	return interframe.Write(frames, options, "PNG", math.MaxInt32, func(a *interframe.Animation) error {
		w := animationWriter{sink: sink, animation: a, layout: sharedLayout(a, options.Metadata.Depth), options: options}
		if _, err := sink.Write(w.head()); err != nil {
			return err
		}
		canvas, queue := interframe.Canvas{Align: 1, Block: 1}, interframe.NewQueue(a, w.writeFrame)
		for i, picture := range a.Pictures(interframe.UnifyClear) {
			change := canvas.Show(a.Job, picture)
			if err := queue.Add(func() codedFrame { return w.codeChange(change, a.Delay(i)) }); err != nil {
				return err
			}
		}
		if err := queue.Finish(); err != nil {
			return err
		}
		_, err := sink.Write(appendChunk(nil, "IEND", nil))
		return err
	})
}

// sharedLayout returns one for all the frames, with a clear colour for overlays. It
// makes them all only if they have few enough colours for a palette.
func sharedLayout(a *interframe.Animation, depth int) layout {
	var colours palette.Set
	if colours.Collect([]int32{pixel.Clear}, 256); depth > 8 {
		return layout{rgba, 4, 8, nil}
	}
	for _, picture := range a.Pictures(interframe.UnifyClear) {
		if !colours.Collect(picture.Pix, 256) {
			return layout{rgba, 4, 8, nil}
		}
	}
	bits := 1
	for 1<<bits < len(colours.Colours) {
		bits *= 2
	}
	return layout{indexed, 1, bits, colours.Sorted()}
}

type animationWriter struct {
	sink      format.Sink
	animation *interframe.Animation
	layout    layout
	options   format.Options
	numbered  uint32 // the chunks that have a sequence number
}

func appendNumbers(out []byte, numbers ...int) []byte {
	for _, n := range numbers {
		out = binary.BigEndian.AppendUint32(out, uint32(n))
	}
	return out
}

func (w *animationWriter) head() []byte {
	a, l := w.animation, w.layout
	head := appendChunk([]byte(signature), "IHDR", append(appendNumbers(nil, a.Size.X, a.Size.Y), byte(l.depth), l.colourType, 0, 0, 0))
	head = appendChunk(head, "acTL", appendNumbers(nil, len(a.Frames), a.Plays))
	return l.appendPalette(append(head, labelChunks(w.options)...))
}

// A codedFrame is the bodies of an fcTL chunk and of its data, without their sequence numbers.
type codedFrame struct {
	control []byte
	data    [][]byte
	size    int
}

func (w *animationWriter) writeFrame(f codedFrame) error {
	first := w.numbered == 0
	out := w.appendNumbered(nil, "fcTL", f.control)
	for _, data := range f.data {
		if first {
			out = appendChunk(out, "IDAT", data)
		} else {
			out = w.appendNumbered(out, "fdAT", data)
		}
	}
	_, err := w.sink.Write(out)
	return err
}

func (w *animationWriter) appendNumbered(out []byte, kind string, body []byte) []byte {
	start := len(out)
	out = binary.BigEndian.AppendUint32(openChunk(out, kind), w.numbered)
	w.numbered++
	return closeChunk(append(out, body...), start)
}

// codeChange takes the smaller way. With little effort, it trusts an overlay to be that.
func (w *animationWriter) codeChange(c interframe.Change, delay int) codedFrame {
	const replaces, blends = 0, 1
	code := func(g pixel.Grid, blend byte) codedFrame {
		f := w.compress(w.animation.Job, g)
		f.control = frameControl(c.Box, delay, blend)
		return f
	}
	if c.Overlay.Pix == nil {
		return code(c.Replace, replaces)
	}
	best := code(c.Overlay, blends)
	if w.options.EffortOrUsual() >= interframe.EffortForTrials {
		if other := code(c.Replace, replaces); other.size <= best.size {
			return other
		}
	}
	return best
}

// compress writes a still picture, and takes its data.
func (w *animationWriter) compress(j *job.Job, g pixel.Grid) (f codedFrame) {
	var file bytes.Buffer
	_ = tuning{effort: w.options.EffortOrUsual()}.write(&file, stream.GridSource(j, g), w.layout, nil) // a Buffer takes all
	for rest := file.Bytes()[len(signature):]; len(rest) > 0; {
		size := int(binary.BigEndian.Uint32(rest))
		if string(rest[4:chunkHead]) == "IDAT" {
			f.data, f.size = append(f.data, rest[chunkHead:][:size]), f.size+size
		}
		rest = rest[chunkHead+size+chunkTail:]
	}
	return f
}

func frameControl(box image.Rectangle, delay int, blend byte) []byte {
	const staysOnCanvas = 0
	perSecond := 1000
	for delay > math.MaxUint16 && perSecond > 1 {
		delay, perSecond = (delay+5)/10, perSecond/10
	}
	control := appendNumbers(nil, box.Dx(), box.Dy(), box.Min.X, box.Min.Y)
	control = binary.BigEndian.AppendUint16(control, uint16(min(delay, math.MaxUint16)))
	return append(binary.BigEndian.AppendUint16(control, uint16(perSecond)), staysOnCanvas, blend)
}
