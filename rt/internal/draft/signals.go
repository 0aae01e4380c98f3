package draft

import (
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// HoldsSignals makes SIGINT, SIGTERM and SIGHUP wait while a file is being replaced. They
// are then raised again, so a program that handles them itself leaves this off.
var HoldsSignals atomic.Bool

func holdSignals() (release func()) {
	if !HoldsSignals.Load() {
		return func() {}
	}
	held := make(chan os.Signal, 1)
	for _, s := range endings {
		if !signal.Ignored(s) {
			signal.Notify(held, s)
		}
	}
	return func() {
		signal.Stop(held)
		if len(held) > 0 {
			raise(<-held)
		}
	}
}

func raise(s os.Signal) {
	self, err := os.FindProcess(os.Getpid())
	if err != nil || self.Signal(s) != nil {
		os.Exit(128 + int(s.(syscall.Signal))) // Windows cannot send one
	}
	// Another thread may take the signal. This one must not start the next save meanwhile.
	time.Sleep(time.Second)
}
