// Package frontend takes a script in any of the languages through Parse, Check and Lower.
package frontend

import (
	"path/filepath"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

// A Script is the outcome of reading and checking one.
type Script struct {
	Info        *symbols.Info // with the tree; nil only if the script could not be read
	Program     *ir.Program   // nil if there are errors
	Diagnostics source.Diagnostics
	Files       []string // the script and then its includes, even those that are missing
}

// Load reads and checks a script, in the language that Pick gives.
func Load(path, lang string) Script {
	l, err := Pick(path, lang)
	if err != nil {
		return Script{Diagnostics: source.Diagnostics{{Severity: source.Error, Message: err.Error()}}}
	}
	return l.Load(path, nil)
}

// Compile is Load for those who need only the program.
func Compile(path, lang string) (*ir.Program, source.Diagnostics) {
	script := Load(path, lang)
	return script.Program, script.Diagnostics
}

// Load reads and checks a script. The files in the overlay are not read from disk.
func (l *Language) Load(path string, overlay source.Overlay) (script Script) {
	log := new(source.Log)
	loader := source.NewLoader(log)
	loader.Overlay = overlay
	if file := loader.Main(path); file != nil {
		checked := l.Check(l.Parse(file, loader, log), log)
		script.Info, script.Program = checked.Info(), l.finish(checked.Lower(), path, log)
	}
	script.Diagnostics, script.Files = log.Diagnostics(), loader.Paths()
	return script
}

// finish makes the checks that are alike in every language, since they look at the IR.
// It returns nil if there have been errors.
func (l *Language) finish(program *ir.Program, path string, log *source.Log) *ir.Program {
	if program == nil {
		return nil
	}
	program.Name = filepath.Base(path)
	for _, f := range program.AllFuncs() {
		for _, body := range ir.Bodies(f.Body) {
			ir.Prune(body)
		}
	}
	reportFaults(program, log)
	reportDropped(program, l.Lexemes.Language, log)
	if log.HasErrors() {
		return nil
	}
	mergeParams(program)
	addSetups(program)
	return program
}
