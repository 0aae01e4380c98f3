package main

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/codegen/gobuild"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt/option"
)

// buildFlags declares the flags of the commands that make an executable.
func buildFlags(flags *pflag.FlagSet) *translation {
	how := translationFlags(flags)
	how.Lines = true
	serveFlag(flags, how)
	flags.Func("formats", "link only the image formats in `LIST`, such as jpeg,png (default: all)", func(list string) error {
		formats, err := gobuild.ParseFormats(list)
		how.formats = append(how.formats, formats...)
		return err
	})
	return how
}

// missingFormats finds the constant paths and format names that need a codec which is left out.
func missingFormats(program *ir.Program, linked gobuild.Formats) (missing source.Diagnostics) {
	visit := func(e ir.Expr) {
		if format, span := formatNeeded(e); format != "" && !linked.Has(format) {
			missing = append(missing, &source.Diagnostic{
				Severity: source.Error, Span: span,
				Message: fmt.Sprintf("this needs the %s format, which --formats leaves out", format),
				Hint:    fmt.Sprintf("add %s to --formats", strings.ToLower(string(format))),
			})
		}
	}
	ir.WalkExprs(program.Run.Body, visit)
	for _, f := range program.Funcs {
		ir.WalkExprs(f.Body, visit)
	}
	return missing
}

// formatNeeded returns the format that a call names by a constant, or "".
func formatNeeded(e ir.Expr) (format option.Format, at source.Span) {
	call, ok := e.(*ir.Invoke)
	if !ok || call.Routine.Go.Package != ir.Codec {
		return "", at
	}
	parse := option.FormatOf
	if call.Routine.Go.Name == "Output" {
		parse = option.ParseFormat
	}
	for _, arg := range call.Args {
		if word := arg.Const(); word != nil && arg.Type() == ir.String {
			format, _ = parse(word.Text) // a file to load may have any name
			return format, arg.Span()
		}
	}
	return "", at
}
