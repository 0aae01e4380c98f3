package main

import (
	"errors"
	"fmt"
	"go/token"
	"path/filepath"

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
	e := emission{translation: programFlags(flags), check: checkFlag(flags)}
	flags.StringVarP(&e.output, "output", "o", "", "write the Go to `FILE`, if that changes it (default: standard output)")
	flags.StringVar(&e.module, "module", "", "write a whole module, runtime included, into `DIR`")
	flags.BoolVar(&e.Lines, "lines", false, "add //line directives, in place of the side file that maps faults to the script's lines")
	flags.Func("package", "make an importable package called `NAME`, in place of a program", func(name string) error {
		e.Package = name
		return checkPackageName(name)
	})
	importFlag(flags, &e.RTImport, "import the runtime from `PATH`, where the runtime command has put it")
	depfileFlag(flags, e.translation)
	return func(args []string) error {
		if flags.Changed("module") && e.module == "" {
			return usageError("--module needs a folder")
		}
		if err := e.checkFlags(); err != nil {
			return err
		}
		script, err := e.script(args)
		if err != nil {
			return err
		}
		if !e.prints() {
			return c.emitFiles(e, script)
		}
		p, err := c.translate(script, e.translation)
		if err == nil {
			_, err = c.stdout.Write(p.code.Go)
		}
		return err
	}
}

func (c console) emitFiles(e emission, script string) error {
	main, err := e.mainFile(script)
	if err != nil {
		return err
	}
	e.LineMap = !e.Lines && c.canMapLines(main)
	p, err := c.translate(script, e.translation, append(gobuild.GoPaths(main), e.module)...)
	if err != nil {
		return err
	}
	var plan gobuild.Plan
	if e.module != "" {
		plan, err = gobuild.ModulePlan(e.module, rt.Stem(script), p.code, p.embedded)
	} else {
		plan, err = gobuild.GoPlan(main, p.code, p.embedded)
	}
	if err != nil {
		return err
	}
	if *e.check {
		return c.compare(plan)
	}
	var byproducts []string
	if p.code.LineMapGo != nil { // the one side file that can change while the main file does not
		byproducts = append(byproducts, codegen.LineMapPath(main))
	}
	depfile, err := e.depfilePlan(p, []string{main}, byproducts)
	if err != nil {
		return err
	}
	return append(plan, depfile...).Write()
}

func (c console) canMapLines(main string) bool {
	if filepath.Ext(main) != ".go" {
		return false
	}
	side := codegen.LineMapPath(main)
	if gobuild.IsOtherCode(side) {
		fmt.Fprintf(c.stderr, "imagen2go: warning: faults will name no lines, because %q holds other code; rename it, or give --lines\n", side)
		return false
	}
	return true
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
	case e.embed != nil && e.prints():
		return usageError("--embed needs -o FILE or --module DIR, since it writes several files")
	case e.depfile != "" && e.prints():
		return usageError("--depfile needs -o FILE or --module DIR, as the target of its rule")
	}
	return nil
}

func (e emission) mainFile(script string) (string, error) {
	if e.module != "" {
		return filepath.Join(e.module, "main.go"), nil
	}
	return outputPath(e.output, rt.Stem(script)+".go", script)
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
