package codegen

import (
	"fmt"
	"go/constant"
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/codegen/lists"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A value is a generated expression, with what its parent needs to know.
type value struct {
	code       *jen.Statement
	precedence int            // Go's
	links      int            // the operators in a row at its left edge
	untyped    bool           // Go would not give it the script's type by itself
	exact      constant.Value // what Go computes, if it is a numeric constant there
}

func primary(code *jen.Statement) value { return value{code: code, precedence: token.HighestPrec} }

// within returns the code, in parentheses if it binds less tightly than asked.
func (v value) within(precedence int) *jen.Statement {
	if v.precedence < precedence {
		return jen.Parens(v.code)
	}
	return v.code
}

var tokens = func() map[ir.Op]token.Token {
	byOp := map[ir.Op]token.Token{}
	for t := token.ADD; t <= token.GEQ; t++ {
		byOp[ir.Op(t.String())] = t
	}
	return byOp
}()

func (e *emitter) expr(x ir.Expr) value { return e.unfused(x, e.fusable(x)) }

// unfused makes a product of reals round before anything is added to it. Go
// may otherwise fuse the two steps, even across statements, and on arm64 does.
func (e *emitter) unfused(x ir.Expr, v value) value {
	if b, ok := x.(*ir.Binary); ok && b.Op == ir.Mul && b.Type() == ir.Real && v.exact == nil {
		return primary(e.typ(ir.Real).Call(v.code))
	}
	return v
}

// fusable is expr for a place where nothing can be added to the value.
func (e *emitter) fusable(x ir.Expr) value { return e.counted(x, e.plain(x)) }

// typed spells out a type that Go would get wrong.
func (e *emitter) typed(v value, t ir.Type) value {
	if !v.untyped {
		return v
	}
	typ := e.typ(t)
	if !ir.IsNumber(t) {
		typ = jen.Parens(typ)
	}
	return value{code: typ.Call(v.code), precedence: token.HighestPrec, exact: v.exact}
}

func (e *emitter) plain(x ir.Expr) value {
	switch x := x.(type) {
	case *ir.Literal:
		return e.literal(x)
	case *ir.Read:
		return primary(e.variable(x.Var))
	case *ir.Unary:
		return e.unary(x)
	case *ir.Binary:
		return e.binary(x)
	case *ir.Convert:
		return e.convert(x)
	case *ir.Call:
		return primary(e.member(e.members.funcs[x.Func]).Add(e.mark(x.Span())).Call(e.args(x.Args)...))
	case *ir.Invoke:
		return e.invoke(x)
	case *ir.Choose:
		return primary(e.runtime("Pick").Call(e.expr(x.Cond).code, e.typed(e.expr(x.Then), x.Type()).code, e.expr(x.Else).code))
	case *ir.Closure:
		return primary(e.closure(x))
	}
	panic(fmt.Sprintf("no Go for a %T", x))
}

func (e *emitter) args(args []ir.Expr) []jen.Code { return e.argsBy(e.typedArg, args) }

// typedArg generates an argument whose type Go can tell from the parameter.
func (e *emitter) typedArg(x ir.Expr) value { return e.besideType(x, e.expr(x)) }

func (e *emitter) argsBy(generate func(ir.Expr) value, args []ir.Expr) []jen.Code {
	code := make([]jen.Code, len(args))
	for i, arg := range args {
		start := jen.Null()
		if i > 0 {
			start = e.lineBreak(args[i-1], arg)
		}
		code[i] = start.Add(generate(arg).code)
	}
	return code
}

func (e *emitter) unary(u *ir.Unary) value {
	x := e.expr(u.X)
	v := value{code: jen.Op(string(u.Op)).Add(x.within(token.HighestPrec)), precedence: token.UnaryPrec, untyped: x.untyped}
	if x.exact != nil {
		v.exact = constant.UnaryOp(tokens[u.Op], x.exact, 0)
	}
	return e.faithful(v, u)
}

func (e *emitter) binary(b *ir.Binary) value {
	switch {
	case b.Op.IsLogical():
		return e.logical(b)
	case b.Type() == ir.String:
		return e.chain(ir.Add, ir.Chain(b, ir.Add), e.expr)
	}
	x, mark := e.operand(b, b.X), jen.Null()
	if b.MayFault() {
		mark = e.mark(b.At)
	}
	lineBreak := e.lineBreak(b.X, b.Y)
	y := e.rightOperand(b)
	if x.exact == nil || y.exact == nil {
		x, y = e.besideType(b.X, x), e.besideType(b.Y, y)
	}
	if isShift(b.Op) && y.exact == nil {
		x = e.typed(x, ir.Int)
	}
	precedence := tokens[b.Op].Precedence()
	left := x.extendable(precedence)
	if b.Op.IsComparison() {
		left = x.extendable(precedence + 1)
	}
	return e.faithful(value{
		code:       left.code.Add(mark).Op(string(b.Op)).Add(lineBreak, y.within(precedence+1)),
		links:      left.links + 1,
		precedence: precedence,
		untyped:    b.Type() == ir.Int && x.untyped && (y.untyped || isShift(b.Op)),
		exact:      exactBinary(x.exact, b, y.exact),
	}, b)
}

func (e *emitter) operand(b *ir.Binary, x ir.Expr) value {
	if b.Op == ir.Add || b.Op == ir.Sub {
		return e.expr(x)
	}
	return e.fusable(x)
}

func (e *emitter) rightOperand(b *ir.Binary) value {
	count := b.Y.Const()
	switch {
	case isShift(b.Op) && count != nil:
		return e.literal(ir.NewInt(count.Int&31, b.At))
	case isShift(b.Op):
		precedence := token.AND.Precedence()
		return value{code: e.expr(b.Y).within(precedence).Op("&").Lit(31), precedence: precedence}
	}
	return e.operand(b, b.Y)
}

func isShift(op ir.Op) bool { return op == ir.Shl || op == ir.Shr }

func (e *emitter) convert(c *ir.Convert) value {
	x := e.fusable(c.X)
	switch from := c.X.Type(); {
	case c.Type() == ir.Real && x.exact != nil:
		return value{code: e.typ(ir.Real).Call(x.code), precedence: token.HighestPrec, exact: exactOf(c.Const())}
	case c.Type() == ir.Real:
		return primary(e.typ(ir.Real).Call(x.code))
	case c.Type() == ir.String && from == ir.Bool:
		return primary(e.imported("strconv", "FormatBool").Call(x.code))
	default:
		return primary(e.runtime(converters[[2]ir.Type{from, c.Type()}]).Call(x.code))
	}
}

var converters = map[[2]ir.Type]string{
	{ir.Bool, ir.Int}: "Int", {ir.Real, ir.Int}: "Trunc", {ir.Int, ir.String}: "Itoa", {ir.Real, ir.String}: "FormatReal",
}

func (e *emitter) invoke(call *ir.Invoke) value {
	symbol, args := call.Routine.Go, call.Args
	if e.NoOpt && call.Routine.NoOpt != "" {
		symbol.Name = call.Routine.NoOpt
	}
	if held, ok := heldForms[call.Routine.Intrinsic]; ok && e.Serve {
		symbol = held
	} else if e.plainMake(call) {
		return primary(e.predeclared("make").Call(e.typ(call.Type()), e.expr(args[0]).code))
	}
	var callee *jen.Statement
	var leading []jen.Code
	switch symbol.Form {
	case ir.Function:
		callee = e.imported(symbol.Package, symbol.Name)
	case ir.EnvFunction:
		callee, leading = e.imported(symbol.Package, symbol.Name), []jen.Code{e.env()}
	case ir.Method:
		callee, args = e.expr(args[0]).within(token.HighestPrec).Dot(symbol.Name), args[1:]
	case ir.EnvMethod:
		callee = e.env().Dot(symbol.Name)
	case ir.Builtin:
		return e.builtin(call)
	case ir.OnList:
		return e.onList(call)
	case ir.Constant:
		return primary(e.imported(symbol.Package, symbol.Name))
	}
	for _, t := range call.Routine.TypeArgs {
		callee.Types(e.typ(t))
	}
	generate := func(x ir.Expr) value { return e.besideType(x, e.slice(x)) }
	if call.Routine.TakesAny {
		generate = e.expr
	} else if !lists.Dereferences(call.Routine) {
		generate = e.typedArg
	}
	return primary(callee.Add(e.mark(call.Span())).Call(append(leading, e.argsBy(generate, args)...)...))
}

func (e *emitter) builtin(call *ir.Invoke) value {
	x, y := e.expr(call.Args[0]), e.expr(call.Args[1])
	v := primary(e.predeclared(call.Routine.Go.Name).Call(x.code, y.code))
	if x.exact != nil && y.exact != nil {
		v.untyped, v.exact = x.untyped && y.untyped, y.exact
		if constant.Compare(x.exact, token.LSS, y.exact) == (call.Routine.Intrinsic == ir.Min) {
			v.exact = x.exact
		}
	}
	return v
}
