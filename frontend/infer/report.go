package infer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A long chain of calls is cut short.
const maxCallNotes = 6

// reportMismatch lets the rule say why it takes none of the types, and adds
// where each came from.
func (c *checker) reportMismatch(e *Apply, args []set) {
	placeholders := make([]ir.Expr, len(args))
	for i, arg := range args {
		placeholders[i] = placeholder(arg[0].typ, e.Args[i].Span())
		// The parameter of a function that is never called could be anything.
		if arg[0].origin.File == nil && len(arg) > 1 {
			c.reportForAnyTypes(e)
			return
		}
	}
	var log source.Log
	e.Rule.Build(&log, placeholders, e.At)
	for _, found := range log.Diagnostics() {
		d := c.log.Errorf(found.Span, "%s", found.Message)
		d.Hint, d.Fix = found.Hint, found.Fix
		// An error that points at one argument says nothing of the others.
		blamed := slices.IndexFunc(e.Args, func(arg Expr) bool { return arg.Span() == found.Span })
		for i, arg := range args {
			if blamed < 0 || blamed == i {
				c.noteOrigins(d, e.Args[i], arg)
			}
		}
		d.Notes = slices.Compact(d.Notes) // as for x + x
		c.noteCalls(d)
	}
}

func (c *checker) reportForAnyTypes(e *Apply) {
	d := c.log.Errorf(e.At, "%s cannot work here, whatever the types of the arguments of %q", e.Rule.Symbol, c.in.f.Name)
	for _, arg := range e.Args {
		if types := c.in.exprs[arg].defined(); len(types) == 1 {
			d.Note(arg.Span(), "this is %s", ir.Describe(types[0].typ))
		}
	}
}

func (c *checker) noteOrigins(d *source.Diagnostic, e Expr, types set) {
	verb := "is"
	if len(types) > 1 {
		verb = "may be"
	}
	for _, m := range types {
		if m.origin != e.Span() && m.origin.File != nil {
			d.Note(m.origin, "%s %s %s, which comes from here", subject(e), verb, ir.Describe(m.typ))
		}
	}
}

// subject names an expression in a message.
func subject(e Expr) string {
	switch e := e.(type) {
	case *Read:
		return fmt.Sprintf("%q", e.Var.Name)
	case *Call:
		return fmt.Sprintf("the result of %q", e.Func.Name)
	}
	return "the value"
}

var spaced = strings.NewReplacer("Or", " or ", "Of", " of ", "_", "")

// noteCalls shows the calls that lead to the function's instance.
func (c *checker) noteCalls(d *source.Diagnostic) {
	for in, n := c.in, 0; in.caller != nil && n < maxCallNotes; in, n = in.caller, n+1 {
		var args []string
		for _, param := range in.written() {
			args = append(args, strings.ToLower(spaced.Replace(param.label())))
		}
		// A call that the front end made, such as that of main, explains nothing.
		if in.site.File != nil && in.site != in.f.Span {
			d.Note(in.site, "in the call %s(%s), made here", in.f.Name, strings.Join(args, ", "))
		}
	}
}

// reportNoValue reports the use of what has no value on any path.
func (c *checker) reportNoValue(e Expr) {
	switch e := e.(type) {
	case *Read:
		c.noteCalls(c.log.Errorf(e.At, "%q is used before it is given a value", e.Var.Name))
	case *Call:
		c.noteCalls(c.log.Errorf(e.At, "%q returns no value", e.Func.Name).Note(e.Func.Span, "it is defined here"))
	default:
		c.log.Errorf(e.Span(), "this gives no value")
	}
}
