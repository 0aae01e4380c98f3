package imagen

import "github.com/imagen2go/imagen2go/frontend/scan"

var precedence = [][]string{{"||"}, {"&&"}, {"==", "!=", "<", ">", "<=", ">="}, {"+", "-"}, {"*", "/", "%"}}

// Expr = Unary { operator Unary } .
func (p parser) expr() expr {
	x := scan.Operators(p.Parser, precedence, p.unary, func(x expr, op scan.Token, y expr) expr {
		return &binary{spanned{x.span().To(p.Last().Span)}, op, x, y}
	})
	if p.At("=") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "an assignment must be a statement of its own").Hintf(`to compare, write "=="`))
	}
	return x
}

// Unary = ( "+" | "-" | "!" ) Unary | Primary .
func (p parser) unary() expr {
	if !p.At("+", "-", "!") {
		return p.primary()
	}
	p.WarnOfSigns()
	p.Nest()
	defer p.Unnest()
	op := p.Next()
	if op.Is("-") && p.Tok.Kind == scan.Int && !p.Tok.IsHex() {
		value := p.Integer(true)
		return &intLiteral{spanned: spanned{p.Since(op.Span)}, value: value}
	}
	x := p.unary()
	return &unary{spanned{p.Since(op.Span)}, op.Text, x}
}

// Primary = integer | string | name | Call | "(" Expr ")" .
func (p parser) primary() expr {
	switch token := p.Tok; {
	case token.Kind == scan.Int:
		return &intLiteral{spanned: spanned{token.Span}, value: p.Integer(false), hex: token.IsHex()}
	case token.Kind == scan.Real:
		p.Fail(p.Log.Errorf(token.Span, "Imagen has no real numbers").Hintf("scale by integers, as in x * 3 / 2"))
	case token.Kind == scan.String:
		return &stringLiteral{spanned{token.Span}, p.Next().Text}
	case token.Kind == scan.Name && p.Peek(1).Is("("):
		return p.call(p.name())
	case token.Kind == scan.Name:
		return p.name()
	case !token.Is("("):
		p.Expected("a value")
	}
	p.Nest()
	defer p.Unnest()
	p.Next()
	x := p.expr()
	p.Expect(")")
	return x
}

func (p parser) name() *name {
	token := p.Next()
	return &name{spanned: spanned{token.Span}, text: token.Text}
}

// Call = name "(" [ Expr { "," Expr } ] ")" .
func (p parser) call(callee *name) *call {
	p.Nest()
	defer p.Unnest()
	args := scan.List(p.Parser, p.expr)
	return &call{spanned{p.Since(callee.at)}, callee, args}
}
