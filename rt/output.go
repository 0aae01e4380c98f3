package rt

import (
	"bufio"
	"errors"
	"io"
	"sync"
	"syscall"
	"time"
)

const flushDelay = 20 * time.Millisecond

// An output buffers writes, but never for long: a script that prints in a
// tight loop makes few system calls, and a slow one still shows its progress.
type output struct {
	mu      sync.Mutex
	buffer  *bufio.Writer
	waiting bool // a flush is scheduled
}

func newOutput(w io.Writer) *output {
	return &output{buffer: bufio.NewWriterSize(w, 32<<10)}
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if !o.waiting {
		o.waiting = true
		// The buffer keeps an error for the next Write or Flush to return.
		time.AfterFunc(flushDelay, func() { _ = o.Flush() })
	}
	return o.buffer.Write(p)
}

func (o *output) Flush() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.waiting = false
	return o.buffer.Flush()
}

// isClosedPipe reports whether an error says that the reader of a pipe has gone.
func isClosedPipe(err error, system string) bool {
	// ERROR_BROKEN_PIPE, ERROR_NO_DATA and ERROR_PIPE_NOT_CONNECTED, which Go does not take for EPIPE.
	const broken, closing, disconnected = 109, 232, 233
	code, _ := errors.AsType[syscall.Errno](err)
	return errors.Is(err, syscall.EPIPE) || system == "windows" && (code == broken || code == closing || code == disconnected)
}
