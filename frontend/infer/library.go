package infer

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
	"github.com/imagen2go/imagen2go/rt/printf"
)

// A Library offers the library's routines as rules.
type Library struct {
	library.Dialect
	Text *Rule // makes a string of a value that is printed

	rules map[*library.Entry]*Rule
	verbs map[printf.Verb]*Rule
}

// Apply returns a call of one of the routines.
func (l *Library) Apply(log *source.Log, entry *library.Entry, args []Expr, at source.Span) Expr {
	if entry.HasPattern() {
		return l.formatted(log, entry, args, at)
	}
	// Converting each value apart saves trying every combination of their types.
	for i, arg := range args {
		if param, _ := entry.ParamAt(i); param.Conversion == library.Formatted {
			args[i] = l.Text.Apply(arg.Span(), arg)
		}
	}
	return l.rule(entry).Apply(at, args...)
}

// formatted is Apply for a routine with a pattern. If that is constant, each value is fitted
// to its verb apart, so that one whose type depends on the path hides no mistake in another.
func (l *Library) formatted(log *source.Log, entry *library.Entry, args []Expr, at source.Span) Expr {
	if len(args) == 0 || Constant(args[0]) == nil || Constant(args[0]).Type() != ir.String {
		return l.rule(entry).Apply(at, args...)
	}
	pattern := Constant(args[0])
	verbs, ok := library.Verbs(log, pattern, len(args)-1)
	if !ok {
		return Wrong(at, args...)
	}
	for i, verb := range verbs {
		args[i+1] = l.verb(verb).Apply(args[i+1].Span(), args[i+1])
	}
	return l.rule(entry).Apply(at, args...)
}

func (l *Library) verb(verb printf.Verb) *Rule {
	if l.verbs == nil {
		l.verbs = map[printf.Verb]*Rule{}
	}
	if l.verbs[verb] == nil {
		t := map[byte]ir.Type{'d': ir.Int, 'x': ir.Int, 'f': ir.Real, 's': ir.String}[verb.Letter()]
		l.verbs[verb] = &Rule{Name: "fit", Symbol: string(verb), Build: func(log *source.Log, args []ir.Expr, _ source.Span) ir.Expr {
			if x := l.Fit(log, verb, args[0]); x.Type() == ir.Invalid {
				return x
			}
			return ir.To(t, args[0])
		}}
	}
	return l.verbs[verb]
}

func (l *Library) rule(entry *library.Entry) *Rule {
	if l.rules == nil {
		l.rules = map[*library.Entry]*Rule{}
	}
	if l.rules[entry] == nil {
		name := l.Spell(entry)
		l.rules[entry] = &Rule{
			Name: name, Symbol: name, Stops: entry.Effects.Has(ir.NoReturn), anyArray: true,
			Build: func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr {
				return l.callWithArrays(log, entry, args, at)
			},
		}
	}
	return l.rules[entry]
}

// Param builds the value of name = param(default), and declares the parameter.
func (b *Builder) Param(name *syntax.Name, call *syntax.Call) Expr {
	b.Predeclared(call.Func.(*syntax.Name))
	args := b.Exprs(call.Args)
	if len(args) != 1 {
		b.Log.Errorf(call.Span, "%s", library.WrongCount("param", 1, 1, len(args))).Hintf("it takes the parameter's default")
		return Wrong(call.Span)
	}
	fallback := Constant(args[0])
	if fallback == nil {
		b.Log.Errorf(args[0].Span(), "the default of parameter %s must be a constant", name)
		return Wrong(call.Span)
	}
	value := library.DeclareParam(b.Log, b.Out, name.Text, fallback, "", call.Span)
	for _, param := range b.Out.Params {
		if ir.IsRead(value, param.Var) {
			b.param = param
		}
	}
	return &Typed{value}
}

// Builtin returns the symbol of a routine that a language defines. Its parameters are
// as in "path:string [columns:integer]", where brackets mark one that is optional.
func Builtin(name, params, result, doc string) *symbols.Symbol {
	s := &symbols.Symbol{Name: name, Kind: symbols.Routine, Type: result, Doc: doc}
	for param := range strings.FieldsSeq(params) {
		name, typ, _ := strings.Cut(strings.Trim(param, "[]"), ":")
		s.Params = append(s.Params, symbols.Param{Name: name, Type: typ, Optional: param[0] == '['})
	}
	return s
}

// NewUniverse returns the library and the names that every language here has, and then
// a language's own, which hide routines of the same name.
func NewUniverse(dialect library.Dialect, own ...*symbols.Symbol) *symbols.Scope {
	return symbols.NewUniverse(slices.Concat(symbols.Library(dialect), []*symbols.Symbol{
		{Name: "true", Kind: symbols.Constant, Type: "boolean", Doc: "The value of a test that holds."},
		{Name: "false", Kind: symbols.Constant, Type: "boolean", Doc: "The value of a test that fails."},
		Builtin("param", "default", "", "Gives a value from the command line, or else the constant default. "+
			"The parameter is named after the variable that is assigned, and the statement's comment is its help."),
	}, own)...)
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
