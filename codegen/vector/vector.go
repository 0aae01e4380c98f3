// Package vector turns the body of a loop along a row into AVX2 assembly that
// does eight iterations at a time.
//
// The body is executed once with symbols (execute.go). Helpers are entered,
// loops of fixed length are unrolled, and both sides of an if are taken and
// their results selected by a mask. What comes out is a graph of values with
// no control flow (values.go). Values that are the same for the whole row are
// left to a Go function (setup.go), which also narrows the loop to the part
// where no access can fault. The rest become instructions (select.go), which
// are given registers and written out (assemble.go).
//
// The scalar loop does whatever the kernel leaves, which always includes the
// last iteration and anything that would fault.
package vector

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Package is the import path of the runtime's side.
const Package = ir.RT + "/loops"

// SpanType is that of what a kernel has done.
var SpanType = ir.Named{Package: Package, Name: "Span"}

// A Loop counts up by 1. Its variables carry nothing from one iteration to the
// next, but for the Totals, and its body calls nothing that must run in order.
type Loop struct {
	Counter   *ir.Var
	Inclusive bool // of its limit
	Body      *ir.Block
	Changes   func(*ir.Var) bool
	Totals    []Total
	Likely    map[*ir.Var]*ir.Literal // the kernel runs only if they hold these values
}

// A Total is a variable that the loop folds values into.
type Total struct {
	Var      *ir.Var
	Identity int32
	Op       ir.Op        // +, |, & or ^, or else
	Extreme  ir.Intrinsic // Min or Max
}

// A Kernel is a vectorised loop.
type Kernel struct {
	// Setup takes the counter's first value, its limit and then the Inputs. It
	// runs the assembly, and returns a Span whose parts are the Totals.
	Setup    *ir.Func
	Inputs   []*ir.Var
	InTurn   bool   // it does nothing until it is called with the counter where its Span says
	Symbol   string // of the assembly function
	Assembly string
}

// A Refusal says what cannot be done with vectors.
type Refusal struct {
	At  source.Span
	Why string
}

// Compile vectorises a loop, or says why not.
func Compile(name string, loop Loop) (kernel *Kernel, refusal *Refusal) {
	defer func() {
		if value := recover(); value != nil {
			var ok bool
			if refusal, ok = value.(*Refusal); !ok {
				panic(value)
			}
		}
	}()
	x := newExecutor(loop)
	stores, totals := x.run()
	x.checkOverlaps()

	code := newSelector(x.graph).build(stores, totals, loop.Totals)
	code.rows = len(x.rows)
	kernel = &Kernel{Symbol: name + "AVX2", InTurn: x.runsInTurn()}
	kernel.Assembly = assemble(kernel.Symbol, code)
	kernel.Setup, kernel.Inputs = x.setup(name+"Setup", kernel.Symbol, code)
	return kernel, nil
}

// refuse abandons the loop.
func refuse(at source.Span, format string, args ...any) {
	panic(&Refusal{at, fmt.Sprintf(format, args...)})
}
