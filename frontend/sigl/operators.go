package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

var binary = map[string]*infer.Rule{
	"+":  operator("add", "+", ir.Add, "two numbers or two strings", ir.Int, ir.Real, ir.String),
	"-":  operator("subtract", "-", ir.Sub, "two numbers", ir.Int, ir.Real),
	"*":  operator("multiply", "*", ir.Mul, "two numbers", ir.Int, ir.Real),
	"/":  operator("divide", "/", ir.Div, "two numbers", ir.Real),
	`\`:  operator("quotient", `\`, ir.Div, "two integers", ir.Int),
	"%":  operator("remainder", "%", ir.Rem, "two integers", ir.Int),
	"<":  operator("less", "<", ir.Lt, "two numbers", ir.Int, ir.Real),
	"<=": operator("atMost", "<=", ir.Le, "two numbers", ir.Int, ir.Real),
	">":  operator("greater", ">", ir.Gt, "two numbers", ir.Int, ir.Real),
	">=": operator("atLeast", ">=", ir.Ge, "two numbers", ir.Int, ir.Real),
	"==": operator("equal", "==", ir.Eq, "two numbers, two booleans or two strings", ir.Int, ir.Real, ir.Bool, ir.String),
	"!=": operator("differ", "!=", ir.Ne, "two numbers, two booleans or two strings", ir.Int, ir.Real, ir.Bool, ir.String),
	"&&": operator("and", "&&", ir.And, "two booleans", ir.Bool),
	"||": operator("or", "||", ir.Or, "two booleans", ir.Bool),
}

// operator returns the rule that works in the first of the types that both
// operands have, or convert to.
func operator(name, symbol string, op ir.Op, needs string, types ...ir.Type) *infer.Rule {
	symbol = `"` + symbol + `"`
	return &infer.Rule{Name: name, Symbol: symbol, Lazy: op.IsLogical(), Build: func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr {
		x, y := args[0].Type(), args[1].Type()
		numbers := ir.IsNumber(x) && ir.IsNumber(y)
		for _, t := range types {
			if x == t && y == t || t == ir.Real && numbers {
				return ir.NewBinary(ir.To(t, args[0]), op, ir.To(t, args[1]), at)
			}
		}
		d := log.Errorf(at, "%s needs %s, not %s and %s", symbol, needs, ir.Describe(x), ir.Describe(y))
		if numbers && types[0] == ir.Int {
			d.Hintf("floor(x) and round(x) make an integer")
		} else if op == ir.Eq || op == ir.Ne {
			habit.SIGL.SuggestColour(d, args...)
		}
		return ir.NewBad(at)
	}}
}

var unary = map[string]*infer.Rule{
	"-": infer.Prefix("negate", "-", "a number", infer.Minus, ir.Int, ir.Real),
	"+": infer.Prefix("plus", "+", "a number", func(x ir.Expr, _ source.Span) ir.Expr { return x }, ir.Int, ir.Real),
	"!": infer.Prefix("not", "!", "a boolean", ir.Negate, ir.Bool),
}

var formatNumber = ir.NewFunction(ir.RT, "FormatNumber", ir.String, ir.Pure)

// text is the rule for a value that is printed. An integer that is held as a
// real must not show it.
var text = &infer.Rule{Name: "text", Symbol: "printing", Build: func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr {
	if args[0].Type() == ir.Real {
		return ir.NewInvoke(formatNumber, at, args[0])
	}
	return infer.Text(log, args[0], at)
}}
