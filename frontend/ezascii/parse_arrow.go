package ezascii

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Simples = Simple { "," Simple } .
func (p *parser) simples() syntax.Stmt {
	var stmts []syntax.Stmt
	for more := true; more; more = p.Accept(",") {
		stmts = append(stmts, p.Spanned(func() syntax.Stmt { return &syntax.Eval{X: p.simple()} }))
	}
	if len(stmts) == 1 {
		return stmts[0]
	}
	return &syntax.Sequence{Stmts: stmts}
}

// Simple = name [ Selection ] "<-" Expr | "map" "<-" Map | name "(" Map ")" Output | Expr [ Output ] .
func (p *parser) simple() syntax.Expr {
	isName := p.Tok.Kind == scan.Name
	switch {
	case p.At("map") && p.atArrow(1):
		return p.assign(p.Word(), p.mapLiteral)
	case p.atArrow(1) && isName:
		return p.assign(p.Word(), p.value)
	case p.atArrow(1) && p.Tok.IsWord():
		p.Fail(p.Log.Errorf(p.Next().Span, "%s is a keyword, so it cannot be a variable's name", p.Last()))
	case isName && p.atStore():
		return p.assign(p.selection(p.Word()), p.lastExpr)
	case isName && p.Peek(1).Is("=") && !p.lineHas("->"):
		p.Fail(p.Log.Errorf(p.Peek(1).Span, `"=" compares; to assign, write "<-"`))
	case isName && p.Peek(1).Is("(") && p.Peek(2).Is("{"):
		name, own := p.Word(), p.Condition(p.mapLiteral)
		return p.output(&syntax.Call{At: p.From(name.Span), Func: name, Args: []syntax.Expr{own}})
	}
	x := p.expr()
	if p.At("->") {
		return p.output(x)
	}
	return x
}

// atArrow reports whether "<-" lies some way ahead. It is an assignment only
// after the target that starts a statement: elsewhere, i<-1 compares.
func (p *parser) atArrow(ahead int) bool { return isArrow(p.Peek(ahead), p.Peek(ahead+1)) }

func (p *parser) assign(target syntax.Expr, value func() syntax.Expr) syntax.Expr {
	op, x := p.Expect("<").Span.To(p.Expect("-").Span), value()
	return &syntax.Assign{At: p.From(target.Extent()), Target: target, Op: op, Value: x}
}

// value parses what is assigned to a variable. Nothing continues a param.
func (p *parser) value() syntax.Expr {
	switch {
	case p.At("{"):
		p.Fail(p.Log.Errorf(p.Tok.Span, "a variable cannot hold a map").Hintf(`write map <- {0:" ", 1:"#"}, in small letters`))
	case p.Tok.Kind == scan.Name && p.isParam(p.Tok.Text) && p.Peek(1).Is("("):
		return p.call(p.Word())
	}
	return p.lastExpr()
}

// atStore reports whether a selection and then "<-" follow the name at Tok.
func (p *parser) atStore() bool {
	for i, depth := 1, 0; p.Peek(i).Kind != scan.End && !p.Peek(i).Is(";"); i++ {
		if p.Peek(i).Is("[") {
			depth++
		} else if p.Peek(i).Is("]") {
			depth--
		}
		if depth <= 0 {
			return i > 1 && p.atArrow(i+1)
		}
	}
	return false
}

// Output = "->" ( "out" | Expr ) [ "," ( "render" | Expr ) ] .
func (p *parser) output(x syntax.Expr) syntax.Expr {
	out := &syntax.Output{X: x, Arrow: p.Expect("->").Span}
	switch {
	case p.Tok.Kind == scan.Name && p.assigns(x, p.Tok.Text, p.Peek(1), p.heading.Params):
		out.Target = p.Word() // a comma after it starts another statement
	case p.At("out"):
		out.Target, out.Render = p.Word(), p.render()
	default:
		out.Target, out.Render = p.lastExpr(), p.render()
	}
	out.At = p.From(x.Extent())
	return out
}

func (p *parser) render() syntax.Expr {
	if !p.At(",") || p.atArrow(2) {
		return nil
	}
	if p.Next(); p.Tok.Kind == scan.Name && p.isRender(p.Tok.Text) {
		return p.Word()
	}
	return p.lastExpr()
}

// Map = "{" { Expr ":" Expr [ "," ] } "}" .
func (p *parser) mapLiteral() syntax.Expr {
	return p.Braces(func() syntax.Expr {
		intensity := p.expr()
		p.Expect(":")
		return p.pair(intensity)
	})
}

// pair parses what follows x and a colon.
func (p *parser) pair(x syntax.Expr) syntax.Expr {
	y := p.expr()
	return &syntax.Pair{At: p.From(x.Extent()), X: x, Y: y}
}
