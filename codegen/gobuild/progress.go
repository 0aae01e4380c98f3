package gobuild

import (
	"fmt"
	"io"
	"strings"
	"time"
)

const slowNotice = "imagen2go: fetching and compiling the runtime; Go keeps the result, so later builds are quick"

// A buildLog collects the output of `go build -v`. It tells the user when Go
// has been at work for a while on more than the script, which is what makes a
// first build slow. A build that is merely on a busy machine stays quiet.
type buildLog struct {
	progress io.Writer
	patience time.Duration

	pending  string   // an unfinished line
	messages []string // the lines that are not names of packages
	notice   *time.Timer
	noticed  chan struct{}
}

func (l *buildLog) Write(p []byte) (int, error) {
	lines := strings.Split(l.pending+string(p), "\n")
	l.pending = lines[len(lines)-1]
	for _, line := range lines[:len(lines)-1] {
		isPackage := !strings.ContainsAny(line, " \t:")
		if !isPackage {
			l.messages = append(l.messages, line)
		}
		if isPackage && line != "script" || strings.HasPrefix(line, "go: downloading") {
			l.scheduleNotice()
		}
	}
	return len(p), nil
}

func (l *buildLog) scheduleNotice() {
	if l.notice != nil || l.progress == nil {
		return
	}
	l.noticed = make(chan struct{})
	l.notice = time.AfterFunc(l.patience, func() {
		fmt.Fprintln(l.progress, slowNotice)
		close(l.noticed)
	})
}

// finish returns Go's messages. Nothing is written to progress after it.
func (l *buildLog) finish() string {
	if l.notice != nil && !l.notice.Stop() {
		<-l.noticed
	}
	return strings.TrimSpace(strings.Join(append(l.messages, l.pending), "\n"))
}
