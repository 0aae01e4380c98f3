package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

const onPaper = ir.Ordered | ir.Faults

// A command is a method of the pen: it draws with it, or returns another.
type command struct {
	usage  string
	count  int // of its arguments
	each   *infer.Rule
	method *infer.Rule
	sets   bool
}

func shape(name, usage string, count int, role string) *command {
	return &command{usage, count, infer.Number(role), penMethod(name, ir.Void, onPaper), false}
}

func setting(name, usage string, count int, each *infer.Rule) *command {
	return &command{usage, count, each, penMethod(name, penType, ir.Faults), true}
}

var commands = map[string]*command{
	"line":      shape("Line", "line(x1, y1, x2, y2)", 4, "a coordinate"),
	"ellipse":   shape("Ellipse", "ellipse(rx, ry)", 2, "a radius"),
	"circle":    shape("Circle", "circle(r)", 1, "a radius"),
	"translate": setting("Translate", "translate(x, y)", 2, infer.Number("a distance")),
	"rotate":    setting("Rotate", "rotate(degrees)", 1, infer.Number("an angle")),
	"scale":     setting("Scale", "scale(x, y) or scale(s)", 2, infer.Number("a factor")),
	"color":     setting("Color", "color(red, green, blue)", 3, infer.Number("a part of a colour")),
	"stroke":    setting("Stroke", "stroke(pixels)", 1, infer.Number("a stroke's width")),
	"opacity":   setting("Opacity", "opacity(a)", 1, infer.Number("the opacity")),
	"fill":      setting("Fill", "fill(true) or fill(false)", 1, infer.Condition),
}

var polygon = penMethod("Polygon", ir.Void, onPaper)

// penMethod returns the rule for a method whose arguments have been checked.
func penMethod(name string, result ir.Type, effects ir.Effects) *infer.Rule {
	r := &ir.Routine{Name: name, Result: result, Effects: effects, Go: ir.Symbol{Form: ir.Method, Package: vector, Name: name}}
	return &infer.Rule{Name: name, Symbol: name, Build: func(_ *source.Log, args []ir.Expr, at source.Span) ir.Expr {
		return ir.NewInvoke(r, at, args...)
	}}
}

// draw applies a command to the current pen.
func (p *parser) draw(name string, args []infer.Expr, at source.Span) infer.Expr {
	c, all := commands[name], []infer.Expr{p.readPen(at)}
	for _, arg := range args {
		all = append(all, c.each.Apply(arg.Span(), arg))
	}
	least := c.count
	if name == "scale" {
		least = 1
	}
	if len(args) < least || len(args) > c.count {
		p.reject(at, "%s", library.WrongCount(name, least, c.count, len(args))).Hintf("use it as %s", c.usage)
	} else if len(args) < c.count {
		first, again := infer.Twice(all[1], "factor")
		all = []infer.Expr{all[0], first, again}
	}
	return c.method.Apply(at, all...)
}

func (p *parser) atCommand() bool {
	if p.Tok.Kind == scan.Name {
		c := commands[p.Tok.Text]
		return c != nil && c.sets && p.Peek(1).Is("(") && p.funcs[p.Tok.Text] == nil
	}
	return p.At("color", "line", "ellipse")
}

// keyword consumes the word that starts a statement, and sees that it is not
// meant as a variable.
func (p *parser) keyword() scan.Token {
	if p.Peek(1).Is("=") || p.Peek(1).Is("[") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "%s is a keyword, so it cannot be a variable's name", p.Tok))
	}
	return p.Next()
}

// Command = ( "color" | "line" | "ellipse" | "fill" | "stroke" | "opacity" ) "(" Expr { "," Expr } ")" .
func (p *parser) command() infer.Expr {
	name := p.keyword()
	args := scan.List(p.Parser, p.expr)
	p.rejectColourName(name, args)
	if name.Is("color") {
		p.warnOfBrightness(args)
	}
	x := p.draw(name.Text, args, p.Since(name.Span))
	if commands[name.Text].sets {
		return p.setPen(x)
	}
	return x
}

func (p *parser) warnOfBrightness(parts []infer.Expr) {
	for _, part := range parts {
		if x := infer.Constant(part); x != nil && ir.IsNumber(x.Type()) && ir.To(ir.Real, x).Const().Real > 1 {
			p.Log.Warnf(x.Span(), "the parts of a colour run from 0 to 1, so this counts as 1").Hintf("divide a value out of 255 by 255")
			return
		}
	}
}

// Transform = ( "translate" | "rotate" | "scale" ) "(" Expr [ "," Expr ] ")" Block .
func (p *parser) transform() infer.Stmt {
	name := p.keyword()
	args := scan.List(p.Parser, p.expr)
	moved := p.draw(name.Text, args, p.Since(name.Span))
	defer p.open(newPen(name.Span))()
	p.block.hoist(p.block.pen, moved)
	return p.braces()
}

// Path = ( "polygon" | "line" ) "{" Point { "," Point } [ "," ] "}" .
// Point = "{" Expr "," Expr "}" .
func (p *parser) path() infer.Stmt {
	name, line := p.keyword(), commands["line"]
	args := []infer.Expr{p.readPen(name.Span)}
	for p.Expect("{"); !p.Accept("}"); {
		for _, before := range []string{"{", ","} {
			p.Expect(before)
			x := p.expr()
			args = append(args, line.each.Apply(x.Span(), x))
		}
		if p.Expect("}"); !p.Accept(",") && !p.At("}") {
			p.Expected(`"," or "}"`)
		}
	}
	if points := len(args) / 2; points < 2 {
		p.Log.Errorf(name.Span, "a %s needs at least 2 points, not %d", name.Text, points)
	}
	if name.Is("line") {
		return eval(line.method.Apply(name.Span, args...))
	}
	return eval(polygon.Apply(name.Span, args...))
}
