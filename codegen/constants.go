package codegen

import (
	"fmt"
	"go/constant"
	"go/token"
	"math"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Constants
//
// Go computes a constant expression exactly, and refuses one that does not fit
// its type. A script wraps its integers and rounds each step of a real. So the
// emitter computes what Go would, and keeps the expression as written only
// while the two agree. Where they part, it writes the script's result.

// faithful returns v, or x's value as a literal if Go would get another.
func (e *emitter) faithful(v value, x ir.Expr) value {
	want := x.Const()
	if v.exact == nil {
		return v
	}
	agrees := false
	switch kind := v.exact.Kind(); {
	case kind == constant.Unknown:
	case kind == constant.Bool:
		agrees, v.exact = constant.BoolVal(v.exact) == want.Bool, nil
	case x.Type() == ir.Int:
		agrees = constant.Compare(v.exact, token.EQL, exactOf(want))
	default:
		rounded, _ := constant.Float64Val(v.exact)
		agrees = math.Float64bits(rounded) == math.Float64bits(want.Real) && !isSpecial(rounded)
	}
	if agrees {
		return v
	}
	return e.literal(want)
}

// exactBinary is Go's value for b, or nil if it is not a constant there.
func exactBinary(x constant.Value, b *ir.Binary, y constant.Value) constant.Value {
	op := tokens[b.Op]
	switch {
	case x == nil || y == nil || b.Const() == nil:
		return nil
	case b.Op.IsComparison():
		return constant.MakeBool(constant.Compare(x, op, y))
	case isShift(b.Op):
		count, _ := constant.Uint64Val(y)
		return constant.Shift(x, op, uint(count))
	case b.Op == ir.Div && constant.Sign(y) == 0:
		return constant.MakeUnknown()
	case b.Op == ir.Div && b.Type() == ir.Int:
		op = token.QUO_ASSIGN // go/constant's name for integer division
	}
	return constant.BinaryOp(x, op, y)
}

func exactOf(l *ir.Literal) constant.Value {
	if l.Type() == ir.Int {
		return constant.MakeInt64(int64(l.Int))
	}
	return constant.MakeFromLiteral(realText(l.Real), token.FLOAT, 0)
}

func (e *emitter) literal(l *ir.Literal) value {
	switch l.Type() {
	case ir.Bool:
		return primary(e.predeclared(strconv.FormatBool(l.Bool)))
	case ir.String:
		if strings.Contains(l.Text, `"`) && strconv.CanBackquote(l.Text) {
			return primary(jen.Id("`" + l.Text + "`"))
		}
		return primary(jen.Lit(l.Text))
	case ir.Int:
		return e.intLiteral(l)
	case ir.Real:
		return e.realLiteral(l)
	}
	if named, ok := l.Type().(ir.Named); ok && !named.Pointer {
		return primary(e.typ(named).Values())
	}
	return value{code: e.predeclared("nil"), precedence: token.HighestPrec, untyped: true}
}

func (e *emitter) intLiteral(l *ir.Literal) value {
	text := strconv.Itoa(int(l.Int))
	switch {
	case l.Hex && l.Word != "":
		return e.colour(l)
	case l.Hex && l.Int < 0:
		return primary(e.runtime("Bits").Call(jen.Id(fmt.Sprintf("%#x", uint32(l.Int)))))
	case l.Hex && isHex(l.Span()):
		text = strings.ToLower(l.Span().Text())
	case l.Hex:
		text = fmt.Sprintf("0x%06x", l.Int)
	}
	v := number(text, l)
	if v.untyped = true; l.Word != "" {
		v.code.Comment("/* " + l.Word + " */")
	}
	return v
}

// colour keeps the digits of #rrggbb or #rrggbbaa in their order, and puts any
// other way to write a colour beside them. Go works out rt.RGBA as it compiles.
func (e *emitter) colour(l *ir.Literal) value {
	bits := uint32(l.Int)
	digits := fmt.Sprintf("%06x", bits)
	v := number("0x"+digits, l)
	v.untyped = true
	if bits>>24 != 0 || len(l.Word) == len("#rrggbbaa") && l.Word[0] == '#' {
		digits = fmt.Sprintf("%08x", bits<<8|^bits>>24)
		v = primary(e.runtime("RGBA").Call(jen.Id("0x" + digits)))
	}
	if l.Word == "transparent" {
		return value{code: e.runtime("Transparent"), precedence: token.HighestPrec, exact: exactOf(l)}
	}
	if !strings.EqualFold(l.Word, "#"+digits) {
		v.code.Comment("/* " + l.Word + " */")
	}
	return v
}

// besideType drops the ".0" that the script did not write, from a real whose
// type Go can tell from its place.
func (e *emitter) besideType(x ir.Expr, v value) value {
	l, written := x.Const(), x
	if minus, ok := x.(*ir.Unary); ok {
		written = minus.X
	}
	if _, ok := written.(*ir.Literal); !ok || x.Type() != ir.Real || v.exact == nil ||
		written.Span().File != nil && strings.Contains(written.Span().Text(), ".") {
		return v
	}
	return number(strings.TrimSuffix(realText(l.Real), ".0"), l)
}

func (e *emitter) realLiteral(l *ir.Literal) value {
	switch x := l.Real; {
	case !isSpecial(x):
		return number(realText(x), l)
	case math.IsNaN(x):
		return primary(e.imported("math", "NaN").Call())
	case x == 0:
		return primary(e.imported("math", "Copysign").Call(jen.Lit(0), jen.Lit(-1)))
	default:
		return primary(e.imported("math", "Inf").Call(jen.Lit(int(math.Copysign(1, x)))))
	}
}

func number(text string, l *ir.Literal) value {
	v := value{code: jen.Id(text), precedence: token.HighestPrec, exact: exactOf(l)}
	if text[0] == '-' {
		v.precedence = token.UnaryPrec
	}
	return v
}

// isSpecial reports whether no Go constant has the value x.
func isSpecial(x float64) bool {
	return math.IsNaN(x) || math.IsInf(x, 0) || x == 0 && math.Signbit(x)
}

// realText always has a point or an exponent, so that Go takes it for a real.
func realText(x float64) string {
	format := byte('f')
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e15) {
		format = 'e'
	}
	text := strconv.FormatFloat(x, format, -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

// isHex reports whether the script has a hexadecimal number there, and not a
// colour's name.
func isHex(at source.Span) bool {
	return at.File != nil && strings.HasPrefix(strings.ToLower(at.Text()), "0x")
}
