package parse

import (
	"math"
	"strconv"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Operators parses binary operators that group to the left. The levels run
// from the loosest to the tightest.
func (p *Parser) Operators(levels [][]string, operand func() syntax.Expr) syntax.Expr {
	return p.OperatorsWhile(p.At, levels, operand)
}

// OperatorsWhile is Operators for a language that has its own test of whether one is next.
func (p *Parser) OperatorsWhile(at func(...string) bool, levels [][]string, operand func() syntax.Expr) syntax.Expr {
	if len(levels) == 0 {
		return operand()
	}
	x, links := p.OperatorsWhile(at, levels[1:], operand), 0
	for previous := (scan.Token{}); at(levels[0]...); links++ {
		p.Link()
		op := p.Next()
		y := p.OperatorsWhile(at, levels[1:], operand)
		x = &syntax.Binary{At: p.From(x.Extent()), X: x, Op: op, Y: y}
		p.warnOfChain(previous, op)
		p.warnOfLoneValue(op)
		previous = op
	}
	p.Unlink(links)
	return x
}

// Prefix parses the operator at Tok and its operand.
func (p *Parser) Prefix(operand func() syntax.Expr) syntax.Expr {
	p.warnOfSigns()
	p.Nest()
	defer p.Unnest()
	op := p.Next()
	x := operand()
	return &syntax.Unary{At: p.From(op.Span), Op: op, X: x}
}

// Paren = "(" Expr ")" .
func (p *Parser) Paren(expr func() syntax.Expr) *syntax.Paren {
	open := p.Expect("(")
	x := expr()
	p.Expect(")")
	return &syntax.Paren{At: p.From(open.Span), X: x}
}

// Call = Func "(" [ Expr { "," Expr } ] ")" .
func (p *Parser) Call(f syntax.Expr, expr func() syntax.Expr) *syntax.Call {
	args := List(p, expr)
	return &syntax.Call{At: p.From(f.Extent()), Func: f, Args: args}
}

// List parses items separated by commas, between parentheses.
func List[E any](p *Parser, item func() E) []E {
	var items []E
	p.Expect("(")
	for !p.Accept(")") {
		if len(items) > 0 && !p.Accept(",") {
			p.Expected(`"," or ")"`)
		}
		items = append(items, item())
	}
	return items
}

// Braces = "{" { Item [ "," ] } "}" .
func (p *Parser) Braces(item func() syntax.Expr) *syntax.List {
	open, list := p.Expect("{"), new(syntax.List)
	for !p.Accept("}") {
		list.Items = append(list.Items, item())
		if !p.Accept(",") && !p.At("}") {
			p.Expected(`"," or "}"`)
		}
	}
	list.At = p.From(open.Span)
	return list
}

// Word consumes a token that is known to be a name or a keyword.
func (p *Parser) Word() *syntax.Name { return syntax.NewName(p.Next()) }

// Name consumes a name, which must be next. The role is as in "a variable's name".
func (p *Parser) Name(role string) *syntax.Name {
	if p.Tok.Kind == scan.Symbol && p.Tok.IsWord() && !p.Tok.NewLine {
		p.Fail(p.Log.Errorf(p.Next().Span, "%s is a keyword, so it cannot be %s", p.Last(), role))
	}
	if p.Tok.Kind != scan.Name {
		p.Expected(role)
	}
	return p.Word()
}

// Negative consumes a minus sign and an integer.
func (p *Parser) Negative() *syntax.Literal {
	p.warnOfSigns()
	sign := p.Next().Span
	value := p.integer(p.Next(), true)
	return &syntax.Literal{At: p.From(sign), Kind: scan.Int, Int: value}
}

// Literal consumes a number or a string.
func (p *Parser) Literal() *syntax.Literal {
	token := p.Next()
	l := &syntax.Literal{At: p.From(token.Span), Kind: token.Kind}
	switch token.Kind {
	case scan.Int:
		l.Int, l.Hex = p.integer(token, false), token.IsHex()
	case scan.Real:
		l.Real = p.real(token)
	default:
		l.Text = token.Text
	}
	return l
}

func (p *Parser) integer(token scan.Token, negated bool) int32 {
	digits, base, limit := token.Text, 10, uint64(math.MaxInt32)
	if token.IsHex() {
		// Hexadecimal is for colours and masks, which use all 32 bits.
		digits, base, limit = digits[2:], 16, math.MaxUint32
	} else if negated {
		limit++
	}
	n, err := strconv.ParseUint(digits, base, 64)
	if err != nil || n > limit {
		p.Log.Errorf(token.Span, "%.40s does not fit in a 32-bit integer", token.Text).
			Hintf("integers run from %d to %d", math.MinInt32, math.MaxInt32)
		return 1
	}
	if negated {
		return -int32(n)
	}
	return int32(n)
}

func (p *Parser) real(token scan.Token) float64 {
	x, err := strconv.ParseFloat(token.Text, 64)
	if err != nil {
		p.Log.Errorf(token.Span, "%.40s is too large for a 64-bit real", token.Text)
		return 1
	}
	return x
}
