package library

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// DeclareParam gives the program the parameter that `name = param(fallback)`
// asks for, and returns its value. The fallback has the parameter's type.
//
// The value has a global of its own, so the assignment gives the same result
// however often it runs. A name may be asked for again, with the same default.
func DeclareParam(log *source.Log, program *ir.Program, name string, fallback ir.Expr, doc string, at source.Span) ir.Expr {
	switch t := fallback.Type(); {
	case t == ir.Invalid:
		return fallback
	case !ir.IsNumber(t) && t != ir.String && t != ir.Bool:
		log.Errorf(at, "a parameter cannot be %s", ir.Describe(t)).Hintf("make it a string that holds a path")
		return ir.NewBad(at)
	case fallback.Const() == nil:
		log.Errorf(fallback.Span(), "the default of parameter %q must be a constant", name)
		return ir.NewBad(at)
	}
	i := slices.IndexFunc(program.Params, func(p *ir.Param) bool { return p.Name == name })
	if i < 0 {
		v := &ir.Var{Name: name, Type: fallback.Type(), Global: true, Span: at}
		program.Globals = append(program.Globals, &ir.Global{Var: v})
		program.Params = append(program.Params, &ir.Param{Name: name, Var: v, Default: fallback, Doc: doc})
		return ir.NewRead(v, at)
	}
	earlier := program.Params[i]
	if !ir.Same(earlier.Default.Const(), fallback.Const()) {
		log.Errorf(at, "parameter %q already has another type or default", name).
			Note(earlier.Var.Span, "it was declared here").
			Hintf("a parameter is named after its variable, so rename one of the two")
		return ir.NewBad(at)
	}
	if earlier.Doc == "" {
		earlier.Doc = doc
	}
	return ir.NewRead(earlier.Var, at)
}
