package rt

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/rt/internal/draft"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// Exit statuses, besides those that a script chooses.
const (
	statusFault = 1
	statusUsage = 2
)

// Main runs a script as a command, and exits. The setup function makes the
// script's globals, declares its parameters and returns what runs it.
func Main(script string, setup func(*Env) (run func())) {
	// Room for the deepest recursion allowed, even with very large frames.
	debug.SetMaxStack(1<<31 - 1)
	job.OwnHeap()
	stdout := newOutput(os.Stdout)
	env := NewEnv(standardInput(), stdout)
	run := setup(env)
	draft.HoldsSignals.Store(true)
	err := env.execute(run, os.Args[1:], stdout)
	if errors.Is(err, pflag.ErrHelp) {
		env.writeHelp(os.Stdout, filepath.Base(os.Args[0]))
		return
	}
	os.Exit(env.report(os.Stderr, script, err))
}

// MapLines lets faults name the script's lines in Go that has no //line
// directives. The init function of x_lines.go calls it, with the table for x.go.
func MapLines(table string) {
	var caller [1]uintptr
	runtime.Callers(2, caller[:])
	fault.MapLines(caller[0], table)
}

func (env *Env) execute(run func(), args []string, stdout *output) error {
	if err := env.parseArguments(args); err != nil {
		return err
	}
	caught := fault.Catch(run)
	flushErr := stdout.Flush()
	switch {
	case caught != nil:
		return caught
	case flushErr != nil:
		return fmt.Errorf("cannot write to standard output: %w", fault.Cause(flushErr))
	}
	return nil
}

// report says why the script ended, if that needs saying, and returns the exit status.
func (env *Env) report(stderr io.Writer, script string, err error) int {
	if err == nil || isClosedPipe(err, runtime.GOOS) {
		return int(env.status)
	}
	if usage, ok := errors.AsType[fault.Usage](err); ok {
		fmt.Fprintf(stderr, "%s: %v\n", script, usage)
		return statusUsage
	}
	if caught, ok := err.(*fault.Error); ok && caught.File != "" {
		fmt.Fprintln(stderr, caught)
		return statusFault
	}
	fmt.Fprintf(stderr, "%s: %v\n", script, err)
	return statusFault
}
