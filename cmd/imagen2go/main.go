// Command imagen2go turns image scripts into Go, and that Go into static
// executables. docs/command-line.md is its manual.
package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/imagen2go/imagen2go/codegen/gobuild"
)

const (
	statusFault       = 1
	statusUsage       = 2
	statusInterrupted = 130
)

// A usageError is a mistake on the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

// A bugError is a failure of the compiler itself.
type bugError struct{ error }

// An exitStatus ends a command that has nothing more to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// A console is where a command writes.
type console struct {
	stdout, stderr io.Writer
	colour         bool // for stderr
}

func main() {
	// The buffer remembers a failed write, so commands need not check each one.
	stdout := bufio.NewWriter(os.Stdout)
	c := console{stdout, os.Stderr, wantsColour(os.Stderr)}
	os.Exit(c.report(func() error {
		return cmp.Or(c.dispatch(os.Args[1:]), stdout.Flush())
	}))
}

func wantsColour(f *os.File) bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && term.IsTerminal(int(f.Fd()))
}

// report does the work, says what went wrong with it, and returns the exit status.
func (c console) report(work func() error) int {
	err := catchPanic(work)
	switch err := err.(type) {
	case nil:
		return 0
	case exitStatus:
		return int(err)
	case usageError:
		fmt.Fprintf(c.stderr, "imagen2go: %v\n", err)
		return statusUsage
	case bugError, *gobuild.BugError:
		fmt.Fprintf(c.stderr, "imagen2go: compiler bug: %v\n", err)
		fmt.Fprintln(c.stderr, "Your script is not at fault. Please report this with the script and the output of `imagen2go version`.")
		return statusFault
	}
	if errors.Is(err, context.Canceled) {
		return statusInterrupted
	}
	fmt.Fprintf(c.stderr, "imagen2go: %v\n", err)
	return statusFault
}

func catchPanic(work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = bugError{fmt.Errorf("%v", value)}
		}
	}()
	return work()
}
