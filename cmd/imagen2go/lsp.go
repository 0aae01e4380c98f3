package main

import (
	"os"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/cmd/imagen2go/lsp"
	"github.com/imagen2go/imagen2go/frontend"
)

func (c console) lsp(flags *pflag.FlagSet) action {
	name := flags.String("lang", "", "prefer `LANGUAGE` to its other dialect, and use it where the editor names none")
	flags.Bool("stdio", false, "do nothing; some editors pass this")
	return func(args []string) error {
		if err := atMost(0, args); err != nil {
			return err
		}
		preferred, err := frontend.Pick("", *name)
		if err != nil && *name != "" {
			return usageError(err.Error())
		}
		// The console's output is held back until the command ends.
		if !lsp.Serve(os.Stdin, os.Stdout, preferred) {
			return exitStatus(statusFault)
		}
		return nil
	}
}
