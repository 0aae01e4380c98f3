package frontend

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ezascii"
	"github.com/imagen2go/imagen2go/frontend/fotoscript"
	"github.com/imagen2go/imagen2go/frontend/imagen"
	"github.com/imagen2go/imagen2go/frontend/iml"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/sigl"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Language is one front end.
type Language struct {
	Name      string // as --lang takes it
	Extension string // empty for a dialect that has none of its own
	Lexemes   *scan.Syntax
	Library   library.Dialect
	// Versions has the other ways in which a file may see the library, by its lexemes.
	Versions map[*scan.Syntax]library.Dialect

	// Parse logs a script's syntax errors. With a nil loader it follows no include.
	Parse func(*source.File, *source.Loader, *source.Log) *syntax.Tree
	// Check takes any tree, and logs all the other errors.
	Check func(*syntax.Tree, *source.Log) Checked
}

// VersionOf returns the lexemes and the library that one of a tree's files has.
func (l *Language) VersionOf(tree *syntax.Tree, file *source.File) (*scan.Syntax, library.Dialect) {
	if dialect, ok := l.Versions[tree.Lexemes[file]]; ok {
		return tree.Lexemes[file], dialect
	}
	return l.Lexemes, l.Library
}

// Scan returns the tokens of a file by itself, under the version that it seems to have.
func (l *Language) Scan(file *source.File, log *source.Log) ([]scan.Token, *scan.Syntax) {
	lexemes := l.Lexemes
	if l.Versions != nil {
		lexemes, _ = l.VersionOf(l.Parse(file, nil, new(source.Log)), file)
	}
	return scan.Scan(file, lexemes, log), lexemes
}

// Checked is a script after its language's Check.
type Checked interface {
	Info() *symbols.Info
	// Lower may be called once. After errors it gives a program with wrong parts, or nil.
	Lower() *ir.Program
}

// checker hides the type that one language's Check returns.
func checker[C Checked](check func(*syntax.Tree, *source.Log) C) func(*syntax.Tree, *source.Log) Checked {
	return func(tree *syntax.Tree, log *source.Log) Checked { return check(tree, log) }
}

// Languages are all that the compiler takes.
var Languages = []*Language{
	{
		Name: "imagen", Extension: ".imagen", Lexemes: imagen.Lexemes, Library: imagen.Dialect, Parse: imagen.Parse, Check: checker(imagen.Check),
		Versions: map[*scan.Syntax]library.Dialect{imagen.Lexemes2: imagen.Dialect2},
	},
	{Name: "iml", Extension: ".iml", Lexemes: iml.Lexemes, Library: iml.Dialect, Parse: iml.Parse, Check: checker(iml.Check)},
	{Name: "ezascii", Extension: ".eza", Lexemes: ezascii.Lexemes, Library: ezascii.Library, Parse: ezascii.Parse, Check: checker(ezascii.Manual.Check)},
	{Name: "ezac", Lexemes: ezascii.Lexemes, Library: ezascii.Library, Parse: ezascii.Parse, Check: checker(ezascii.Ezac.Check)},
	{Name: "sigl", Extension: ".sigl", Lexemes: sigl.Lexemes, Library: sigl.Dialect, Parse: sigl.Parse, Check: checker(sigl.Check)},
	{Name: "fotoscript", Extension: ".foto", Lexemes: fotoscript.Lexemes, Library: fotoscript.Dialect, Parse: fotoscript.Parse, Check: checker(fotoscript.Check)},
}

// Universe returns the scope of the language's own names.
func (l *Language) Universe() *symbols.Scope {
	log := new(source.Log)
	return l.Check(l.Parse(source.NewFile("", nil), new(source.Loader), log), log).Info().Globals.Parent
}

// Pick returns the language that has a name or, if that is empty, the path's extension.
func Pick(path, name string) (*Language, error) {
	var names, extensions []string
	for _, l := range Languages {
		if strings.EqualFold(name, l.Name) || name == "" && l.Extension != "" && strings.EqualFold(filepath.Ext(path), l.Extension) {
			return l, nil
		}
		names = append(names, l.Name)
		if l.Extension != "" {
			extensions = append(extensions, l.Extension)
		}
	}
	if name != "" {
		return nil, fmt.Errorf("unknown language %q: --lang takes %s", name, strings.Join(names, ", "))
	}
	return nil, fmt.Errorf("cannot tell the language of %q: use one of the extensions %s, or --lang",
		path, strings.Join(extensions, ", "))
}
