// Package frontend turns a script in any of the languages into an IR program.
package frontend

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ezascii"
	"github.com/imagen2go/imagen2go/frontend/fotoscript"
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/imagen"
	"github.com/imagen2go/imagen2go/frontend/iml"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/sigl"
	"github.com/imagen2go/imagen2go/frontend/source"
)

type language struct {
	name      string
	extension string
	habits    habit.Language
	// compile may return a program with wrong parts, or nil, after logging errors.
	compile func(*source.File, *source.Loader, *source.Log) *ir.Program
}

var languages = []language{
	{"imagen", ".imagen", habit.Imagen, imagen.Compile},
	{"iml", ".iml", habit.IML, iml.Compile},
	{"ezascii", ".eza", habit.EZASCII, ezascii.Manual.Compile},
	{"ezac", "", habit.EZASCII, ezascii.Ezac.Compile},
	{"sigl", ".sigl", habit.SIGL, sigl.Compile},
	{"fotoscript", ".foto", habit.FotoScript, fotoscript.Compile},
}

// Language returns the name of the language that lang asks for or, if lang
// is empty, that the path's extension stands for.
func Language(path, lang string) (string, error) {
	l, err := pick(path, lang)
	return l.name, err
}

func pick(path, lang string) (language, error) {
	var names, extensions []string
	for _, l := range languages {
		if strings.EqualFold(lang, l.name) || lang == "" && l.extension != "" && strings.EqualFold(filepath.Ext(path), l.extension) {
			return l, nil
		}
		names = append(names, l.name)
		if l.extension != "" {
			extensions = append(extensions, l.extension)
		}
	}
	if lang != "" {
		return language{}, fmt.Errorf("unknown language %q: --lang takes %s", lang, strings.Join(names, ", "))
	}
	return language{}, fmt.Errorf("cannot tell the language of %q: use one of the extensions %s, or --lang",
		path, strings.Join(extensions, ", "))
}

// A Script is the outcome of reading and checking one.
type Script struct {
	Program     *ir.Program // nil if there are errors
	Diagnostics source.Diagnostics
	Files       []string // the script and then its includes, even those that are missing
}

// Load reads and checks a script.
func Load(path, lang string) Script {
	log := new(source.Log)
	loader := source.NewLoader(log)
	program := compile(path, lang, loader, log)
	if log.HasErrors() {
		program = nil
	}
	return Script{program, log.Diagnostics(), loader.Paths()}
}

// Compile is Load for those who need no list of files.
func Compile(path, lang string) (*ir.Program, source.Diagnostics) {
	script := Load(path, lang)
	return script.Program, script.Diagnostics
}

func compile(path, lang string, loader *source.Loader, log *source.Log) *ir.Program {
	l, err := pick(path, lang)
	if err != nil {
		log.Errorf(source.Span{}, "%v", err)
		return nil
	}
	file := loader.Main(path)
	if file == nil {
		return nil
	}
	program := l.compile(file, loader, log)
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
	reportDropped(program, l.habits, log)
	if !log.HasErrors() {
		mergeParams(program)
	}
	return program
}
