package rt

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/place"
)

// An Option changes what a run sees of the world.
type Option func(*host)

// A host is what a script that runs inside a larger program has been given.
type host struct {
	ctx      context.Context
	stopped  atomic.Bool
	ended    atomic.Bool
	stdin    io.Reader
	warnings io.Writer
	args     []string
	paths    []string // those of args that Arguments returns
	dryRun   *bool    // the switch, if the program has one
	places   place.Table

	confined bool
	root     *os.Root
	budget   *budget
}

// Stdin gives the script a standard input, which is otherwise empty.
func Stdin(r io.Reader) Option { return func(h *host) { h.stdin = r } }

// Warnings sends the script's warnings to w in place of standard error.
func Warnings(w io.Writer) Option { return func(h *host) { h.warnings = w } }

// Arguments are read as a built program's command line is. They give
// FotoScript its paths and switches, and any other script what its Arguments returns.
func Arguments(args ...string) Option { return func(h *host) { h.args = args } }

// Confine lets the script read only embedded files and those under root, which
// may be nil, and write none.
func Confine(root *os.Root) Option {
	return func(h *host) { h.confined, h.root = true, root }
}

// A Status is the error of a script that ended with an exit status other than 0.
type Status int32

func (s Status) Error() string { return fmt.Sprint("exit status ", int32(s)) }

// Run runs a script inside another program, and returns its fault, if any. Any
// number of runs may go on at once. Setup is as for Main, and stdout may be nil.
// When ctx ends, so does the script, at its next strip of pixels, round of a loop
// or recursive call.
func Run(ctx context.Context, script string, stdout io.Writer, setup func(*Env) (run func()), options ...Option) error {
	h := &host{ctx: ctx, stdin: strings.NewReader("")}
	for _, option := range options {
		option(h)
	}
	if stdout == nil {
		stdout = io.Discard
	}
	env := NewEnv(h.stdin, stdout)
	env.host, env.warnings.out = h, h.warnings

	defer context.AfterFunc(ctx, func() { h.stopped.Store(true) })()
	// This also ends the bands that a fault has left running.
	defer h.stopped.Store(true)
	defer h.ended.Store(true)
	defer runeIndexes.forget()
	err := env.runHosted(setup)
	if caught, ok := err.(*fault.Error); err == nil || ok && caught.File != "" {
		return err
	}
	return fmt.Errorf("%s: %w", script, err)
}

func (env *Env) runHosted(setup func(*Env) (run func())) error {
	run := setup(env)
	if err := cmp.Or(env.host.ctx.Err(), env.parseArguments(env.host.args)); err != nil {
		return err
	}
	if caught := fault.Catch(run); caught != nil {
		return caught
	}
	if env.status != 0 {
		return Status(env.status)
	}
	return nil
}

// Check ends the script if its context has ended. Served and packaged scripts
// call it in every loop.
func (env *Env) Check() {
	if env.host.stopped.Load() {
		env.stop()
	}
}

func (env *Env) stop() {
	fault.Raise("%w", cmp.Or(env.host.ctx.Err(), context.Canceled))
}

// Confined reports whether the script may not write files.
func (env *Env) Confined() bool { return env.host.confined }

// Provide sets a parameter whose default is computed, unless value is nil.
func Provide[T Scalar](env *Env, variable *T, name string, value *T) {
	ComputedParam(env, variable, name, "")
	if value != nil {
		*variable, env.parameter(name).given = *value, true
	}
}

// A Parameter describes one of a script's parameters, as --help does.
type Parameter struct{ Name, Type, Default, Doc string }

// Parameters lists those that a setup function declares.
func Parameters(setup func(*Env) (run func())) []Parameter {
	env := NewEnv(nil, nil)
	setup(env)
	var list []Parameter
	for _, p := range env.params {
		list = append(list, Parameter{p.name, p.kind, p.fallback, p.doc})
	}
	return list
}
