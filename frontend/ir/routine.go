package ir

// A Routine is an operation that the runtime or Go provides: an entry of the
// library, or something that one language's syntax stands for.
type Routine struct {
	Name    string // for messages
	Result  Type
	Effects Effects
	Go      Symbol

	NoOpt    string // replaces the symbol's name under --no-opt, if it is set
	TypeArgs []Type // of a generic function, where Go cannot infer them
}

// NewMethod returns the routine that calls a method of its first argument.
func NewMethod(name string, result Type, effects Effects) *Routine {
	return &Routine{Name: name, Result: result, Effects: effects, Go: Symbol{Form: Method, Name: name}}
}

// Effects say what a call may do besides returning its result.
type Effects uint8

const (
	Faults       Effects = 1 << iota // may end the script with a fault
	ReadsPixels                      // of its image arguments
	WritesPixels                     // of its first argument
	Ordered                          // touches output, files or the random sequence
	NoReturn                         // always ends the script

	Pure Effects = 0
)

// Has reports whether e includes any of some.
func (e Effects) Has(some Effects) bool { return e&some != 0 }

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
)

// Import paths of the runtime.
const (
	RT     = "github.com/imagen2go/imagen2go/rt"
	Raster = RT + "/raster"
	Codec  = RT + "/codec"
)
