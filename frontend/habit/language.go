// Package habit knows what programmers bring from C, JavaScript and Python,
// and what each of the five languages has in its place.
//
// It is asked only about text that is already an error. A word in its tables
// therefore stays free for a script to use as a name.
package habit

import (
	"cmp"
	"os"
	"strings"
	"unicode"

	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A Language is one of the five, with a version if it has them, or, in a table, a set of them.
type Language uint8

const (
	Imagen1 Language = 1 << iota
	Imagen2
	IML
	EZASCII
	SIGL
	FotoScript

	Imagen = Imagen1 | Imagen2
	all    = Imagen | IML | EZASCII | SIGL | FotoScript
	cLike  = all &^ FotoScript // has functions, calls in parentheses and C's comments
	noReal = Imagen1 | EZASCII
)

var languageNames = map[Language]string{Imagen1: "Imagen", Imagen2: "Imagen", IML: "IML", EZASCII: "EZ-ASCII", SIGL: "SIGL", FotoScript: "FotoScript"}

// A fix says what to write, in each language that lacks some form. No language
// is in two of its keys. Its texts are templates: see expand. Where the mistake
// is put right by writing a part of the text in its place, that part is «marked».
type fix map[Language]string

func (f fix) in(l Language) string {
	for set, text := range f {
		if set&l != 0 {
			return text
		}
	}
	return ""
}

// without returns the fix for all but some languages.
func (f fix) without(some Language) fix {
	rest := fix{}
	for set, text := range f {
		if set &^= some; set != 0 {
			rest[set] = text
		}
	}
	return rest
}

// Newer ends the hint about a form that Imagen 1.0 lacks, and 2.0 has.
const Newer = `; or start the file with #version "2.0", which has it`

// orNewer returns the fix for such a form.
func (f fix) orNewer() fix {
	rest := f.without(Imagen)
	rest[Imagen1] = f.in(Imagen1) + Newer
	return rest
}

// expand fills in a template. $L is the language, $Print is that routine in the
// language's spelling, and $x is the part of that name, or else a plain x.
func (l Language) expand(template string, parts map[string]string) string {
	return os.Expand(template, func(name string) string {
		if name == "L" {
			return languageNames[l]
		}
		if e, ok := library.Lookup(name); ok && unicode.IsUpper(rune(name[0])) {
			return l.dialect().Spell(e)
		}
		return cmp.Or(parts[name], name)
	})
}

// advise fills in a fix's template. If that has a marked part, it returns the edit too.
func (l Language) advise(template string, parts map[string]string, mistake source.Span) (hint string, edit *source.Edit) {
	before, rest, marked := strings.Cut(template, "«")
	replacement, after, _ := strings.Cut(rest, "»")
	if marked {
		edit = &source.Edit{Span: mistake, Text: l.expand(replacement, parts)}
	}
	return l.expand(before+replacement+after, parts), edit
}

// dialect is as much of the language's view of the library as a hint needs.
func (l Language) dialect() library.Dialect {
	switch l {
	case Imagen1, Imagen2:
		return library.Dialect{Spelling: library.UpperCamel, Reals: l == Imagen2, Lists: l == Imagen2}
	case FotoScript:
		return library.Dialect{Spelling: library.LowerCase, Reals: true, Commands: true}
	}
	return library.Dialect{Spelling: library.LowerCamel, Reals: l&noReal == 0, Lists: l&(IML|SIGL) != 0}
}

var chain = fix{cLike: "write a $op b && b $op c", FotoScript: "put one if inside another"}

// ChainHint says what to write for a < b < c.
func (l Language) ChainHint(op string) string {
	return l.expand(chain.in(l), map[string]string{"op": op})
}

var step = fix{Imagen | IML | SIGL: "write $x = $x $op 1", EZASCII: "write $x <- $x $op 1", FotoScript: "write set $x $x $op 1"}

// StepHint says what to write for ++x or --x.
func (l Language) StepHint(x, op string) string {
	return l.expand(step.in(l), map[string]string{"x": x, "op": op})
}

var assign = fix{cLike &^ EZASCII: `"==" compares; to assign, write "="`, EZASCII: `"=" compares; to assign, write "<-"`}

// AssignHint says what to write for a test of equality that stands as a statement.
func (l Language) AssignHint() string { return assign.in(l) }

var keep = fix{Imagen | IML | SIGL: "$x = $value;", EZASCII: "$x <- $value", FotoScript: "set $x $value"}

// Assignment returns the statement that gives x a value.
func (l Language) Assignment(x, value string) string {
	return l.expand(keep.in(l), map[string]string{"x": x, "value": value})
}
