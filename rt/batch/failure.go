package batch

import (
	"errors"
	"fmt"
	"sync"
	"syscall"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// heldWarnings are those that cannot be given yet.
type heldWarnings struct {
	mu       sync.Mutex
	messages []string
}

func (h *heldWarnings) add(message string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.messages = append(h.messages, message)
}

func (h *heldWarnings) take() (messages []string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	messages, h.messages = h.messages, nil
	return messages
}

// warn gives a warning about the photo's file, in the photos' order.
func (p *Photo) warn(message string) {
	switch {
	case p.ahead != nil:
		p.ahead.warn(message)
	case p.job.together:
		// The photo is shared, and any of the iterations may have been first to load it.
		p.warnings.add(message)
	default:
		p.job.console.warn(message)
	}
}

// warnIfDecoded gives the warnings that --resume has held back, if they have come to matter.
func (p *Photo) warnIfDecoded() {
	if p.late != nil && p.late.fetched.Load() {
		for _, message := range p.late.warnings.take() {
			p.warn(message)
		}
	}
}

// countOnSystemFault is deferred. If the system has ended the run, as a full disk does,
// it has the closing count follow the fault's message.
func (b *Batch) countOnSystemFault() {
	value := recover()
	if value == nil {
		return
	}
	if caught, ok := value.(*fault.Error); ok && !b.inLoop {
		if _, ok := errors.AsType[syscall.Errno](caught); ok {
			caught.Err = fmt.Errorf("%w\n%s", caught.Err, b.job.count())
		}
	}
	panic(value)
}

// fail takes the photo out of the batch if a fault that belongs to it has stopped
// the work on it. Any other fault ends the run.
func (p *Photo) fail(caught *fault.Error) {
	if caught == nil {
		return
	}
	if failure, ok := errors.AsType[*fault.Unreadable](caught); ok {
		p.failure = failure
		p.job.report(failure)
		return
	}
	if !errors.Is(caught, fault.ErrMisfit) {
		panic(caught)
	}
	p.failure = fmt.Errorf("%s has failed: %v", describe(p.path), caught)
	p.job.failed++
	p.job.console.say("error: " + p.failure.Error())
}
