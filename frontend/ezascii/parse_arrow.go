package ezascii

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

// Simple = name [ Selection ] "<-" Expr | "map" "<-" Map | Output | Expr .
func (p *parser) simple() infer.Expr {
	isName := p.Tok.Kind == scan.Name
	switch {
	case p.At("map") && p.atArrow(1):
		at := p.Next().Span
		p.skipArrow()
		return p.setMap.Apply(at, p.mapLiteral())
	case p.atArrow(1) && (isName || slices.ContainsFunc(lexemes.Keywords, p.Tok.Is)):
		return p.assignment()
	case isName && p.atStore():
		return p.store()
	case isName && p.Peek(1).Is("=") && !p.lineHas("->"):
		p.Fail(p.Log.Errorf(p.Peek(1).Span, `"=" compares; to assign, write "<-"`))
	case isName && p.Peek(1).Is("(") && p.Peek(2).Is("{"):
		return p.outputWithMap()
	}
	x := p.expr()
	if p.At("->") {
		return p.output(x)
	}
	return x
}

func (p *parser) assignment() infer.Expr {
	name := p.Next()
	if name.Kind != scan.Name {
		p.Fail(p.Log.Errorf(name.Span, "%s is a keyword, so it cannot be a variable's name", name))
	}
	p.skipArrow()
	if p.At("{") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "a variable cannot hold a map").Hintf(`write map <- {0:" ", 1:"#"}, in small letters`))
	}
	if p.Tok.Text == "param" && p.Tok.Kind == scan.Name && p.Peek(1).Is("(") && p.funcs["param"] == nil {
		return p.set(name, p.parameter(name.Text))
	}
	return p.set(name, p.lastExpr())
}

// Parameter = "param" "(" Expr ")" .
func (p *parser) parameter(name string) infer.Expr {
	start := p.Next().Span
	args := p.arguments()
	value, param := infer.DeclareParam(p.Log, p.out, name, args, p.Since(start))
	p.param, p.broken = param, p.broken || param == nil
	return value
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

func (p *parser) store() infer.Expr {
	name := p.Next()
	shape, args := p.selection(p.read(name))
	p.skipArrow()
	args = append(args, p.lastExpr())
	if p.dialect == Ezac {
		return shape.fillShared.Apply(p.Since(name.Span), args...)
	}
	set := p.set(name, shape.fill.Apply(p.Since(name.Span), args...))
	set.InPlace = true
	return set
}

// Output = Expr "->" Target | Attribute "->" name .
func (p *parser) output(x infer.Expr) infer.Expr {
	at := p.Next().Span
	if name := p.Tok; isAttribute(x) && name.Kind == scan.Name && !p.mayBePath(name) && !p.Peek(1).Is("(") && !p.Peek(1).Is("+") {
		return p.set(p.Next(), x)
	}
	path, render := p.target()
	return p.outputs[outputForm{path != nil, render != nil}].Apply(at, slices.Concat([]infer.Expr{x}, path, render)...)
}

// OutputWithMap = name "(" Map ")" "->" Target .
func (p *parser) outputWithMap() infer.Expr {
	args := []infer.Expr{p.read(p.Next())}
	p.Expect("(")
	args = append(args, p.mapLiteral())
	p.Expect(")")
	at := p.Expect("->").Span
	path, render := p.target()
	if render == nil {
		render = []infer.Expr{typed(ir.NewBool(false, at))}
	}
	if path == nil {
		return show.Apply(at, slices.Concat(args, render)...)
	}
	return save.Apply(at, slices.Concat(args, path, render)...)
}

// target returns each of its two parts as a list of one or of none.
//
//	Target = ( "out" | Expr ) [ "," ( "render" | Expr ) ] .
func (p *parser) target() (path, render []infer.Expr) {
	if !p.Accept("out") {
		path = append(path, p.lastExpr())
	}
	switch {
	case !p.At(",") || p.atArrow(2):
	case p.Peek(1).Kind == scan.Name && p.Peek(1).Text == "render" && !p.assigned["render"] && p.funcs["render"] == nil:
		p.Next()
		render = append(render, typed(ir.NewBool(true, p.Next().Span)))
	default:
		p.Next()
		render = append(render, p.lastExpr())
	}
	return path, render
}

// Map = "{" { Expr ":" Expr [ "," ] } "}" .
func (p *parser) mapLiteral() infer.Expr {
	open := p.Expect("{")
	var entries []infer.Expr
	for !p.Accept("}") {
		intensity := p.expr()
		p.Expect(":")
		entries = append(entries, char.Apply(intensity.Span(), intensity, p.expr()))
		if !p.Accept(",") && !p.At("}") {
			p.Expected(`"," or "}"`)
		}
	}
	return newMap.Apply(p.Since(open.Span), entries...)
}
