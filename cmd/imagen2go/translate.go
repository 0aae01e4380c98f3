package main

import (
	"errors"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/codegen/gobuild"
	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

const errNoScript = usageError("no script given")

// A translation holds the flags of the commands that read a script.
type translation struct {
	codegen.Options
	lang    string
	explain bool
	formats gobuild.Formats
	embed   []string
	depfile string
}

// scriptFlags declares the flags of every command that reads a script.
func scriptFlags(flags *pflag.FlagSet) *translation {
	how := new(translation)
	langFlag(flags, &how.lang)
	flags.BoolVar(&how.NoOpt, "no-opt", false, "translate every loop as it is written")
	flags.BoolVar(&how.explain, "explain", false, "say on standard error what became of each loop")
	return how
}

func langFlag(flags *pflag.FlagSet, lang *string) {
	flags.StringVar(lang, "lang", "", "read the script as `LANGUAGE`, whatever its extension")
}

// programFlags declares the flags of the commands that make a program of it.
func programFlags(flags *pflag.FlagSet) *translation {
	how := scriptFlags(flags)
	flags.BoolVar(&how.Serve, "serve", false, "make a web server of the script")
	pathFlag(flags, "embed", "put the file or folder at `PATH` inside the program; may be repeated", func(path string) {
		how.embed = append(how.embed, path)
	})
	return how
}

// buildFlags declares the flags of the commands that make an executable.
func buildFlags(flags *pflag.FlagSet) *translation {
	how := programFlags(flags)
	how.Lines = true
	flags.Func("formats", "link only the image formats in `LIST`, such as jpeg,png (default: all)", func(list string) error {
		formats, err := gobuild.ParseFormats(list)
		how.formats = append(how.formats, formats...)
		return err
	})
	return how
}

func depfileFlag(flags *pflag.FlagSet, how *translation) {
	pathFlag(flags, "depfile", "list the includes and embedded files in `FILE`, for Make", func(path string) { how.depfile = path })
}

// pathFlag refuses an empty path, which is what an unset variable leaves behind.
func pathFlag(flags *pflag.FlagSet, name, usage string, set func(string)) {
	flags.Func(name, usage, func(path string) error {
		if path == "" {
			return errors.New("the path is empty")
		}
		set(path)
		return nil
	})
}

// checkScripts finds the mistakes of usage, before any file is read.
func (how *translation) checkScripts(scripts []string) error {
	if len(scripts) == 0 {
		return errNoScript
	}
	for _, script := range scripts {
		lang, err := frontend.Pick(script, how.lang)
		if err != nil {
			return usageError(err.Error())
		}
		if how.Serve && lang.Name == "fotoscript" {
			return usageError("a FotoScript script cannot be served: it edits folders of photos, and a server writes no files")
		}
	}
	return nil
}

// script returns the one script that args must name.
func (how *translation) script(args []string) (string, error) {
	if err := atMost(1, args); err != nil {
		return "", err
	}
	if err := how.checkScripts(args); err != nil {
		return "", err
	}
	return args[0], nil
}

// A product is a translated script.
type product struct {
	code     codegen.Source
	embedded gobuild.Embedding
	inputs   []string // the script, its includes, and the embedded files and folders
}

// translate shows a script's diagnostics, and returns its Go if it has no
// errors. The outputs are the paths that the command is going to write.
func (c console) translate(script string, how *translation, outputs ...string) (p product, err error) {
	loaded := frontend.Load(script, how.lang)
	diagnostics := loaded.Diagnostics
	if loaded.Program != nil {
		diagnostics = append(diagnostics, how.misfits(loaded.Program)...)
	}
	diagnostics.Render(c.stderr, c.colour)
	if diagnostics.HasErrors() {
		return p, exitStatus(statusFault)
	}
	assets, err := gobuild.FindAssets(how.embed, append(outputs, how.depfile))
	if err != nil {
		return p, err
	}
	if p.embedded, err = assets.Read(how.Options); err != nil {
		return p, err
	}
	p.inputs = slices.Concat(loaded.Files, assets.Files, assets.Folders)
	p.code, err = c.generate(loaded.Program, how)
	return p, err
}

func (c console) generate(program *ir.Program, how *translation) (codegen.Source, error) {
	output, err := codegen.Generate(program, how.Options)
	if err != nil {
		return codegen.Source{}, bugError{err}
	}
	if how.explain {
		io.WriteString(c.stderr, output.Explanation)
	}
	return output.Source, nil
}

// depfilePlan is empty without --depfile.
func (how *translation) depfilePlan(p product, outputs, byproducts []string) (gobuild.Plan, error) {
	if how.depfile == "" {
		return nil, nil
	}
	return gobuild.DepfilePlan(how.depfile, outputs, byproducts, p.inputs)
}
