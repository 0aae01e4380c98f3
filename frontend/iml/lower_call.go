package iml

import (
	"fmt"
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
)

// arguments lowers what is passed to the library.
func (l *lowerer) arguments(list []expr) []ir.Expr {
	args := make([]ir.Expr, len(list))
	for i, e := range list {
		args[i] = l.notNull(l.value(e))
	}
	return args
}

func (l *lowerer) call(c *call) ir.Expr {
	if c.receiver != nil {
		return l.method(c)
	}
	if f := l.functions[c.name.Text]; f != nil {
		return l.callFunction(f, c)
	}
	args := l.arguments(c.args)
	switch routine := dialect.Find(c.name.Text); {
	case routine != nil:
		return dialect.Call(l.log, routine, args, c.span())
	case l.isParam(c):
		l.log.Errorf(c.span(), "param(...) must be assigned straight to a variable, which names the parameter").
			Hintf("write it as in: size = param(800);")
	case !l.excuse(c.name.Text):
		l.unknownFunction(c)
	}
	return ir.NewBad(c.span())
}

func (l *lowerer) unknownFunction(c *call) {
	if v, ok := l.scopes.Find(c.name.Text); ok {
		l.log.Errorf(c.name.Span, "%s is a variable, not a function", c.name).Note(v.Span, "it is declared here")
		return
	}
	candidates := slices.AppendSeq(append(dialect.Names(), "param"), maps.Keys(l.functions))
	habit.IML.Explain(l.log.Errorf(c.name.Span, "unknown function %s", c.name).Suggest(c.name.Text, candidates), c.name.Text)
}

func (l *lowerer) callFunction(f *signature, c *call) ir.Expr {
	fits := len(c.args) == len(f.params)
	args := make([]ir.Expr, len(c.args))
	for i, arg := range c.args {
		if args[i] = l.value(arg); fits {
			args[i] = l.convert(args[i], f.params[i].typ, fmt.Sprintf("argument %s of %s", f.params[i].name, f.name))
		}
	}
	if n := len(f.params); !fits {
		l.log.Errorf(c.span(), "%s", library.WrongCount(f.name.Text, n, n, len(args))).Note(f.name.Span, "it is defined here")
		return ir.NewBad(c.span())
	}
	return ir.NewCall(f.lowered, args, c.span())
}

// method lowers image.routine(args), which is routine(image, args).
func (l *lowerer) method(c *call) ir.Expr {
	image, args, name := l.notNull(l.value(c.receiver)), l.arguments(c.args), c.name.Text
	routine := dialect.Find(name)
	switch {
	case isBad(image):
	case image.Type() == ir.Image && routine != nil && routine.IsMethod():
		return dialect.CallMethod(l.log, routine, image, args, c.span())
	default:
		d := l.log.Errorf(c.name.Span, "%s has no method %s", l.typeOf(image), c.name)
		switch {
		case image.Type() == ir.Image && constructors[name] != nil:
			d.Hintf(constructorHint)
		case routine != nil || l.functions[name] != nil:
			d.Hintf("it is a function: write %s(...)", name)
		case image.Type() == ir.Image:
			d.Suggest(name, dialect.Methods())
		default:
			d.Hint = habit.IML.MemberHint(c.receiver.span().Brief("x"), name)
		}
	}
	return ir.NewBad(c.span())
}

func (l *lowerer) construction(c *construction) ir.Expr {
	args := l.arguments(c.args)
	if routine := constructors[c.name.Text]; routine != nil {
		return dialect.Call(l.log, routine, args, c.span())
	}
	l.log.Errorf(c.name.Span, "there is no image::%s", c.name.Span.Brief("x")).Hintf(constructorHint)
	return ir.NewBad(c.span())
}

func (l *lowerer) isParam(c *call) bool {
	return c.receiver == nil && c.name.Text == "param" && l.functions["param"] == nil
}

// param declares the parameter that c assigns to v, which gives it its name and type.
func (l *lowerer) param(c *call, v *ir.Var) ir.Expr {
	if len(c.args) != 1 {
		l.log.Errorf(c.span(), "%s", library.WrongCount("param", 1, 1, len(c.args))).Hintf("it takes the parameter's default")
		return ir.NewBad(c.span())
	}
	fallback := ir.Expr(ir.Zero(ir.Image, c.span())) // which is refused, whatever was written
	if v.Type != ir.Image {
		fallback = l.stored(c.args[0], l.varTypes[v], "the default of parameter "+quoted(v.Name))
	}
	doc := l.doc
	if doc == "" {
		doc = l.varDocs[v]
	}
	value := library.DeclareParam(l.log, l.program, v.Name, fallback, doc, c.span())
	if read, ok := value.(*ir.Read); ok {
		l.varTypes[read.Var] = typ{base: v.Type}
	}
	return value
}
