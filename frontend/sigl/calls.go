package sigl

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

type function struct {
	*infer.Func
	called     bool
	draws      bool // so it takes a pen
	recursions []*infer.Call
}

func (c *checker) define(decl *syntax.Func) {
	if earlier := c.funcs[c.Globals.Local(decl.Name.Text, (*symbols.Symbol).IsCallable)]; earlier != nil {
		c.Log.Errorf(decl.Name.Span, "function %s is already defined", decl.Name).Note(earlier.Span, "the first is here")
	}
	f, pen := &function{Func: c.Declare(decl)}, newPen(decl.Name.Span)
	c.Globals.Insert(c.Uses[decl.Name])
	c.funcs[c.Uses[decl.Name]], c.function = f, f
	defer c.Enter(f.Func)()
	defer c.open(pen)()
	for _, param := range decl.Params {
		f.Params = append(f.Params, c.declare(param.Name, decl).Var)
	}
	f.Body, c.function = c.fill(decl.Body), nil
	f.takePen(pen)
}

func (c *checker) call(e *syntax.Call, valueUsed bool) infer.Expr {
	name := e.Func.(*syntax.Name)
	// A command hides a routine of its name only where it is a statement.
	s := c.Globals.Find(name.Text, func(s *symbols.Symbol) bool { return s.Kind == symbols.Function || s.Entry != nil })
	if s != nil && s.Entry != nil {
		c.Uses[name] = s
		return c.routine(s.Entry, e, valueUsed)
	}
	args := c.Exprs(e.Args)
	switch {
	case s == nil && name.Text == "circle":
		return c.draw(e, args)
	case s == nil:
		c.reportNoFunction(name)
		return c.Undefined(name, args...)
	}
	c.Uses[name] = s
	if f := c.funcs[s]; f != nil && c.Fits(e, f.Func, "defined") {
		return c.callFunction(f, args, e.Span)
	}
	return infer.Wrong(e.Span, args...)
}

func (c *checker) callFunction(f *function, args []infer.Expr, at source.Span) infer.Expr {
	call := &infer.Call{Func: f.Func, Args: args, At: at}
	if f.called = true; f == c.function {
		// Whether it draws is not known yet: see takePen.
		call.Args, f.recursions = slices.Insert(args, 0, c.peekPen(c.block.pen, at)), append(f.recursions, call)
	} else if f.draws {
		call.Args = slices.Insert(args, 0, c.readPen(at))
	}
	return call
}

func (c *checker) reportNoFunction(name *syntax.Name) {
	if c.Log.Full() {
		return // searching all the functions for each of many calls would be slow
	}
	switch later := c.definition(name.Text); {
	case later != nil:
		c.Log.Errorf(name.Span, "function %s is called before it is defined", name).Note(later.Name.Span, "it is defined here")
	case commands[name.Text] != nil:
		c.Log.Errorf(name.Span, "%q gives no value, and must be a statement of its own", c.Predeclared(name))
	case c.find(name) != nil:
		c.Log.Errorf(name.Span, "%s is a variable, not a function", name)
	case c.Tree.Excuses(name.Text) || c.reported[name.Text]:
	case name.Text == "param":
		c.Log.Errorf(name.Span, "%s must be all that is assigned to a variable", c.Predeclared(name)).Hintf("as in depth = param(5);")
	default:
		d := c.Log.Errorf(name.Span, "undefined function %s", name).Suggest(name.Text, c.Globals.Names((*symbols.Symbol).IsCallable))
		habit.SIGL.Explain(d, name.Text)
	}
}

// definition returns the first function of a name anywhere in the script, or nil.
func (c *checker) definition(name string) *syntax.Func {
	for _, s := range c.Tree.Stmts {
		if f, ok := s.(*syntax.Func); ok && f.Name.Text == name {
			return f
		}
	}
	return nil
}
