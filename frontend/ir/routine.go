package ir

import "fmt"

// A Routine is an operation that the runtime or Go provides: an entry of the
// library, or something that one language's syntax stands for.
//
// Passes go by its Effects and its Intrinsic, and never by a name.
type Routine struct {
	Name      string // for messages
	Result    Type
	Effects   Effects
	Because   string // why it is Ordered, for --explain, as in "opens more images"; may be empty
	Intrinsic Intrinsic
	Go        Symbol

	Setup *Routine // a program that has this one calls that before it reads its command line; may be nil

	NoOpt    string // replaces the symbol's name under --no-opt, if it is set
	TypeArgs []Type // of a generic function, where Go cannot infer them
	TakesAny bool   // Go's function does, so a constant argument has to show its type
}

// NewFunction returns the routine that calls a function of a package.
func NewFunction(pkg, name string, result Type, effects Effects) *Routine {
	return &Routine{Name: name, Result: result, Effects: effects, Go: Symbol{Package: pkg, Name: name}}
}

// NewMethod returns the routine that calls a method of its first argument.
func NewMethod(name string, result Type, effects Effects) *Routine {
	return &Routine{Name: name, Result: result, Effects: effects, Go: Symbol{Form: Method, Name: name}}
}

// As returns a copy of r that is the given intrinsic.
func (r Routine) As(i Intrinsic) *Routine {
	r.Intrinsic = i
	return &r
}

// OnlyComputes reports whether a call is pointless if its result is dropped.
func (r *Routine) OnlyComputes() bool { return r.Result != Void && !r.Effects.Changes() }

// Key is the same for two routines only if they call the same Go.
func (r *Routine) Key() string { return fmt.Sprintf("%v%#v", r.Go, r.TypeArgs) }

// A Symbol says how Go calls a routine.
type Symbol struct {
	Form    Form
	Package string // an import path, for a function or a constant; "" for the generated package
	Name    string
}

// A Form is a shape of call.
type Form uint8

const (
	Function    Form = iota // pkg.Name(args)
	EnvFunction             // pkg.Name(env, args)
	Method                  // first.Name(rest)
	EnvMethod               // env.Name(args)
	Builtin                 // min or max, which Go folds when the arguments are constant
	Constant                // pkg.Name, which is not called
	OnList                  // Go's own syntax for the Intrinsic, such as list[i]
)

// Import paths of the runtime.
const (
	RT     = "github.com/imagen2go/imagen2go/rt"
	Raster = RT + "/raster"
	Codec  = RT + "/codec"
)
