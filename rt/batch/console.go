package batch

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

const (
	barWidth    = 24
	barInterval = 50 * time.Millisecond
)

// A console keeps output, messages and the progress bar out of each other's way.
type console struct {
	env         *rt.Env
	stderr      io.Writer
	terminal    bool
	shown       int // the length of the bar that is on the screen
	drawn       time.Time
	done, total int // photos of the outermost loop
}

func newConsole(env *rt.Env, stderr *os.File) console {
	return console{env: env, stderr: stderr, terminal: term.IsTerminal(int(stderr.Fd()))}
}

func (c *console) print(text []byte) {
	c.clear()
	if _, err := c.env.Write(text); err != nil {
		fault.Raise("cannot write to standard output: %w", fault.Cause(err))
	}
}

func (c *console) warn(message string) {
	c.giveWay()
	c.env.Warn(message)
}

// say writes a line to standard error.
func (c *console) say(line string) {
	c.giveWay()
	fmt.Fprintln(c.stderr, line)
}

// giveWay lets what has been printed come before what goes to standard error.
func (c *console) giveWay() {
	c.clear()
	_ = c.env.Flush() // the next write returns the same error
}

func (c *console) progress(done, total int) {
	if c.done, c.total = done, total; !c.terminal || c.shown > 0 && time.Since(c.drawn) < barInterval {
		return
	}
	c.giveWay()
	bar := fmt.Sprintf("[%-*s] %d/%d", barWidth, strings.Repeat("=", barWidth*done/total), done, total)
	fmt.Fprint(c.stderr, bar)
	c.shown, c.drawn = len(bar), time.Now()
}

func (c *console) howFar() string {
	if c.total == 0 {
		return "interrupted"
	}
	return fmt.Sprintf("interrupted after %d of %d photos", c.done, c.total)
}

// clear uses spaces, which need no support from the terminal.
func (c *console) clear() {
	if c.shown > 0 {
		fmt.Fprintf(c.stderr, "\r%*s\r", c.shown, "")
		c.shown = 0
	}
}
