package ezascii

import (
	"cmp"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

var (
	levels = [][]string{{"||"}, {"&&"}, {"=", "~=", "==", "!="}, {"<", ">", "<=", ">="}, {"+", "-", "&"}, {"*", "/", "%"}}
	sums   = levels[4:]

	fromC = map[string]string{"==": "=", "!=": "~=", "!": "~"}
)

// spelling returns the operator that op is, or is meant to be.
func spelling(op scan.Token) string { return cmp.Or(fromC[op.Text], op.Text) }

// atOperator is At, and explains an operator of C's. Parsing goes on as if that were right.
func (p *parser) atOperator(operators ...string) bool {
	if !p.At(operators...) {
		return false
	}
	if own := spelling(p.Tok); own != p.Tok.Text {
		p.Log.Errorf(p.Tok.Span, "EZ-ASCII has no %s", p.Tok).Hintf("write %s", own).Replace(p.Tok.Text, own)
	}
	return true
}

// Expr = Unary { operator Unary } .
func (p *parser) expr() syntax.Expr {
	if p.barsEnd {
		return p.operators(levels[1:])
	}
	return p.operators(levels)
}

func (p *parser) operators(levels [][]string) syntax.Expr {
	return p.OperatorsWhile(p.atOperator, levels, p.operand)
}

// lastExpr parses an expression that may end its statement.
func (p *parser) lastExpr() syntax.Expr {
	p.inValue = true
	defer func() { p.inValue = false }()
	return p.expr()
}

// bracketed suspends what only holds outside brackets, until its result is called.
func (p *parser) bracketed() (done func()) {
	barsEnd, inValue := p.barsEnd, p.inValue
	p.barsEnd, p.inValue = false, false
	return func() { p.barsEnd, p.inValue = barsEnd, inValue }
}

// operand also sees that a line such as -x -> out does not continue the one above.
func (p *parser) operand() syntax.Expr {
	x := p.unary()
	if p.inValue && p.At("-") && p.Tok.NewLine && p.lineHas("->") {
		p.Imply(";")
	}
	return x
}

// Unary = ( "-" | "~" ) Unary | Primary { Selection | Attribute } .
func (p *parser) unary() syntax.Expr {
	switch op := p.Tok; {
	case isArrow(p.Last(), op) && p.Peek(1).Span.Start != op.Span.End:
		p.Fail(p.Log.Errorf(p.Last().Span.To(op.Span), "an assignment must be a statement of its own, and start with a variable").
			Hintf(`to compare, write "=" or "< -"`))
	case op.Is("-") && p.Peek(1).Kind == scan.Int:
		return p.Negative()
	case p.atOperator("-", "~", "!"):
		return p.Prefix(p.unary)
	}
	p.Nest()
	defer p.Unnest()
	x, links := p.primary(), 0
	for ; p.At("[", "$"); links++ {
		if p.Link(); p.At("$") {
			x = p.attribute(x)
		} else {
			x = p.selection(x)
		}
	}
	p.Unlink(links)
	return x
}

// Attribute = "$" ( "w" | "h" | "g" ) .
func (p *parser) attribute(x syntax.Expr) syntax.Expr {
	op := p.Next()
	if p.Tok.Kind != scan.Name || attributes[p.Tok.Text] == nil {
		p.Expected(`w, h or g after "$"`)
	}
	name := p.Word()
	return &syntax.Member{At: p.From(x.Extent()), X: x, Op: op, Name: name}
}

// Primary = integer | string | "true" | "false" | "map" | name | Call | "(" Commas ")" .
func (p *parser) primary() syntax.Expr {
	switch kind := p.Tok.Kind; {
	case kind == scan.Int, kind == scan.String:
		return p.Literal()
	case kind == scan.Real:
		p.Fail(p.Log.Errorf(p.Tok.Span, "EZ-ASCII has only whole numbers"))
	case p.At("true", "false", "map"):
		return p.Word()
	case p.At("("):
		return p.Paren(p.commas)
	case p.At("blank", "load", "main"):
		return p.call(p.Word())
	case kind != scan.Name:
		p.Expected("a value")
	}
	name := p.Word()
	// On the next line, a parenthesis may start a statement of its own.
	if p.At("(") && (!p.Tok.NewLine || p.functions[name.Text] || p.isVariable(name.Text) && p.Peek(1).Is("map") && p.Peek(2).Is(")")) {
		return p.call(name)
	}
	return name
}

// Commas = Expr { "," Expr } .
func (p *parser) commas() syntax.Expr {
	defer p.bracketed()()
	return p.Operators([][]string{{","}}, p.expr)
}

// Call = ( name | "blank" | "load" ) "(" [ Expr { "," Expr } ] ")" .
func (p *parser) call(name *syntax.Name) syntax.Expr {
	defer p.bracketed()()
	return p.Call(name, p.expr)
}
