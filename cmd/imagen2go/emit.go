package main

import (
	"errors"
	"go/token"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/codegen/gobuild"
	"github.com/imagen2go/imagen2go/rt"
)

// An emission holds the flags of emit.
type emission struct {
	*translation
	output, module string
	check          *bool
}

func (c console) emit(flags *pflag.FlagSet) action {
	e := emission{translation: translationFlags(flags), check: checkFlag(flags)}
	flags.StringVarP(&e.output, "output", "o", "", "write the Go to `FILE`, if that changes it (default: standard output)")
	flags.StringVar(&e.module, "module", "", "write a whole module, runtime included, into `DIR`")
	flags.BoolVar(&e.Lines, "lines", false, "add //line directives, so that faults name the script's lines")
	flags.Func("package", "make an importable package called `NAME`, in place of a program", func(name string) error {
		e.Package = name
		return checkPackageName(name)
	})
	importFlag(flags, &e.RTImport, "import the runtime from `PATH`, where the runtime command has put it")
	serveFlag(flags, e.translation)
	return func(args []string) error {
		if flags.Changed("module") && e.module == "" {
			return usageError("--module needs a folder")
		}
		if err := e.checkFlags(); err != nil {
			return err
		}
		code, err := c.translate(args, e.translation)
		if err != nil {
			return err
		}
		if e.prints() {
			_, err := c.stdout.Write(code.Go)
			return err
		}
		plan, err := e.plan(args[0], code)
		if err != nil {
			return err
		}
		if *e.check {
			return c.compare(plan)
		}
		return plan.Write()
	}
}

func (e emission) prints() bool { return e.module == "" && (e.output == "" || e.output == "-") }

func (e emission) checkFlags() error {
	switch {
	case e.output != "" && e.module != "":
		return usageError("-o and --module cannot be used together")
	case e.RTImport != "" && e.module != "":
		return usageError("--rt-import and --module cannot be used together: the module has its own runtime")
	case e.Package != "" && e.Serve:
		return usageError("--package and --serve cannot be used together")
	case *e.check && e.prints():
		return usageError("--check needs -o FILE or --module DIR, to compare with")
	}
	return nil
}

func (e emission) plan(script string, code codegen.Source) (gobuild.Plan, error) {
	if e.module != "" {
		return gobuild.ModulePlan(e.module, rt.Stem(script), code)
	}
	path, err := outputPath(e.output, rt.Stem(script)+".go", script)
	if err != nil {
		return nil, err
	}
	return gobuild.GoPlan(path, code)
}

func checkPackageName(name string) error {
	switch {
	case name == "main":
		return errors.New("package main cannot be imported; leave --package out to get a program")
	case token.IsKeyword(name):
		return errors.New("it is a keyword of Go")
	case !token.IsIdentifier(name) || name == "_" || name == "init":
		return errors.New("it cannot name a Go package; use letters and digits, as in thumbs")
	}
	return nil
}
