package ezascii

import (
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

var comparisons = []string{"<", "<=", ">", ">=", "=", "~=", "==", "!="}

// selection returns the shape selected from c, and the arguments for its rules.
//
//	Selection = "[" ( [ Range ] "," [ Range ] | Test { ( "&&" | "||" ) Test } ) "]" .
func (p *parser) selection(c infer.Expr) (*shape, []infer.Expr) {
	defer p.bracketed()()
	p.Expect("[")
	if p.atTest() {
		test := p.tests()
		p.Expect("]")
		return matching, []infer.Expr{c, test}
	}
	rows := p.indexRange(",")
	if !p.Accept(",") {
		p.Expected(`"," between the rows and the columns`)
	}
	columns := p.indexRange("]")
	p.Expect("]")
	shape := rectangle
	switch {
	case len(rows) == 1 && len(columns) == 1:
		return point, []infer.Expr{c, rows[0], columns[0]}
	case rows == nil && columns == nil:
		shape = whole
	case columns == nil:
		shape = band
	case rows == nil:
		shape = strip
	}
	return shape, slices.Concat([]infer.Expr{c}, p.bothEnds(rows, "row"), p.bothEnds(columns, "column"))
}

// bothEnds makes a range of a single index. One that may have an effect is
// evaluated once, into a variable with the given name.
func (p *parser) bothEnds(ends []infer.Expr, name string) []infer.Expr {
	if len(ends) != 1 {
		return ends
	}
	if again := p.repeat(ends[0]); again != nil {
		return append(ends, again)
	}
	at := ends[0].Span()
	v := &infer.Var{Name: name, Span: at}
	return []infer.Expr{&infer.Set{Var: v, Value: ends[0], At: at}, &infer.Read{Var: v, At: at}}
}

// repeat returns a copy of e if it is plain arithmetic, or else nil.
func (p *parser) repeat(e infer.Expr) infer.Expr {
	switch e := e.(type) {
	case *infer.Typed:
		return typed(e.Expr)
	case *infer.Read:
		return p.read(scan.Token{Text: e.Var.Name, Span: e.At})
	case *infer.Apply:
		if !isAttribute(e) && !slices.Contains(slices.Collect(maps.Values(binary)), e.Rule) {
			return nil
		}
		args := make([]infer.Expr, len(e.Args))
		for i, arg := range e.Args {
			if args[i] = p.repeat(arg); args[i] == nil {
				return nil
			}
		}
		return e.Rule.Apply(e.At, args...)
	}
	return nil
}

// Range = Expr [ ":" Expr ] .
func (p *parser) indexRange(closer string) []infer.Expr {
	if p.At(closer) {
		return nil
	}
	ends := []infer.Expr{p.expr()}
	if p.Accept(":") {
		ends = append(ends, p.expr())
	}
	return ends
}

func (p *parser) atTest() bool {
	ahead := 0
	for p.Peek(ahead).Is("(") {
		ahead++
	}
	return slices.ContainsFunc(comparisons, p.Peek(ahead).Is)
}

func (p *parser) tests() infer.Expr {
	return scan.Operators(p.Parser, levels[:2], p.test, func(x infer.Expr, op scan.Token, y infer.Expr) infer.Expr {
		return joinTests[op.Text].Apply(op.Span, x, y)
	})
}

// Test = comparison Sum | "(" Test { ( "&&" | "||" ) Test } ")" .
func (p *parser) test() infer.Expr {
	p.Nest()
	defer p.Unnest()
	if p.Accept("(") {
		x := p.tests()
		p.Expect(")")
		return x
	}
	if !p.At(comparisons...) {
		p.Expected("a comparison, such as >2")
	}
	op := p.Next()
	return tests[p.spelling(op)].Apply(op.Span, p.operators(sums))
}
