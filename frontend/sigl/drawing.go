package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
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
func (c *checker) draw(call *syntax.Call, args []infer.Expr) infer.Expr {
	name := c.Predeclared(call.Func.(*syntax.Name))
	command, all := commands[name], []infer.Expr{c.readPen(call.Span)}
	for _, arg := range args {
		all = append(all, command.each.Apply(arg.Span(), arg))
	}
	least := command.count
	if name == "scale" {
		least = 1
	}
	if len(args) < least || len(args) > command.count {
		c.Log.Errorf(call.Span, "%s", library.WrongCount(name, least, command.count, len(args))).Hintf("use it as %s", command.usage)
		return infer.Wrong(call.Span, args...)
	}
	if len(args) < command.count {
		first, again := infer.Twice(all[1], "factor")
		all = []infer.Expr{all[0], first, again}
	}
	return command.method.Apply(call.Span, all...)
}

// isCommand reports whether a call that stands as a statement draws, or sets the style.
func (c *checker) isCommand(call *syntax.Call) bool {
	name := call.Func.(*syntax.Name)
	command := commands[name.Text]
	return name.Keyword || command != nil && command.sets && c.Globals.Local(name.Text, (*symbols.Symbol).IsCallable) == nil
}

func (c *checker) command(call *syntax.Call) infer.Expr {
	name, args := call.Func.(*syntax.Name), c.Exprs(call.Args)
	if c.Predeclared(name); c.reportColourName(name, args) {
		return infer.Wrong(call.Span)
	}
	if name.Text == "color" {
		c.warnOfBrightness(args)
	}
	x := c.draw(call, args)
	if commands[name.Text].sets {
		return c.setPen(x)
	}
	return x
}

func (c *checker) transform(s *syntax.Transform) *infer.Block {
	moved := c.draw(s.Call, c.Exprs(s.Call.Args))
	defer c.Scope.Enter(s.Body.Bounds())()
	defer c.open(newPen(s.Call.Func.Extent()))()
	c.block.hoist(c.block.pen, moved)
	return c.fill(s.Body)
}

// path draws a polygon, or a line that is given as a list of points.
func (c *checker) path(e *syntax.Command) infer.Expr {
	name, at, line := c.Predeclared(e.Name), e.Name.Span, commands["line"]
	points, args := e.Args[0].(*syntax.List).Items, []infer.Expr{c.readPen(at)}
	for _, point := range points {
		for _, x := range c.Exprs(point.(*syntax.List).Items) {
			args = append(args, line.each.Apply(x.Span(), x))
		}
	}
	if len(points) < 2 {
		c.Log.Errorf(at, "a %s needs at least 2 points, not %d", name, len(points))
	}
	if name == "line" {
		return line.method.Apply(at, args...)
	}
	return polygon.Apply(at, args...)
}
