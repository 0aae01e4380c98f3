package infer

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A Library offers the library's routines as rules.
type Library struct {
	library.Dialect
	Text *Rule // makes a string of a value that is printed

	rules map[*library.Entry]*Rule
}

// Apply returns a call of one of the routines.
func (l *Library) Apply(entry *library.Entry, args []Expr, at source.Span) Expr {
	// Converting each value apart saves trying every combination of their types.
	for i, arg := range args {
		if param, _ := entry.ParamAt(i); param.Conversion == library.Formatted {
			args[i] = l.Text.Apply(arg.Span(), arg)
		}
	}
	return l.rule(entry).Apply(at, args...)
}

func (l *Library) rule(entry *library.Entry) *Rule {
	if l.rules == nil {
		l.rules = map[*library.Entry]*Rule{}
	}
	if l.rules[entry] == nil {
		name := l.Spell(entry)
		l.rules[entry] = &Rule{
			Name: name, Symbol: name, Stops: entry.Effects.Has(ir.NoReturn),
			Build: func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr {
				return l.Call(log, entry, args, at)
			},
		}
	}
	return l.rules[entry]
}

// DeclareParam handles name = param(args). It returns the value to assign and
// the parameter, which is nil if the call has been reported as wrong.
func DeclareParam(log *source.Log, out *ir.Program, name string, args []Expr, at source.Span) (Expr, *ir.Param) {
	value := ir.NewBad(at)
	if len(args) != 1 {
		log.Errorf(at, "%s", library.WrongCount("param", 1, 1, len(args))).Hintf("it takes the parameter's default")
	} else if fallback := Constant(args[0]); fallback == nil {
		log.Errorf(args[0].Span(), "the default of parameter %q must be a constant", name)
	} else {
		value = library.DeclareParam(log, out, name, fallback, "", at)
	}
	for _, param := range out.Params {
		if ir.IsRead(value, param.Var) {
			return &Typed{value}, param
		}
	}
	return &Typed{value}, nil
}

// Constant returns the value of an expression made of literals, or else nil.
func Constant(e Expr) ir.Expr {
	var x ir.Expr
	switch e := e.(type) {
	case *Typed:
		x = e.Expr
	case *Apply:
		args := make([]ir.Expr, len(e.Args))
		for i, arg := range e.Args {
			if args[i] = Constant(arg); args[i] == nil {
				return nil
			}
		}
		x = e.Rule.Build(new(source.Log), args, e.At)
	}
	if x == nil || x.Const() == nil {
		return nil
	}
	return x
}
