// Package rt is what every generated program needs: its start, parameters,
// output and files, and the helpers that give Go a script's semantics.
//
// Routines report a fault by panicking. Main turns the panic into a message
// that names the script's line.
package rt

import (
	"errors"
	"io"
	"math/bits"
	"math/rand/v2"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/cli"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

const maxCallDepth = 100_000

// An Env is the world as one run of a script sees it.
type Env struct {
	stdin  io.Reader
	input  []byte // standard input, once it has been read
	stdout io.Writer
	line   []byte // Print's scratch space
	params []*parameter
	random *rand.PCG
	depth  int
	status int32

	host      *host
	warnings  warnings
	extension cli.Extension
}

// NewEnv returns an Env with the given standard input and output.
func NewEnv(stdin io.Reader, stdout io.Writer) *Env {
	env := &Env{stdin: stdin, stdout: stdout, random: new(rand.PCG), host: new(host)}
	env.Seed(0)
	return env
}

// Child returns an Env for a part of the run whose output and warnings the
// caller passes on, at once or later. It shares env's random sequence.
func (env *Env) Child(stdout io.Writer, warn func(message string)) *Env {
	child := &Env{stdin: env.stdin, input: env.input, stdout: stdout, params: env.params, random: env.random, host: env.host}
	child.warnings.divert = warn
	return child
}

// Flush writes out what standard output has buffered.
func (env *Env) Flush() error {
	if buffered, ok := env.stdout.(*output); ok {
		return buffered.Flush()
	}
	return nil
}

// Write writes to the script's standard output.
func (env *Env) Write(p []byte) (int, error) {
	return env.stdout.Write(p)
}

// WriteMedia writes a whole file to standard output, and tells a server its
// media type. The caller must not change the file afterwards.
func (env *Env) WriteMedia(mediaType string, file []byte) error {
	if reply, ok := env.stdout.(interface{ WriteMedia(string, []byte) error }); ok {
		return reply.WriteMedia(mediaType, file)
	}
	_, err := env.Write(file)
	return err
}

// Print writes its parts with nothing between them and ends the line.
func (env *Env) Print(parts ...string) {
	env.line = env.line[:0]
	for _, part := range parts {
		env.line = append(env.line, part...)
	}
	env.line = append(env.line, '\n')
	if _, err := env.Write(env.line); err != nil {
		fault.Raise("cannot write to standard output: %w", fault.Cause(err))
	}
}

// SetStatus sets the status that the program exits with when the script ends.
func (env *Env) SetStatus(status int32) { env.status = status }

// Enter counts a call of a recursive function. Go cannot recover from a stack
// overflow, so the script has to be stopped short of one.
func (env *Env) Enter() {
	if env.depth++; env.depth > maxCallDepth {
		tooDeep()
	}
}

// Leave undoes Enter.
func (env *Env) Leave() { env.depth-- }

func tooDeep() {
	fault.RaiseInCaller("recursion is too deep: the call depth limit is 100,000")
}

// Seed restarts the sequence that Random follows.
func (env *Env) Seed(n int32) { env.random.Seed(uint64(uint32(n)), 0x9e3779b97f4a7c15) }

// Random returns an integer from 0 to n-1.
func (env *Env) Random(n int32) int32 {
	if n <= 0 {
		fault.Raise("the range of a random number must be at least 1, not %d", n)
	}
	// Scaled here, because rand.Rand does not promise one sequence for ever.
	scaled, _ := bits.Mul64(env.random.Uint64(), uint64(n))
	return int32(scaled)
}

// Fail ends the script with a fault.
func Fail(message string) {
	fault.Raise("%s", strings.TrimRight(message, "\n"))
}

// NoResult is the fault of a function that ends without returning its value.
func NoResult(function string) error {
	return errors.New("function \"" + function + "\" ended without returning a value")
}
