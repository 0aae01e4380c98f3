package batch

import (
	"fmt"
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"

	"github.com/imagen2go/imagen2go/rt/internal/draft"
)

// An interrupter ends a run on Ctrl-C or SIGTERM, but never in the middle of a photo.
type interrupter struct {
	mu     sync.Mutex
	busy   bool           // a loop or a save is under way, and will stop by itself
	heard  syscall.Signal // or 0
	counts string         // as they were when it was last busy
}

// listen takes over the signals from the drafts.
func (j *job) listen() {
	signals, wanted := make(chan os.Signal, 1), []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
	if wanted = slices.DeleteFunc(wanted, signal.Ignored); len(wanted) == 0 {
		return
	}
	signal.Notify(signals, wanted...)
	go func() {
		heard := (<-signals).(syscall.Signal)
		draft.HoldsSignals.Store(true)
		signal.Stop(signals) // a second one ends the process at once
		i := &j.interrupter
		i.mu.Lock()
		defer i.mu.Unlock()
		if i.heard = heard; !i.busy {
			_ = j.env.Flush()
			i.exit(j, "interrupted")
		}
	}()
}

// stopping reports whether no more photos should be begun.
func (j *job) stopping() bool {
	j.interrupter.mu.Lock()
	defer j.interrupter.mu.Unlock()
	return j.interrupter.heard != 0
}

// holdOff makes a signal wait until the function that it returns is called.
func (b *Batch) holdOff() (done func()) {
	if b.inLoop {
		return func() {}
	}
	j, i := b.job, &b.job.interrupter
	i.mu.Lock()
	defer i.mu.Unlock()
	i.busy, j.console.done, j.console.total = true, 0, 0
	return func() {
		i.mu.Lock()
		defer i.mu.Unlock()
		if i.busy, i.counts = false, j.count(); i.heard != 0 {
			j.console.giveWay()
			i.exit(j, j.console.howFar())
		}
	}
}

// exit has the status that a shell gives to a command which a signal has ended.
func (i *interrupter) exit(j *job, message string) {
	if fmt.Fprintln(j.console.stderr, message); i.counts != "" {
		fmt.Fprintln(j.console.stderr, i.counts)
	}
	os.Exit(128 + int(i.heard))
}
