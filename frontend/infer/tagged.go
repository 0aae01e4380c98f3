package infer

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// The runtime's side of tagged values.

var nowhere source.Span

func runtime(name string, result ir.Type, effects ir.Effects, typeArgs ...ir.Type) *ir.Routine {
	return &ir.Routine{Name: name, Result: result, Effects: effects, Go: ir.Symbol{Package: ir.RT, Name: name}, TypeArgs: typeArgs}
}

// coerce changes how a value is held. The subject is for the fault when a
// tagged value is not of the type wanted.
func coerce(x ir.Expr, want ir.Type, subject string) ir.Expr {
	at := x.Span()
	switch have := x.Type(); {
	case have == want || have == ir.Invalid:
		return x
	case want == ir.Void:
		return ir.NewBad(at) // only after an error
	case want == tagged && isArray(have) && x.Const() != nil:
		return ir.NewInvoke(runtime("Tag", tagged, ir.Pure, AnyArray), at, retype(x, AnyArray))
	case want == tagged && isArray(have):
		return ir.NewInvoke(runtime("Tag", tagged, ir.Pure), at, retype(x, AnyArray))
	case isArray(want) && isArray(have):
		return retype(x, want.(ir.Array))
	case isArray(want) && want != AnyArray:
		return retype(coerce(x, AnyArray, subject), want.(ir.Array))
	case want == tagged && x.Const() != nil && ir.IsNumber(have):
		return ir.NewInvoke(runtime("Tag", tagged, ir.Pure, have), at, x)
	case want == tagged:
		return ir.NewInvoke(runtime("Tag", tagged, ir.Pure), at, x)
	case have == tagged:
		return ir.NewInvoke(runtime("As", want, ir.Faults, want), at, x, ir.NewString(subject, at))
	}
	return ir.To(want, x)
}

// defined checks that a tagged value is there at all.
func defined(x ir.Expr, subject string) ir.Expr {
	return ir.NewInvoke(runtime("Defined", tagged, ir.Faults), x.Span(), x, ir.NewString(subject, x.Span()))
}

func holds(x ir.Expr, t ir.Type) ir.Expr {
	return ir.NewInvoke(runtime("Is", ir.Bool, ir.Pure, t), x.Span(), x)
}

func mismatch(symbol string, args []ir.Expr) ir.Expr {
	all := []ir.Expr{ir.NewString(symbol, nowhere)}
	for _, arg := range args {
		all = append(all, coerce(arg, tagged, ""))
	}
	return ir.NewInvoke(runtime("Mismatch", ir.Void, ir.Faults|ir.NoReturn), nowhere, all...)
}
