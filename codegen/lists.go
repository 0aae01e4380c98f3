package codegen

import (
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/rt"
)

// onList generates an operation that Go has syntax for.
func (e *emitter) onList(call *ir.Invoke) value {
	switch args := call.Args; call.Routine.Intrinsic {
	case ir.ListOf:
		return primary(e.typ(call.Type()).Values(e.elements(call)...))
	case ir.Box:
		return e.box(args[0])
	case ir.Length:
		return primary(e.typ(ir.Int).Call(e.predeclared("len").Call(e.slice(args[0]).code)))
	case ir.GetElement:
		return primary(e.element(call))
	}
	return primary(e.store(call))
}

// slice generates a list as a slice, however it is held.
func (e *emitter) slice(list ir.Expr) value {
	v := e.expr(list)
	if !ir.Grows(list.Type()) {
		return v
	}
	return value{code: jen.Op("*").Add(v.within(token.UnaryPrec)), precedence: token.UnaryPrec}
}

// elements puts the braces of a literal on their own lines, if the script has them so.
func (e *emitter) elements(list *ir.Invoke) []jen.Code {
	if len(list.Args) == 0 {
		return nil
	}
	whole := list.Span()
	if whole.File == nil {
		return e.args(list.Args)
	}
	opening := e.lineBreak(ir.NewBad(whole.File.Span(int(whole.Start), int(whole.Start))), list.Args[0])
	code := e.args(list.Args)
	code[0] = opening.Add(code[0])
	return append(code, e.lineBreak(list.Args[len(code)-1], ir.NewBad(whole.After())))
}

func (e *emitter) box(list ir.Expr) value {
	literal := ir.IntrinsicOf(list) == ir.ListOf
	switch {
	case literal && len(ir.Operands(list)) == 0:
		return primary(e.predeclared("new").Call(e.typ(list.Type())))
	case literal && !e.Serve:
		return value{code: jen.Op("&").Add(e.expr(list).code), precedence: token.UnaryPrec}
	}
	return primary(e.predeclared("new").Call(e.expr(list).code))
}

func (e *emitter) element(call *ir.Invoke) *jen.Statement {
	return e.slice(call.Args[0]).within(token.HighestPrec).Add(e.mark(call.Span())).Index(e.expr(call.Args[1]).code)
}

func (e *emitter) store(call *ir.Invoke) *jen.Statement {
	target, x := e.element(call), call.Args[2]
	if b, ok := ir.AsUpdate(call); ok && e.canUpdate(b) {
		return e.update(target, b)
	}
	v := e.besideType(x, e.expr(x)).code
	if ir.IntrinsicOf(x) == ir.GetElement && ir.Same(ir.Operands(x)[0], call.Args[0]) && ir.Same(ir.Operands(x)[1], call.Args[1]) {
		v = e.runtime("Now").Call(v) // go vet objects to a[i] = a[i]
	}
	return target.Op("=").Add(v)
}

// plainMake reports whether Go's make does for a new list, which needs no check.
func (e *emitter) plainMake(call *ir.Invoke) bool {
	if call.Routine.Intrinsic != ir.MakeList || len(call.Args) > 1 || e.Serve {
		return false
	}
	length := call.Args[0].Const()
	return length != nil && rt.CheckListLength(int(length.Int)) == nil
}

// heldForms count a list against a served script's memory as they work.
var heldForms = map[ir.Intrinsic]ir.Symbol{
	ir.MakeList: {Form: ir.EnvFunction, Package: ir.RT, Name: "MakeHeldList"},
	ir.Append:   {Form: ir.EnvFunction, Package: ir.RT, Name: "AppendHeld"},
}

// rangeClause generates the heading of a loop that lists.UseRanges has rewritten.
func (e *emitter) rangeClause(visit *ir.Declare, body *ir.Block) *jen.Statement {
	e.statement = visit.Span
	clause, named := jen.Range().Add(e.slice(ir.Operands(visit.Value)[0]).code), false
	ir.WalkMentions(body, func(v *ir.Var) { named = named || v == visit.Var })
	if !named {
		return clause
	}
	return jen.List(jen.Id("_"), e.locals.declare(visit.Var)).Op(":=").Add(clause)
}
