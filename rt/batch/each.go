package batch

import (
	"runtime"
	"slices"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// A Mode is what the compiler has proved about a loop. Modes combine with |.
type Mode int32

const (
	// InOrder promises nothing.
	InOrder Mode = 0
	// Parallel says that an iteration changes only its own photo, and does not
	// open, create, loop over photos, draw random numbers or look for files.
	Parallel Mode = 1
	// Last says that no other loop over the photos runs inside this one or after
	// it, and that nothing after it uses a photo.
	Last Mode = 2
)

// A loop is one call of Each.
type loop struct {
	batch *Batch
	mode  Mode
	body  func(*rt.Env, *Batch)
	total int
	outer bool // it is inside no other loop, so it shows the progress
}

// Each calls body for each photo that is in the batch now, with that photo as
// the current one. The shared photos are the others that body uses. Whatever
// the mode, the result is that of running in order.
//
// An iteration that meets an unreadable file, or that does not fit its photo's
// size, ends there, and its photo leaves the batch.
func (b *Batch) Each(mode Mode, body func(env *rt.Env, b *Batch), shared ...*Photo) {
	j := b.job
	l := &loop{batch: b, mode: mode, body: body, total: len(j.photos), outer: !b.inLoop}
	j.looped = true
	defer b.countOnSystemFault()
	defer b.holdOff()()
	defer j.console.clear()
	defer pin(shared...)()
	j.resident.release()
	l.progress(0)
	parallel := mode&Parallel != 0 && runtime.GOMAXPROCS(0) > 1
	for i, more := 0, true; i < l.total && more && !l.stopping(); {
		// A shared photo has its iteration alone, since the others see what that does.
		n := slices.IndexFunc(j.photos[i:l.total], func(p *Photo) bool { return !parallel || p.pins > 0 })
		if n < 0 {
			n = l.total - i
		}
		if n > 1 {
			noteShared(shared)
			more, i = l.runTogether(i, i+n), i+n
			warnOfShared(shared)
		} else {
			more, i = l.runAlone(i), i+1
		}
	}
}

// stopping lets an inner loop finish, since the photo in hand needs all of it.
func (l *loop) stopping() bool { return l.outer && l.batch.job.stopping() }

// Break ends the loop when the body returns.
func (b *Batch) Break() { b.broke = true }

// pin keeps photos in memory until the function that it returns is called.
func pin(photos ...*Photo) (unpin func()) {
	add := func(n int) {
		for _, p := range photos {
			if p != nil {
				p.pins += n
			}
		}
	}
	add(1)
	return func() { add(-1) }
}

// noteShared counts the shared photos as read, so that it does not matter
// which iteration gets to them first.
func noteShared(shared []*Photo) {
	for _, p := range shared {
		if p != nil && p.file != nil {
			p.file.read.Store(true)
		}
	}
}

// warnOfShared gives the warnings that the shared photos have held back.
func warnOfShared(shared []*Photo) {
	for _, p := range shared {
		if p != nil {
			for _, message := range p.warnings.take() {
				p.job.console.warn(message)
			}
		}
	}
}

// runAlone runs an iteration, and reports whether the loop goes on.
func (l *loop) runAlone(i int) bool {
	j := l.batch.job
	p := j.photos[i]
	if p.failure != nil {
		return true
	}
	view := l.view(p, nil)
	unpin := pin(p)
	caught := fault.Catch(func() { l.call(p, view) })
	unpin()
	p.fail(caught)
	if l.mode&Last != 0 {
		// Its pixels go with it, unless a variable of the script still holds it.
		j.resident.remove(p)
	}
	j.resident.release()
	l.visited(i)
	return !view.broke
}

func (l *loop) call(p *Photo, view *Batch) {
	l.body(view.env(), view)
	p.warnIfDecoded()
}

func (l *loop) view(p *Photo, t *turn) *Batch {
	p.leaving = l.mode&Last != 0
	return &Batch{job: l.batch.job, current: p, inLoop: true, turn: t}
}

func (l *loop) visited(i int) {
	j := l.batch.job
	l.batch.current = j.photos[i]
	if l.mode&Last != 0 {
		j.photos[i] = nil
	}
	l.progress(i + 1)
}

func (l *loop) progress(done int) {
	if l.outer && l.total > 0 {
		l.batch.job.console.progress(done, l.total)
	}
}

// env returns the Env for an iteration.
func (b *Batch) env() *rt.Env {
	return b.job.env.Child(printer{b}, b.warn)
}

func (b *Batch) warn(message string) {
	b.inOrder(len(message), func() { b.job.console.warn(message) })
}

type printer struct{ *Batch }

func (p printer) Write(text []byte) (int, error) {
	text = slices.Clone(text)
	p.inOrder(len(text), func() { p.job.console.print(text) })
	return len(text), nil
}
