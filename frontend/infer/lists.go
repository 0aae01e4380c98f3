package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// To a routine of the library, a list is an array whose keys count from 0. It is
// copied on the way in and on the way out.

// callWithArrays is Call with arrays in place of lists.
func (l *Library) callWithArrays(log *source.Log, entry *library.Entry, args []ir.Expr, at source.Span) ir.Expr {
	args = slices.Clone(args)
	for i, arg := range args {
		param, _ := entry.ParamAt(i)
		if param.Conversion == library.Measured && len(args) == 1 && isArray(arg.Type()) {
			return method("Length", ir.Int, ir.ReadsElements, at, arg)
		}
		if list, ok := param.Type.(ir.List); ok {
			args[i] = asList(log, arg, list, "argument \""+param.Name+"\" of \""+l.Spell(entry)+"\"")
		}
	}
	x := l.Call(log, entry, args, at)
	if list, ok := x.Type().(ir.List); ok {
		return ir.NewInvoke(runtime("ArrayFrom", ir.Array{Element: list.Element}, ir.Allocates), at, x)
	}
	return x
}

func asList(log *source.Log, x ir.Expr, want ir.List, role string) ir.Expr {
	array, ok := x.Type().(ir.Array)
	if !ok || array.Element != want.Element && array.Element != tagged {
		log.Errorf(x.Span(), "%s must be %s, not %s", role, describeArray(ir.Array{Element: want.Element}), describeArray(x.Type()))
		return ir.NewBad(x.Span())
	}
	return ir.NewInvoke(runtime("ListFrom", want, ir.Faults|ir.Allocates|ir.ReadsElements, want.Element), x.Span(), x)
}

// describeArray is ir.Describe, but says what an array holds if that is known.
func describeArray(t ir.Type) string {
	if array, ok := t.(ir.Array); ok && array.Element != tagged {
		return "an array" + ir.Describe(ir.List{Element: array.Element})[len("a list"):]
	}
	return ir.Describe(t)
}

// Sorted is the rule that returns an array in order.
var Sorted = &Rule{Name: "sorted", Symbol: "sorting", anyArray: true, reorders: true, Build: func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr {
	array, ok := args[0].Type().(ir.Array)
	if !ok || array.Element != tagged && array.Element != ir.String && !ir.IsNumber(array.Element) {
		log.Errorf(args[0].Span(), "only an array of numbers or of strings can be sorted, not %s", describeArray(args[0].Type()))
		return ir.NewBad(at)
	}
	return method("Sorted", array, ir.Faults|ir.Allocates|ir.ReadsElements, at, args[0])
}}
