package ezascii

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// The rules for operators.

var binary = map[string]*infer.Rule{
	"+":  operator("add", "+", "two integers, two strings or two canvases", byType{ir.Int: native(ir.Add), ir.String: native(ir.Add), canvas: combine("Plus")}),
	"-":  operator("subtract", "-", "two integers or two canvases", byType{ir.Int: native(ir.Sub), canvas: combine("Minus")}),
	"&":  operator("mask", "&", "two canvases", byType{canvas: combine("Mask")}),
	"*":  operator("multiply", "*", "two integers", byType{ir.Int: native(ir.Mul)}),
	"/":  operator("divide", "/", "two integers", byType{ir.Int: native(ir.Div)}),
	"%":  operator("remainder", "%", "two integers", byType{ir.Int: native(ir.Rem)}),
	"=":  comparison("equal", "=", ir.Eq),
	"~=": comparison("differ", "~=", ir.Ne),
	"<":  comparison("less", "<", ir.Lt),
	"<=": comparison("atMost", "<=", ir.Le),
	">":  comparison("greater", ">", ir.Gt),
	">=": comparison("atLeast", ">=", ir.Ge),
	"&&": logical("and", ir.And),
	"||": logical("or", ir.Or),
}

var unary = map[string]*infer.Rule{
	"-": infer.Prefix("negate", "-", "an integer", infer.Minus, ir.Int),
	"~": infer.Prefix("not", "~", "a boolean", ir.Negate, ir.Bool),
}

type (
	joiner func(x, y ir.Expr, at source.Span) ir.Expr
	byType map[ir.Type]joiner
)

func native(op ir.Op) joiner {
	return func(x, y ir.Expr, at source.Span) ir.Expr { return ir.NewBinary(x, op, y, at) }
}

func combine(name string) joiner {
	r := method(name, canvas, fromCells)
	return func(x, y ir.Expr, at source.Span) ir.Expr { return ir.NewInvoke(r, at, x, y) }
}

// operator returns the rule for two operands of one type.
func operator(name, symbol, needs string, ways byType) *infer.Rule {
	return &infer.Rule{Name: name, Symbol: `"` + symbol + `"`, Build: func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr {
		x, y := args[0].Type(), args[1].Type()
		if join := ways[x]; join != nil && x == y {
			return join(args[0], args[1], at)
		}
		d := log.Errorf(at, "%q needs %s, not %s and %s", symbol, needs, ir.Describe(x), ir.Describe(y))
		if symbol == "+" && (x == ir.String && y == ir.Int || x == ir.Int && y == ir.String) {
			d.Hintf("intToString(n) makes a string of an integer")
		} else if ways[ir.Int] != nil && (x == canvas && y == ir.Int || x == ir.Int && y == canvas) {
			if d.Hintf("intensity(c, row, column) reads a cell as an integer"); symbol == "=" {
				d.Hint += `; to store in one, write "<-"`
			}
		} else if x == ir.Int || y == ir.Int {
			habit.EZASCII.SuggestColour(d, args...)
		}
		return ir.NewBad(at)
	}}
}

func comparison(name, symbol string, op ir.Op) *infer.Rule {
	ways := byType{ir.Int: native(op), ir.String: native(op), ir.Bool: native(op)}
	if op != ir.Eq && op != ir.Ne {
		// Go does not order booleans. Here false is the lesser.
		ways[ir.Bool] = func(x, y ir.Expr, at source.Span) ir.Expr {
			return ir.NewBinary(ir.To(ir.Int, x), op, ir.To(ir.Int, y), at)
		}
	}
	return operator(name, symbol, "two integers, two strings or two booleans", ways)
}

func logical(name string, op ir.Op) *infer.Rule {
	rule := operator(name, string(op), "two booleans", byType{ir.Bool: native(op)})
	rule.Lazy = true
	return rule
}

// text is the rule for a value that is printed.
var text = &infer.Rule{Name: "text", Symbol: "printing", Build: func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr {
	if args[0].Type() == canvas {
		log.Errorf(at, "print cannot take a canvas").Hintf("write c -> out, true")
		return ir.NewBad(at)
	}
	return infer.Text(log, args[0], at)
}}
