package webp

import (
	"bytes"
	"errors"
	"image"
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/interframe"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

const (
	isAnimated   = 0x02 // a flag of a VP8X chunk
	replacesFlag = 0x02 // of an ANMF chunk that is not blended

	longestDelay = 1<<24 - 1
	longestFile  = math.MaxUint32 - 1
)

// EncodeFrames is the format.FramesEncoder of animations. They are lossless at quality 100.
func EncodeFrames(sink format.Sink, frames []format.Frame, options format.Options) error {
	return interframe.Write(frames, options, "WebP", maxSide, func(a *interframe.Animation) error {
		labels, flags := labelChunks(options.Metadata, a.Size.X, a.Size.Y)
		w := animationWriter{sink: sink, animation: a, flags: flags | isAnimated}
		if err := w.write(w.head()); err != nil {
			return err
		}
		if err := w.writeFrames(options); err != nil {
			return err
		}
		if err := w.write(join(nil, labels...)); err != nil {
			return err
		}
		_, err := sink.WriteAt(w.head(), 0)
		return err
	})
}

type animationWriter struct {
	sink      format.Sink
	animation *interframe.Animation
	flags     byte
	size      int64 // of all that is written
}

func (w *animationWriter) write(data []byte) error {
	if w.size += int64(len(data)); w.size > longestFile {
		return errors.New("a WebP file can hold at most 4 GB")
	}
	_, err := w.sink.Write(data)
	return err
}

// head is right once all else is written.
func (w *animationWriter) head() []byte {
	a := w.animation
	start := append(le.AppendUint32([]byte("RIFF"), uint32(w.size-chunkHeader)), "WEBP"...)
	clearBackground := make([]byte, 4)
	playing := newChunk{name: "ANIM", start: le.AppendUint16(clearBackground, uint16(min(a.Plays, math.MaxUint16)))}
	return join(start, canvasChunk(w.flags, a.Size.X, a.Size.Y), playing)
}

func (w *animationWriter) writeFrames(options format.Options) error {
	a, canvas := w.animation, interframe.Canvas{Align: 2, Block: 1}
	if options.Quality < 100 {
		// Lone pixels would cost as much as their block, and what coding would lose anyway is no change.
		canvas.Block, canvas.Margin, canvas.Tolerance = 8, 2, int32(min((100-options.Quality)/5, 6))
	}
	queue := interframe.NewQueue(a, func(f codedFrame) error {
		if f.err != nil {
			return f.err
		}
		if f.alpha {
			w.flags |= hasAlpha
		}
		return w.write(f.chunk)
	})
	for i, picture := range a.Pictures(interframe.UnifyClear) {
		change := canvas.Show(a.Job, picture)
		if err := queue.Add(func() codedFrame { return codeChange(a.Job, change, a.Delay(i), options) }); err != nil {
			return err
		}
	}
	return queue.Finish()
}

// A codedFrame is an ANMF chunk.
type codedFrame struct {
	chunk []byte
	alpha bool
	err   error
}

// codeChange takes the smaller way. With little effort, it trusts an overlay to be that.
func codeChange(j *job.Job, c interframe.Change, delay int, options format.Options) codedFrame {
	trial := options.Quality == 100 && options.EffortOrUsual() >= interframe.EffortForTrials || options.EffortOrUsual() > interframe.EffortForTrials
	if len(c.Replace.Pix) == 1 { // as for a repeated frame, where the lossy stream's header would be most of it
		options.Quality, trial = 100, false
	}
	code := func(g pixel.Grid, flags byte) codedFrame {
		g.Opaque = !g.HasAlpha()
		chunks, alpha, err := pictureChunks(stream.GridSource(j, g), options)
		if err != nil {
			return codedFrame{err: err}
		}
		return codedFrame{chunk: join(nil, newChunk{name: "ANMF", start: join(frameHead(c.Box, delay, flags), chunks...)}), alpha: alpha}
	}
	if c.Overlay.Pix == nil {
		return code(c.Replace, replacesFlag)
	}
	best := code(c.Overlay, 0)
	if trial {
		if other := code(c.Replace, replacesFlag); other.err == nil && len(other.chunk) <= len(best.chunk) {
			return other
		}
	}
	return best
}

func frameHead(box image.Rectangle, delay int, flags byte) (head []byte) {
	for _, n := range []int{box.Min.X / 2, box.Min.Y / 2, box.Dx() - 1, box.Dy() - 1, min(delay, longestDelay)} {
		head = append(head, byte(n), byte(n>>8), byte(n>>16))
	}
	return append(head, flags)
}

// join appends chunks to some bytes.
func join(start []byte, chunks ...newChunk) []byte {
	out := bytes.NewBuffer(start)
	for _, c := range chunks {
		_ = c.write(out) // a Buffer takes all
	}
	return out.Bytes()
}
