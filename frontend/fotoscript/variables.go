package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// bind returns the variable or the field that a name stands for, or nil.
func (c *checker) bind(name *syntax.Name) *symbols.Symbol {
	s := c.info.Globals.Find(name.Text, (*symbols.Symbol).IsValue)
	if s != nil {
		c.info.Uses[name] = s
	}
	return s
}

// define makes a variable, which lasts to the end of the script.
func (c *checker) define(name *syntax.Name, t ir.Type, decl syntax.Stmt) *symbols.Symbol {
	s := symbols.Define(name, symbols.Variable, decl)
	s.Type = typeName(t)
	c.info.Globals.Insert(s)
	c.info.Uses[name], c.storage[s] = s, &ir.Var{Name: name.Text, Type: t, Span: name.Span}
	return s
}

func (c *checker) name(name *syntax.Name) ir.Expr {
	switch s := c.bind(name); {
	case s == nil:
		c.reportUnset(name)
		return ir.NewBad(name.Span)
	case s.Kind == symbols.Field:
		return c.readField(c.foto(name.Span), name)
	case s.Predeclared():
		return c.foto(name.Span)
	default:
		if c.storage[s].Type == photoType {
			c.lastUse = name.Span.Start
		}
		return ir.NewRead(c.storage[s], name.Span)
	}
}

func (c *checker) set(e *syntax.Command, decl syntax.Stmt) ir.Expr {
	if target, ok := e.Args[0].(*syntax.Binary); ok {
		photo := c.want(photoType, c.expr(target.X), "the owner of a field")
		if c.field(photoType, target.Y) {
			return c.setField(photo, target.Y.(*syntax.Name), e)
		}
		c.skim(e.Args[1:]...)
		return ir.NewBad(e.Span)
	}
	name := e.Args[0].(*syntax.Name)
	switch s := c.bind(name); {
	case s == nil || !s.Predeclared():
		return c.assign(name, c.value(name, e), decl)
	case s.Kind == symbols.Field:
		return c.setField(c.foto(name.Span), name, e)
	}
	photo := c.want(photoType, c.value(name, e), `the value of "foto"`)
	return invoke(setCurrent, e.Span, c.batch(name.Span), photo)
}

// value types the one expression that ends a set or a param.
func (c *checker) value(target *syntax.Name, e *syntax.Command) ir.Expr {
	args := c.arguments(e.Args[1:])
	if len(args) == 1 || args[0].Type() == ir.Invalid {
		return args[0]
	}
	c.log.Errorf(args[1].Span(), "%s takes one value, and this starts a second", target).
		Hintf("an operator needs a space on both sides or on neither, and digits in a comment still count")
	return ir.NewBad(args[0].Span())
}

func (c *checker) assign(name *syntax.Name, value ir.Expr, decl syntax.Stmt) ir.Expr {
	if calls(value, readPixels) {
		value = invoke(copyPixels, value.Span(), value) // the photo may be drawn on later
	}
	v := c.storage[c.info.Uses[name]]
	switch {
	case v == nil:
		v = c.storage[c.define(name, value.Type(), decl)]
	case v.Type != value.Type() && v.Type != ir.Invalid && value.Type() != ir.Invalid:
		d := c.log.Errorf(value.Span(), "variable %s holds %s, so it cannot be set to %s", name, describe(v.Type), describe(value.Type())).
			Note(v.Span, "it took its type from its first value, here")
		habit.FotoScript.SuggestColour(d, value)
	}
	return ir.NewSet(v, value, decl.Extent())
}

func (c *checker) param(e *syntax.Command, decl syntax.Stmt) {
	name := e.Args[0].(*syntax.Name)
	fallback, s := c.value(name, e), c.bind(name)
	if s == nil {
		s = c.define(name, fallback.Type(), decl)
	}
	c.storage[s] = &ir.Var{Name: name.Text, Type: ir.Invalid, Span: name.Span}
	switch {
	case decl != c.top && !c.info.Tree.Derailed:
		c.log.Errorf(e.Name.Span, "a parameter cannot be declared inside a block")
	case s.Decl != decl:
		c.log.Errorf(name.Span, "%s is already a variable", name).Note(s.Span, "it got its first value here")
	case name.Text == "shard":
		c.log.Errorf(name.Span, "a parameter cannot be named %s, since every program has --shard", name)
	case isImage(fallback.Type()):
		c.log.Errorf(fallback.Span(), "a parameter cannot be an image").Hintf("make it a string that holds a path")
	default:
		if read, ok := library.DeclareParam(c.log, c.program, name.Text, fallback, s.Doc, name.Span).(*ir.Read); ok && read.Var.Global {
			c.storage[s], c.params[decl] = read.Var, c.program.Globals[len(c.program.Globals)-1]
		}
	}
}
