package iml

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// callee returns the name of what is called.
func callee(e *syntax.Call) *syntax.Name {
	if m, ok := e.Func.(*syntax.Member); ok {
		return m.Name
	}
	return e.Func.(*syntax.Name)
}

// arguments types what is passed to the library.
func (c *checker) arguments(list []syntax.Expr) []ir.Expr {
	args := make([]ir.Expr, len(list))
	for i, e := range list {
		args[i] = c.notNull(c.value(e))
	}
	return args
}

func (c *checker) call(e *syntax.Call) ir.Expr {
	switch m, isMember := e.Func.(*syntax.Member); {
	case !isMember:
		return c.callNamed(callee(e), e.Args, e.Span)
	case m.Op.Is("::"):
		return c.construction(m, e)
	default:
		return c.method(m, e)
	}
}

func (c *checker) callNamed(name *syntax.Name, list []syntax.Expr, at source.Span) ir.Expr {
	s := c.scope.Find(name.Text, isCallable)
	if s == nil {
		c.arguments(list)
		c.unknownFunction(name)
		return ir.NewBad(at)
	}
	if c.info.Uses[name] = s; s.Kind == symbols.Function {
		return c.callFunction(c.functions[s.Decl.(*syntax.Func)], list, at)
	}
	if s.Entry != nil && s.Entry.Intrinsic == ir.Append && len(list) == 2 {
		return c.appended(s.Entry, list[0], list[1], at)
	}
	args := c.arguments(list)
	if s == param {
		c.log.Errorf(at, "param(...) must be assigned straight to a variable, which names the parameter").
			Hintf("write it as in: size = param(800);")
		return ir.NewBad(at)
	}
	return Dialect.Call(c.log, s.Entry, args, at)
}

func (c *checker) unknownFunction(name *syntax.Name) {
	switch v := c.scope.Find(name.Text, isValue); {
	case c.excuse(name):
	case v != nil:
		c.log.Errorf(name.Span, "%s is a variable, not a function", name).Note(v.Span, "it is declared here")
	default:
		d := c.log.Errorf(name.Span, "unknown function %s", name)
		habit.IML.Explain(d.Suggest(name.Text, c.scope.Names(isCallable)), name.Text)
	}
}

func (c *checker) callFunction(f *function, list []syntax.Expr, at source.Span) ir.Expr {
	args := make([]ir.Expr, len(list))
	for i, e := range list {
		args[i] = c.value(e)
	}
	return lower.Call(c.log, f.Func, args, at, func(arg ir.Expr, to *ir.Var, place string) ir.Expr {
		return c.require(arg, c.varTypes[to], place)
	})
}

// bindMember returns the field or the routine that m names, or nil. It goes by
// the name alone, so that an error before the operator does not hide it.
func (c *checker) bindMember(m *syntax.Member, accept symbols.Filter) *symbols.Symbol {
	s := member(m.Op.Text, m.Name.Text, accept)
	if s != nil {
		c.info.Uses[m.Name] = s
	}
	return s
}

// method types image.routine(args), which is routine(image, args).
func (c *checker) method(m *syntax.Member, e *syntax.Call) ir.Expr {
	image, args := c.notNull(c.value(m.X)), c.arguments(e.Args)
	switch s := c.bindMember(m, isCallable); {
	case isBad(image):
	case image.Type() == ir.Image && s != nil:
		return Dialect.CallMethod(c.log, s.Entry, image, args, e.Span)
	default:
		c.unknownMethod(m, c.typeOf(image))
	}
	return ir.NewBad(e.Span)
}

func (c *checker) unknownMethod(m *syntax.Member, of typ) {
	d := c.log.Errorf(m.Name.Span, "%s has no method %s", of, m.Name)
	switch name := m.Name.Text; {
	case of.base == ir.Image && member("::", name, isCallable) != nil:
		d.Hintf(constructorHint)
	case c.scope.Find(name, isCallable) != nil:
		d.Hintf("it is a function: write %s(...)", name)
	case of.base == ir.Image:
		d.Suggest(name, Dialect.Methods())
	default:
		d.Hint = habit.IML.MemberHint(syntax.Unparen(m.X).Extent().Brief("x"), name)
	}
}

// construction types image::name(args).
func (c *checker) construction(m *syntax.Member, e *syntax.Call) ir.Expr {
	args := c.arguments(e.Args)
	if s := c.bindMember(m, isCallable); s != nil {
		return Dialect.Call(c.log, s.Entry, args, e.Span)
	}
	c.log.Errorf(m.Name.Span, "there is no image::%s", m.Name.Span.Brief("x")).Hintf(constructorHint)
	return ir.NewBad(e.Span)
}

func (c *checker) isParam(e *syntax.Call) bool {
	name, ok := e.Func.(*syntax.Name)
	return ok && c.scope.Find(name.Text, isCallable) == param
}

// param declares the parameter that e assigns to v, which gives it its name and type.
// After an error v is nil.
func (c *checker) param(e *syntax.Call, v *ir.Var) ir.Expr {
	c.info.Uses[callee(e)] = param
	var fallback ir.Expr
	for _, arg := range e.Args {
		fallback = c.value(arg)
	}
	switch {
	case v == nil:
		return ir.NewBad(e.Span)
	case len(e.Args) != 1:
		c.log.Errorf(e.Span, "%s", library.WrongCount("param", 1, 1, len(e.Args))).Hintf("it takes the parameter's default")
		return ir.NewBad(e.Span)
	case v.Type == ir.Image || ir.IsList(v.Type):
		fallback = ir.Zero(v.Type, e.Span) // which is refused, whatever was written
	default:
		fallback = c.require(fallback, c.varTypes[v], "the default of parameter "+quoted(v.Name))
	}
	value := library.DeclareParam(c.log, c.program, v.Name, fallback, c.paramDoc(v), e.Span)
	if read, ok := value.(*ir.Read); ok {
		c.varTypes[read.Var] = typ{base: v.Type}
	}
	return value
}

// paramDoc returns the comment on the statement, or else on a variable that is declared alone.
func (c *checker) paramDoc(v *ir.Var) string {
	doc, s := c.flow.Comments.Doc(), c.symbols[v]
	if d, ok := s.Decl.(*syntax.Decl); ok && doc == "" && len(d.Vars) == 1 {
		return s.Doc
	}
	return doc
}
