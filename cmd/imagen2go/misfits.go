package main

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt/option"
)

// misfits finds the calls that cannot work in a program built with these flags.
func (how *translation) misfits(program *ir.Program) source.Diagnostics {
	var log source.Log
	for _, f := range program.AllFuncs() {
		ir.WalkExprs(f.Code(), func(e ir.Expr) {
			call, ok := e.(*ir.Invoke)
			if !ok {
				return
			}
			if format, span := formatNeeded(call); format != "" && !how.formats.Has(format) {
				log.Errorf(span, "this needs the %s format, which --formats leaves out", format).
					Hintf("add %s to --formats", strings.ToLower(string(format)))
			}
			if how.Serve && call.Routine.Effects.Has(ir.WritesFiles) && !savesToOutput(call) {
				log.Warnf(call.Span(), "a served script writes no files, so a request that gets here will fail").
					Hintf("reply with the picture by calling Output")
			}
		})
	}
	return log.Diagnostics()
}

// formatNeeded returns the format that a call names by a constant, or "".
func formatNeeded(call *ir.Invoke) (format option.Format, at source.Span) {
	parse := option.FormatOf
	switch call.Routine.Intrinsic {
	case ir.Load:
	case ir.Save:
		parse = option.SavedFormat
	case ir.Output:
		parse = option.ParseFormat
	default:
		return "", at
	}
	for _, arg := range call.Args {
		if word := arg.Const(); word != nil && arg.Type() == ir.String {
			format, _ = parse(word.Text) // a file to load may have any name
			if format == option.PDF && call.Routine.Intrinsic == ir.Load {
				format = "" // no program reads one
			}
			return format, arg.Span()
		}
	}
	return "", at
}

func savesToOutput(call *ir.Invoke) bool {
	if call.Routine.Intrinsic == ir.WriteText {
		return call.Args[0].Const() != nil && call.Args[0].Const().Text == "-"
	}
	return call.Routine.Intrinsic == ir.Save && slices.ContainsFunc(call.Args, func(arg ir.Expr) bool {
		return arg.Const() != nil && arg.Type() == ir.String && arg.Const().Text == "-"
	})
}
