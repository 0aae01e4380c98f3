package rt

import (
	"fmt"
	"io"
	"os"
	"sync"
)

// Each warning is remembered, so a run may give only so many.
const maxWarnings = 1000

type warnings struct {
	mu    sync.Mutex
	out   io.Writer // nil for standard error
	given map[string]bool

	divert func(message string) // takes them all, in a child
}

// WarnTo sends warnings to w in place of standard error.
func (env *Env) WarnTo(w io.Writer) {
	env.warnings.mu.Lock()
	defer env.warnings.mu.Unlock()
	env.warnings.out = w
}

// Warn writes a warning to standard error, unless this run has already given
// the same one. Several goroutines may call it at once.
func (env *Env) Warn(message string) {
	w := &env.warnings
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.divert != nil {
		w.divert(message)
		return
	}
	if w.given[message] || len(w.given) > maxWarnings {
		return
	}
	if w.given == nil {
		w.given = map[string]bool{}
	}
	if w.given[message] = true; len(w.given) > maxWarnings {
		message = "there are more warnings, which are not shown"
	}
	if w.out == nil {
		w.out = os.Stderr
	}
	fmt.Fprintln(w.out, "warning:", message)
}
