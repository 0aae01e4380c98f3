package codegen

import (
	"go/token"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// lineBreak starts a new line of Go where the script has one between two operands.
// One from outside the statement has been brought there by a pass.
func (e *emitter) lineBreak(before, after ir.Expr) *jen.Statement {
	from, to, whole := before.Span(), after.Span(), e.statement
	if whole.File == nil || from.File != whole.File || to.File != whole.File ||
		from.Start < whole.Start || to.End > whole.End || from.After().Line() >= to.Line() {
		return jen.Null()
	}
	e.place = ""
	return jen.Line()
}

// sideBySide reports whether two names share a line, and would still once the
// script is formatted, which puts each statement on its own.
func sideBySide(a, b source.Span) bool {
	if a.File != b.File || a.Line() != b.Line() {
		return false
	}
	if a.File == nil {
		return true
	}
	between := a.File.Text[min(a.Start, b.Start):max(a.Start, b.Start)]
	return !strings.ContainsAny(between, ";{}()|") && !strings.Contains(between, "else")
}

// gofmt takes time as the square of the operators in a row, and starts again at a parenthesis.
const maxLinks = 64

// extendable returns v as the left operand of one more operator.
func (v value) extendable(precedence int) value {
	if v.precedence < precedence || v.links >= maxLinks {
		v.code, v.precedence, v.links = jen.Parens(v.code), token.HighestPrec, 0
	}
	return v
}

// chain puts an associative operator between the Go for some operands.
func (e *emitter) chain(op ir.Op, operands []ir.Expr, generate func(ir.Expr) value) value {
	precedence := tokens[op].Precedence()
	all := generate(operands[0])
	for i, operand := range operands[1:] {
		all = all.extendable(precedence)
		all.code.Op(string(op)).Add(e.lineBreak(operands[i], operand)).Add(generate(operand).within(precedence))
		all = value{code: all.code, precedence: precedence, links: all.links + 1}
	}
	return all
}
