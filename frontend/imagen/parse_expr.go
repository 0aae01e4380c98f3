package imagen

import "github.com/imagen2go/imagen2go/frontend/scan"

var precedence = [][]string{{"||"}, {"&&"}, {"==", "!=", "<", ">", "<=", ">="}, {"+", "-"}, {"*", "/", "%"}}

// Expr = Unary { operator Unary } .
func (p parser) expr() expr {
	x := scan.Operators(p.Parser, precedence, p.unary, func(x expr, op scan.Token, y expr) expr {
		return &binary{spanned{x.span().To(p.Last().Span)}, op, x, y}
	})
	p.rejectForeign()
	return x
}

var foreign = map[string]string{
	"&": `for "and", write &&`,
	"|": `for "or", write ||`,
	".": "there are no fields or methods; for an image's size, use Width and Height",
	"?": "use an if statement",
	"[": "there are no arrays; for a pixel, use GetPixel and SetPixel",
}

// rejectForeign explains an operator that C has and Imagen lacks.
func (p parser) rejectForeign() {
	if hint, ok := foreign[p.Tok.Text]; ok && p.Tok.Kind == scan.Symbol {
		p.Fail(p.Log.Errorf(p.Tok.Span, "Imagen has no %s operator", p.Tok).Hintf("%s", hint))
	}
}

// Unary = ( "+" | "-" | "!" ) Unary | Primary .
func (p parser) unary() expr {
	if !p.At("+", "-", "!") {
		return p.primary()
	}
	if p.Last().Is(p.Tok.Text) && !p.At("!") && p.Peek(-2).Kind == scan.Name && (p.Peek(1).Is(";") || p.Peek(1).Is(")")) {
		p.Fail(p.Log.Errorf(p.Last().Span.To(p.Tok.Span), `Imagen has no "%s%[1]s" operator`, p.Tok.Text).
			Hintf("write %s = %[1]s %s 1 as a statement of its own", p.Peek(-2).Text, p.Tok.Text))
	}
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
