package library

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt/printf"
)

// pattern is the kind of a first parameter that says how to write the values after it.
// Those then keep their types, where other Values become strings.
var pattern = &Kind{Label: "pattern", Type: ir.String}

// HasPattern reports whether e's first argument says how to write the others.
func (e *Entry) HasPattern() bool { return len(e.Params) > 0 && e.Params[0].Kind == pattern }

// Verbs returns those of a constant pattern, or logs why it cannot take so many values.
func Verbs(log *source.Log, pattern ir.Expr, values int) (verbs []printf.Verb, ok bool) {
	p, err := printf.Parse(pattern.Const().Text, values)
	if err != nil {
		log.Errorf(pattern.Span(), "%v", err)
	}
	return p.Verbs, err == nil
}

// Fit returns x if a verb can write it, and otherwise logs why not.
func (d Dialect) Fit(log *source.Log, verb printf.Verb, x ir.Expr) ir.Expr {
	t := x.Type()
	fits := t == ir.Int || t == ir.Real && (verb.Letter() == 'f' || d.OneNumber || d.Inferred && d.Truncates)
	if verb.Letter() == 's' {
		fits = t == ir.String || t == ir.Bool
	}
	if fits || t == ir.Invalid {
		return x
	}
	log.Errorf(x.Span(), "%v", verb.Mismatch(d.Describe(t)))
	return ir.NewBad(x.Span())
}

// formatted checks the values after a pattern: against it if it is constant, and
// otherwise for being ones that some pattern could write.
func (b *binding) formatted(pattern ir.Expr, values []ir.Expr) {
	var verbs []printf.Verb
	if pattern.Const() != nil && pattern.Type() == ir.String {
		var ok bool
		verbs, ok = Verbs(b.log, pattern, len(values))
		b.failed = b.failed || !ok
		if !ok {
			return
		}
	}
	for i, x := range values {
		switch t := x.Type(); {
		case verbs != nil:
			x = b.Fit(b.log, verbs[i], x)
		case t != ir.Invalid && t != ir.String && t != ir.Bool && !ir.IsNumber(t):
			x = b.mismatch(b.entry.Params[1], x)
		}
		b.failed = b.failed || x.Type() == ir.Invalid
		if x.Type() == ir.Real && (verbs == nil || verbs[i].Letter() != 'f') {
			b.variant = b.realsAsIntegers()
		}
	}
}

// realsAsIntegers returns the end of the name of the Go function that writes a real for %d.
// A language that declares its types has none, since there that is likely to be a mistake.
func (d Dialect) realsAsIntegers() string {
	switch {
	case d.OneNumber:
		return "Rounded"
	case d.Inferred && d.Truncates:
		return "Truncated"
	}
	return ""
}
