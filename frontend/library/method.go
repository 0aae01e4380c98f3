package library

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Methods returns the names of the routines whose first argument is an image.
func (d Dialect) Methods() []string {
	return slices.DeleteFunc(d.Names(), func(name string) bool { return !d.Find(name).IsMethod() })
}

// IsMethod reports whether e's first argument is an image.
func (e *Entry) IsMethod() bool { return len(e.Params) > 0 && e.Params[0].Type == ir.Image }

// CallMethod is Call for a script that writes the image apart from the other
// arguments, and so does not count it.
func (d Dialect) CallMethod(log *source.Log, e *Entry, image ir.Expr, args []ir.Expr, span source.Span) ir.Expr {
	rest := *e
	if rest.Params = e.Params[1:]; !d.checkCount(log, &rest, len(args), span) {
		return ir.NewBad(span)
	}
	return d.Call(log, e, append([]ir.Expr{image}, args...), span)
}
