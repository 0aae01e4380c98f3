package main

import (
	"io"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/codegen/gobuild"
	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A translation holds the flags of every command that reads a script.
type translation struct {
	codegen.Options
	lang    string
	explain bool
	formats gobuild.Formats
}

func translationFlags(flags *pflag.FlagSet) *translation {
	how := new(translation)
	flags.StringVar(&how.lang, "lang", "", "read the script as `LANGUAGE`, whatever its extension")
	flags.BoolVar(&how.NoOpt, "no-opt", false, "translate every loop as it is written")
	flags.BoolVar(&how.explain, "explain", false, "say on standard error what became of each loop")
	return how
}

func serveFlag(flags *pflag.FlagSet, how *translation) {
	flags.BoolVar(&how.Serve, "serve", false, "make a web server of the script")
}

func checkLanguages(scripts []string, lang string) error {
	if len(scripts) == 0 {
		return errNoScript
	}
	for _, script := range scripts {
		if _, err := frontend.Language(script, lang); err != nil {
			return usageError(err.Error())
		}
	}
	return nil
}

// translate returns the Go for the one script that args must name.
func (c console) translate(args []string, how *translation) (codegen.Source, error) {
	if err := atMost(1, args); err != nil {
		return codegen.Source{}, err
	}
	if err := checkLanguages(args, how.lang); err != nil {
		return codegen.Source{}, err
	}
	if lang, _ := frontend.Language(args[0], how.lang); how.Serve && lang == "fotoscript" {
		return codegen.Source{}, usageError("a FotoScript script cannot be served: it edits folders of photos, and a server writes no files")
	}
	program, err := c.compile(args[0], how.lang)
	if err != nil {
		return codegen.Source{}, err
	}
	if missing := missingFormats(program, how.formats); missing != nil {
		missing.Render(c.stderr, c.colour)
		return codegen.Source{}, exitStatus(statusFault)
	}
	output, err := c.generate(program, how)
	return output.Source, err
}

// compile shows a script's diagnostics, and returns its program if it has no errors.
func (c console) compile(script, lang string) (*ir.Program, error) {
	program, diagnostics := frontend.Compile(script, lang)
	diagnostics.Render(c.stderr, c.colour)
	if diagnostics.HasErrors() {
		return nil, exitStatus(statusFault)
	}
	return program, nil
}

func (c console) generate(program *ir.Program, how *translation) (codegen.Output, error) {
	output, err := codegen.Generate(program, how.Options)
	if err != nil {
		return output, bugError{err}
	}
	if how.explain {
		io.WriteString(c.stderr, output.Explanation)
	}
	return output, nil
}
