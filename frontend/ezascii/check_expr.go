package ezascii

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func typed(x ir.Expr) infer.Expr { return &infer.Typed{Expr: x} }

// Expr builds an expression whose value is used.
func (c *checker) Expr(e syntax.Expr) infer.Expr {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Literal:
		return typed(lower.Literal(e))
	case *syntax.Name:
		return c.name(e)
	case *syntax.Unary:
		return unary[spelling(e.Op)].Apply(e.Op.Span, c.Expr(e.X))
	case *syntax.Binary:
		if e.Op.Is(",") {
			first := c.Expr(e.X)
			return &infer.Call{Func: c.commaOperator(), Args: []infer.Expr{first, c.Expr(e.Y)}, At: e.Op.Span}
		}
		return binary[spelling(e.Op)].Apply(e.Op.Span, c.Expr(e.X), c.Expr(e.Y))
	case *syntax.Member:
		c.Uses[e.Name] = members[slices.IndexFunc(members, func(s *symbols.Symbol) bool { return s.Name == e.Name.Text })]
		return attributes[e.Name.Text].Apply(e.Span, c.Expr(e.X))
	case *syntax.Index:
		shape, args := c.selection(c.Expr(e.X), e.Keys)
		if shape == point && c.dialect == Ezac {
			return intensity.Apply(e.Span, args...)
		}
		return shape.read.Apply(e.Span, args...)
	case *syntax.Call:
		return c.call(e, true)
	}
	return infer.Wrong(e.Extent())
}

// Test builds a condition.
func (c *checker) Test(e syntax.Expr) infer.Expr { return infer.Test(c.Expr(e)) }

func (c *checker) name(e *syntax.Name) infer.Expr {
	if i := slices.Index(directions, e.Text); i >= 0 {
		direction := ir.NewInt(int32(i), e.Span)
		direction.Word = c.Predeclared(e)
		return typed(direction)
	}
	switch {
	case !e.Keyword:
		return c.read(e)
	case c.Predeclared(e) == "map":
		return mapSize.Apply(e.Span, c.setting(e.Span)...)
	}
	return typed(ir.NewBool(e.Text == "true", e.Span))
}

// action builds an expression that stands as a statement.
func (c *checker) action(e syntax.Expr) infer.Expr {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Assign:
		return c.assign(e)
	case *syntax.Output:
		return c.output(e)
	case *syntax.Call:
		return c.call(e, false)
	}
	return c.Expr(e)
}

func (c *checker) assign(e *syntax.Assign) infer.Expr {
	name, ok := e.Target.(*syntax.Name)
	switch {
	case !ok:
		return c.store(e)
	case name.Keyword:
		c.Predeclared(name)
		return c.setMap.Apply(name.Span, c.mapLiteral(e.Value.(*syntax.List)))
	case c.declaresParam(e):
		return c.set(name, c.Param(name, e.Value.(*syntax.Call)))
	}
	return c.set(name, c.Expr(e.Value))
}

func (c *checker) declaresParam(e *syntax.Assign) bool {
	call, isCall := e.Value.(*syntax.Call)
	return isCall && c.isParam(call.Func.(*syntax.Name).Text)
}

func (c *checker) store(e *syntax.Assign) infer.Expr {
	target := e.Target.(*syntax.Index)
	name := target.X.(*syntax.Name)
	shape, args := c.selection(c.read(name), target.Keys)
	if args = append(args, c.Expr(e.Value)); c.dialect == Ezac {
		return shape.fillShared.Apply(e.Span, args...)
	}
	return &infer.Set{Var: c.variable(name), Value: shape.fill.Apply(e.Span, args...), At: name.Span, InPlace: true}
}

func (c *checker) mapLiteral(e *syntax.List) infer.Expr {
	var entries []infer.Expr
	for _, item := range e.Items {
		pair := item.(*syntax.Pair)
		intensity := c.Expr(pair.X)
		entries = append(entries, char.Apply(intensity.Span(), intensity, c.Expr(pair.Y)))
	}
	return newMap.Apply(e.Span, entries...)
}

// assignedBy returns the variable's name in c$w -> name, or nil for an output that writes.
func (c *checker) assignedBy(e *syntax.Output) *syntax.Name {
	name, ok := e.Target.(*syntax.Name)
	if ok && !name.Keyword && isAttribute(e.X) && c.assigns(e.X, name.Text, c.Next(name), c.current.decl.Params) {
		return name
	}
	return nil
}

func (c *checker) output(e *syntax.Output) infer.Expr {
	if name := c.assignedBy(e); name != nil {
		return c.set(name, c.Expr(e.X))
	}
	if call, ok := e.X.(*syntax.Call); ok && len(call.Args) == 1 {
		if own, ok := call.Args[0].(*syntax.List); ok {
			return c.outputWithMap(e, c.read(call.Func.(*syntax.Name)), c.mapLiteral(own))
		}
	}
	x, path, render := c.Expr(e.X), c.path(e.Target), c.render(e.Render)
	return c.outputs[outputForm{path != nil, render != nil}].Apply(e.Arrow, slices.Concat([]infer.Expr{x}, path, render)...)
}

func (c *checker) outputWithMap(e *syntax.Output, args ...infer.Expr) infer.Expr {
	path, render := c.path(e.Target), c.render(e.Render)
	if render == nil {
		render = []infer.Expr{typed(ir.NewBool(false, e.Arrow))}
	}
	if path == nil {
		return show.Apply(e.Arrow, slices.Concat(args, render)...)
	}
	return save.Apply(e.Arrow, slices.Concat(args, path, render)...)
}

// path builds an output's target, as a list of one argument or of none.
func (c *checker) path(e syntax.Expr) []infer.Expr {
	if name, ok := e.(*syntax.Name); ok && name.Text == "out" {
		c.Predeclared(name)
		return nil
	}
	return []infer.Expr{c.Expr(e)}
}

// render is path for the choice of rendering, which may be nil.
func (c *checker) render(e syntax.Expr) []infer.Expr {
	if e == nil {
		return nil
	}
	if name, ok := e.(*syntax.Name); ok && c.isRender(name.Text) {
		c.Predeclared(name)
		return []infer.Expr{typed(ir.NewBool(true, name.Span))}
	}
	return []infer.Expr{c.Expr(e)}
}
