package main

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/mod/module"

	"github.com/imagen2go/imagen2go/codegen/gobuild"
)

func (c console) runtime(flags *pflag.FlagSet) action {
	var importPath string
	importFlag(flags, &importPath, "the `PATH` by which DIR is imported (default: worked out from go.mod)")
	check := checkFlag(flags)
	return func(args []string) (err error) {
		if len(args) == 0 || args[0] == "" {
			return usageError("no folder given")
		}
		if err := atMost(1, args); err != nil {
			return err
		}
		dir := args[0]
		if importPath == "" {
			if importPath, err = gobuild.ImportPath(dir); err == nil {
				err = module.CheckImportPath(importPath)
			}
			if err != nil {
				return fmt.Errorf("cannot tell how %q is imported: %w; run `go mod init`, or give --rt-import", dir, err)
			}
		}
		plan, err := gobuild.RuntimePlan(dir, importPath)
		if err != nil {
			return err
		}
		if *check {
			return c.compare(plan)
		}
		if err := plan.Write(); err != nil {
			return err
		}
		if missing := gobuild.MissingRequirements(dir); missing != nil {
			fmt.Fprintf(c.stderr, "imagen2go: the runtime has requirements that your module lacks; add them with:\n\tgo get %s && go mod tidy\n",
				strings.Join(missing, " "))
		}
		return nil
	}
}

func importFlag(flags *pflag.FlagSet, importPath *string, usage string) {
	flags.Func("rt-import", usage, func(path string) error {
		*importPath = path
		return module.CheckImportPath(path)
	})
}

func checkFlag(flags *pflag.FlagSet) *bool {
	return flags.Bool("check", false, "write nothing; print a diff and exit with 1 if a file is out of date")
}

// compare fails, with a diff, unless the files are already as planned.
func (c console) compare(plan gobuild.Plan) error {
	switch stale, err := plan.Diff(c.stdout); {
	case err != nil || stale == nil:
		return err
	case len(stale) == 1:
		return fmt.Errorf("%s is out of date; run the command without --check", stale[0])
	default:
		return fmt.Errorf("%s is out of date, as well as %d more; run the command without --check", stale[0], len(stale)-1)
	}
}
