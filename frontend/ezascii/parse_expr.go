package ezascii

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

var (
	levels = [][]string{{"||"}, {"&&"}, {"=", "~=", "==", "!="}, {"<", ">", "<=", ">="}, {"+", "-", "&"}, {"*", "/", "%"}}
	sums   = levels[4:]

	fromC = map[string]string{"==": "=", "!=": "~=", "!": "~"}
)

func typed(x ir.Expr) infer.Expr { return &infer.Typed{Expr: x} }

// Expr = Unary { operator Unary } .
func (p *parser) expr() infer.Expr {
	if p.barsEnd {
		return p.operators(levels[1:])
	}
	return p.operators(levels)
}

// lastExpr parses an expression that may end its statement.
func (p *parser) lastExpr() infer.Expr {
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

func (p *parser) operators(levels [][]string) infer.Expr {
	return scan.Operators(p.Parser, levels, p.operand, func(x infer.Expr, op scan.Token, y infer.Expr) infer.Expr {
		return binary[p.spelling(op)].Apply(op.Span, x, y)
	})
}

// operand also sees that a line such as -x -> out does not continue the one above.
func (p *parser) operand() infer.Expr {
	x := p.unary()
	if p.inValue && p.At("-") && p.Tok.NewLine && p.lineHas("->") {
		p.Imply(";")
	}
	return x
}

// spelling returns the operator that op is, or is meant to be.
func (p *parser) spelling(op scan.Token) string {
	if own, ok := fromC[op.Text]; ok {
		p.Log.Errorf(op.Span, "EZ-ASCII has no %s", op).Hintf("write %s", own)
		return own
	}
	return op.Text
}

// Unary = ( "-" | "~" ) Unary | Primary { Selection | "$" ( "w" | "h" | "g" ) } .
func (p *parser) unary() infer.Expr {
	p.Nest()
	defer p.Unnest()
	op := p.Tok
	switch {
	case isArrow(p.Last(), op) && p.Peek(1).Span.Start != op.Span.End:
		p.Fail(p.Log.Errorf(p.Last().Span.To(op.Span), "an assignment must be a statement of its own, and start with a variable").
			Hintf(`to compare, write "=" or "< -"`))
	case op.Is("-") && p.Peek(1).Kind == scan.Int:
		p.Next()
		return typed(ir.NewInt(p.Integer(true), p.Since(op.Span)))
	case p.At("-", "~", "!"):
		p.WarnOfSigns()
		rule := unary[p.spelling(p.Next())]
		return rule.Apply(op.Span, p.unary())
	}
	x, links := p.primary(), 0
	for ; p.At("[", "$"); links++ {
		p.Link()
		x = p.suffix(x, op.Span)
	}
	p.Unlink(links)
	return x
}

func (p *parser) suffix(x infer.Expr, start source.Span) infer.Expr {
	if p.Accept("$") {
		if p.Tok.Kind != scan.Name || attributes[p.Tok.Text] == nil {
			p.Expected(`w, h or g after "$"`)
		}
		rule := attributes[p.Next().Text]
		return rule.Apply(p.Since(start), x)
	}
	shape, args := p.selection(x)
	if shape == point && p.dialect == Ezac {
		return intensity.Apply(p.Since(start), args...)
	}
	return shape.read.Apply(p.Since(start), args...)
}

// Primary = integer | string | "true" | "false" | "map" | name [ "(" "map" ")" ] | Call | "(" Expr { "," Expr } ")" .
func (p *parser) primary() infer.Expr {
	token := p.Tok
	switch {
	case token.Kind == scan.Int && token.IsHex():
		return typed(ir.NewHex(p.Integer(false), token.Span))
	case token.Kind == scan.Int:
		return typed(ir.NewInt(p.Integer(false), token.Span))
	case token.Kind == scan.Real:
		p.Fail(p.Log.Errorf(token.Span, "EZ-ASCII has only whole numbers"))
	case token.Kind == scan.String:
		return typed(ir.NewString(p.Next().Text, token.Span))
	case p.At("true", "false"):
		return typed(ir.NewBool(p.Next().Is("true"), token.Span))
	case p.Accept("map"):
		return mapSize.Apply(token.Span, p.setting(token.Span)...)
	case p.At("("):
		return p.parenthesised()
	case p.At("blank", "load", "main"):
		return p.call(p.Next())
	case token.Kind != scan.Name:
		p.Expected("a value")
	}
	p.Next()
	switch {
	case p.At("(") && p.Peek(1).Is("map") && p.Peek(2).Is(")") && p.assigned[token.Text] && p.funcs[token.Text] == nil:
		// Output uses the current map in any case.
		p.Next()
		p.Next()
		p.Next()
	case p.At("(") && (!p.Tok.NewLine || p.funcs[token.Text] != nil):
		return p.call(token)
	case slices.Contains(directions, token.Text):
		direction := ir.NewInt(int32(slices.Index(directions, token.Text)), token.Span)
		direction.Word = token.Text
		return typed(direction)
	}
	return p.read(token)
}

func (p *parser) parenthesised() infer.Expr {
	defer p.bracketed()()
	p.Expect("(")
	x, links := p.expr(), 0
	for ; p.At(","); links++ {
		p.Link()
		comma := p.Next()
		x = &infer.Call{Func: p.commaOperator(), Args: []infer.Expr{x, p.expr()}, At: comma.Span}
	}
	p.Unlink(links)
	p.Expect(")")
	return x
}

func (p *parser) arguments() []infer.Expr {
	defer p.bracketed()()
	return scan.List(p.Parser, p.expr)
}
