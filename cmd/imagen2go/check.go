package main

import (
	"cmp"
	"encoding/json"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/source"
)

func (c console) check(flags *pflag.FlagSet) action {
	how := scriptFlags(flags)
	asJSON := flags.Bool("json", false, "print the diagnostics to standard output, as JSON")
	return func(scripts []string) error {
		if err := how.checkScripts(scripts); err != nil {
			return err
		}
		var failure error
		reports := []source.Report{}
		for _, script := range scripts {
			program, diagnostics := frontend.Compile(script, how.lang)
			if *asJSON {
				reports = append(reports, diagnostics.Reports(script)...)
			} else {
				diagnostics.Render(c.stderr, c.colour)
			}
			var err error
			if diagnostics.HasErrors() {
				err = exitStatus(statusFault)
			} else if how.explain {
				_, err = c.generate(program, how)
			}
			failure = cmp.Or(failure, err)
		}
		if *asJSON {
			out := json.NewEncoder(c.stdout)
			out.SetIndent("", "  ")
			out.SetEscapeHTML(false)
			return cmp.Or(out.Encode(map[string][]source.Report{"diagnostics": reports}), failure)
		}
		return failure
	}
}
