package habit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt/option"
)

const zeroIsTrue = "use a number and compare it, as in done == 1"

var pi = fix{EZASCII: "$L has no real numbers", Imagen1: "$L has no real numbers" + Newer, all &^ noReal: "write «3.141592653589793»"}

// words are the names that other languages predeclare.
var words = []struct {
	names string
	fix   fix
}{
	{"true True TRUE", fix{Imagen | IML: "write «1»", EZASCII | SIGL: "write «true»", FotoScript: zeroIsTrue}},
	{"false False FALSE", fix{Imagen | IML: "write «0»", EZASCII | SIGL: "write «false»", FotoScript: zeroIsTrue}},
	{"None null NULL nil nullptr undefined", fix{
		Imagen: `0 stands for no image, and "" for no text`, IML: "«null» stands for no image", EZASCII | SIGL | FotoScript: `use 0 or ""`,
	}},
	{"PI pi M_PI", pi},
	{"console printf println puts echo alert cout", printing},
	{"pass", empty}, {"and", and}, {"or", or}, {"not", not}, {"elif elsif elseif", elseIf}, {"range", count},
	{"break continue", fix{EZASCII: "a loop ends by its test, or by return", FotoScript: "put the rest of the block inside an if"}},
	{"int float parseInt parseFloat Number", fix{
		noReal: "$StringToInt reads a number from a string", Imagen2: "$Floor gives a whole number, and $StringToInt reads one from a string",
		IML | SIGL | FotoScript: "floor gives a whole number, and $StringToInt reads one from a string",
	}},
	{"argv argc sys process input prompt scanf", fix{
		Imagen: "take a value from the command line, as in default int size = 800;", IML | SIGL: "take a value from the command line, as in size = param(800);",
		EZASCII: "take a value from the command line, as in size <- param(80)", FotoScript: "take a value from the command line, as in param size 800",
	}},
}

// synonyms are other languages' names for the library's routines.
var synonyms = map[string]string{
	"len": "Length", "strlen": "Length", "size": "Length",
	"str": "IntToString", "String": "IntToString", "toString": "IntToString", "itoa": "IntToString", "atoi": "StringToInt",
	"toUpperCase": "Upper", "toupper": "Upper", "toLowerCase": "Lower", "tolower": "Lower",
	"substr": "Substring", "slice": "Substring", "charAt": "Substring", "indexOf": "Find", "strstr": "Find",
	"fabs": "Abs", "rand": "Random", "randint": "Random", "srand": "Seed", "exit": "Fail", "abort": "Fail",
	"sprintf": "Format", "glob": "Files", "dirname": "Folder",
	"push": "Append", "push_back": "Append", "sorted": "Sort", "qsort": "Sort", "sizeof": "Length",
	"imread": "Load", "imwrite": "Save", "exists": "FileExists",
}

// Explain rewords the complaint about an unknown name, if another language has that name.
func (l Language) Explain(d *source.Diagnostic, name string) {
	if m := l.Grammar(Start{Span: d.Span, Name: true}); m != nil && m.At.Start == d.Span.Start {
		m.reword(d)
		return
	}
	template := ""
	if own := synonyms[name]; own != "" && name != "size" {
		template = l.call(name, "")
		if routine := l.expand("$"+own, nil); strings.HasPrefix(template, "write ") {
			template = strings.Replace(template, routine, "«"+routine+"»", 1)
		}
	}
	for _, w := range words {
		if slices.Contains(strings.Fields(w.names), name) {
			template = w.fix.in(l)
		}
	}
	if template != "" {
		hint, edit := l.advise(template, nil, d.Span)
		d.Message = l.expand(hasNo, map[string]string{"at": name})
		if d.Hintf("%s", hint); edit != nil {
			d.Replace(name, edit.Text)
		}
	} else if _, err := option.ParseColor(name); err == nil && d.Hint == "" && l != SIGL {
		d.Hintf("a colour's name needs quotes: write %q", name).Replace(name, strconv.Quote(name))
	} else {
		l.suggestByJob(d, name)
	}
}

// Lacks says why the language does not offer a routine.
func (l Language) Lacks(e *library.Entry) string {
	what := "real numbers"
	if e.NeedsLists() {
		what = "lists"
	}
	if l == Imagen1 {
		return e.Name + " works on " + what + `, which Imagen has from 2.0 on: start the file with #version "2.0"`
	}
	return l.expand(e.Name+" works on "+what+", which $L does not have", nil)
}

// MemberHint says what to write for a field or a method that is a routine here, or returns "".
func (l Language) MemberHint(owner, name string) string { return l.call(name, owner) }

// call says how to use the routine that another language calls name, or returns
// "". The first argument is given if it stood before a dot.
func (l Language) call(name, first string) string {
	if own := synonyms[name]; own != "" {
		name = own
	}
	e, ok := library.Lookup(name)
	d := l.dialect()
	switch {
	case strings.EqualFold(name, "pi"):
		hint, _ := l.advise(pi.in(l), nil, source.Span{})
		return hint
	case !ok:
		return ""
	case d.Find(d.Spell(e)) == nil:
		return l.Lacks(e)
	}
	var args []string
	for _, p := range e.Params {
		if p.Default == nil {
			args = append(args, p.Name)
		}
	}
	if first != "" && len(args) > 0 {
		args[0] = first
	}
	if !d.Commands {
		return fmt.Sprintf("write %s(%s)", d.Spell(e), strings.Join(args, ", "))
	}
	if e.IsMethod() && (first == "" || first == "foto") {
		args = args[1:]
	}
	command := strings.Join(slices.Insert(args, 0, d.Spell(e)), " ")
	if e.Result == nil || e.IsMethod() && e.Result == library.Image {
		return "write " + command
	}
	return "write (" + command + ")"
}
