// Package interframe is what the writers of animations share: making frames on all
// cores, finding what has changed from one to the next, and their timing.
package interframe

import (
	"cmp"
	"fmt"
	"image"
	"iter"
	"runtime"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

const (
	usualDelay = 100 // milliseconds, which is what browsers give a frame that has none

	// So many frames are made at once, and as many coded, unless they are large.
	// A large frame keeps the cores busy by itself.
	mostAtOnce, mostPixelsAtOnce = 4, 4 << 20
)

// EffortForTrials is the least with which a Change is coded in both of its ways.
const EffortForTrials = option.UsualEffort

// An Animation is frames of one size, which are being written.
type Animation struct {
	Job    *job.Job
	Size   image.Point
	Frames []format.Frame
	Plays  int // 0 is for ever
}

// Write calls write with the animation of some frames, if they can be one in a format
// whose sides have a limit.
func Write(frames []format.Frame, options format.Options, formatName string, mostSide int, write func(*Animation) error) (err error) {
	first := frames[0]
	for i, f := range frames {
		if f.Width != first.Width || f.Height != first.Height {
			return fault.Misfit(fmt.Sprintf("the frames of an animation must have one size, but frame 0 is %d by %d pixels and frame %d is %d by %d",
				first.Width, first.Height, i, f.Width, f.Height))
		}
	}
	if max(first.Width, first.Height) > mostSide {
		return fmt.Errorf("a %s file cannot be %d by %d pixels: a side can be at most %d", formatName, first.Width, first.Height, mostSide)
	}
	a := &Animation{Size: image.Pt(first.Width, first.Height), Frames: frames, Plays: options.Loop}
	for i := 0; !options.HasLoop && a.Plays == 0 && i < len(frames); i++ { // a title that a script has put first has no count
		a.Plays = frames[i].Metadata.Playback.Plays
	}
	first.Use(func(src *stream.Source) {
		a.Job = src.Job
		err = write(a)
	})
	return err
}

// Bounds returns the whole canvas as a box.
func (a *Animation) Bounds() image.Rectangle { return image.Rectangle{Max: a.Size} }

// Delay returns how many milliseconds a frame is shown for.
func (a *Animation) Delay(frame int) int {
	return cmp.Or(a.Frames[frame].Metadata.Playback.Delay, usualDelay)
}

// Pictures yields the pixels of each frame, after simplify has been through them. They
// last until the next are asked for. Later ones are being made meanwhile.
func (a *Animation) Pictures(simplify func([]int32)) iter.Seq2[int, pixel.Grid] {
	return func(yield func(int, pixel.Grid) bool) {
		ring := make([]pixel.Grid, min(a.atOnce()+1, len(a.Frames)))
		waits := make([]func(), len(ring))
		start := func(i int) {
			slot := i % len(ring)
			if ring[slot].Pix == nil {
				ring[slot] = a.Job.NewGrid(a.Size.X, a.Size.Y)
			}
			waits[slot] = a.Job.Start(func() { a.Frames[i].Use(func(src *stream.Source) { fill(ring[slot], src, simplify) }) })
		}
		for i := range len(ring) - 1 {
			start(i)
		}
		for i := range a.Frames {
			if next := i + len(ring) - 1; next < len(a.Frames) {
				start(next)
			}
			if waits[i%len(ring)](); !yield(i, ring[i%len(ring)]) {
				return
			}
		}
	}
}

func fill(dst pixel.Grid, src *stream.Source, simplify func([]int32)) {
	if src.Fill(dst); !src.Opaque {
		simplify(dst.Pix)
	}
}

// UnifyClear gives all clear pixels one colour, so that what cannot be seen does not count as a change.
func UnifyClear(pix []int32) {
	for i, c := range pix {
		if c&pixel.Clear == pixel.Clear {
			pix[i] = pixel.Clear
		}
	}
}

func (a *Animation) atOnce() int {
	return max(min(runtime.GOMAXPROCS(0), mostAtOnce, mostPixelsAtOnce/(a.Size.X*a.Size.Y)), 1)
}

// A Queue codes frames in the background, and hands over the results in order.
type Queue[T any] struct {
	animation *Animation
	take      func(T) error
	busy      []func() T // the oldest first
}

// NewQueue returns a queue that gives its results to take, on the caller's goroutine.
func NewQueue[T any](a *Animation, take func(T) error) *Queue[T] {
	return &Queue[T]{animation: a, take: take}
}

// Add starts on a frame, once there is room.
func (q *Queue[T]) Add(code func() T) error {
	if err := q.drain(q.animation.atOnce()); err != nil {
		return err
	}
	var result T
	wait := q.animation.Job.Start(func() { result = code() })
	q.busy = append(q.busy, func() T { wait(); return result })
	return nil
}

// Finish hands over all that is left.
func (q *Queue[T]) Finish() error { return q.drain(0) }

func (q *Queue[T]) drain(most int) error {
	for len(q.busy) > most {
		result := q.busy[0]()
		q.busy[0], q.busy = nil, q.busy[1:]
		if err := q.take(result); err != nil {
			return err
		}
	}
	return nil
}
