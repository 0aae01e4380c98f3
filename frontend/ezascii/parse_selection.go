package ezascii

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/syntax"
)

var comparisons = []string{"<", "<=", ">", ">=", "=", "~=", "==", "!="}

// selection returns an Index that has one key for tests, or two for rows and columns.
//
//	Selection = "[" ( [ Range ] "," [ Range ] | Tests ) "]" .
func (p *parser) selection(c syntax.Expr) syntax.Expr {
	defer p.bracketed()()
	var keys []syntax.Expr
	if p.Expect("["); p.atTest() {
		keys = append(keys, p.tests())
	} else {
		rows := p.indexRange(",")
		if !p.Accept(",") {
			p.Expected(`"," between the rows and the columns`)
		}
		keys = append(keys, rows, p.indexRange("]"))
	}
	p.Expect("]")
	return &syntax.Index{At: p.From(c.Extent()), X: c, Keys: keys}
}

// Range = Expr [ ":" Expr ] .
func (p *parser) indexRange(closer string) syntax.Expr {
	if p.At(closer) {
		return nil
	}
	first := p.expr()
	if p.Accept(":") {
		return p.pair(first)
	}
	return first
}

func (p *parser) atTest() bool {
	ahead := 0
	for p.Peek(ahead).Is("(") {
		ahead++
	}
	return slices.ContainsFunc(comparisons, p.Peek(ahead).Is)
}

// Tests = Test { ( "&&" | "||" ) Test } .
func (p *parser) tests() syntax.Expr { return p.Operators(levels[:2], p.test) }

// Test = comparison Sum | "(" Tests ")" .
func (p *parser) test() syntax.Expr {
	if p.At("(") {
		p.Nest()
		defer p.Unnest()
		return p.Paren(p.tests)
	}
	if !p.atOperator(comparisons...) {
		p.Expected("a comparison, such as >2")
	}
	return p.Prefix(func() syntax.Expr { return p.operators(sums) })
}
