package batch

import (
	"errors"
	"fmt"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// heldWarnings are those of a shared photo, until the iterations that share it have ended.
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
