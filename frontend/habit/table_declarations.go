package habit

import (
	"regexp"
	"strings"
	"sync"
)

const typeWords = "int|integer|unsigned|long|short|byte|size_t|u?int(?:8|16|32|64)(?:_t)?|" +
	"float|double|real|number|bool|boolean|char|string|String|str|void|image|Image|pixel"

var isType = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(shorthands.Replace("^TYPE$")) })

// Type returns the nearest thing that Imagen or IML has to another language's
// type, or "" if the text names none.
func (l Language) Type(text string) string {
	var nearest fix
	switch word := strings.ToLower(strings.TrimRight(text, "[]* \t")); {
	case word == "string" || word == "str" || strings.HasSuffix(word, "char"):
		nearest = fix{Imagen | IML: "string"}
	case word == "float" || word == "real" || word == "number" || strings.HasSuffix(word, "double"):
		nearest = fix{Imagen1: "int", Imagen2 | IML: "real"}
	case word == "void":
		nearest = fix{Imagen: "void", IML: "null"}
	case word == "image":
		nearest = fix{Imagen1: "int", Imagen2 | IML: word}
	case word == "pixel":
		nearest = fix{Imagen: "int", IML: word}
	case isType().MatchString(text):
		nearest = fix{Imagen: "int", IML: "integer"}
	}
	return nearest.in(l)
}

const (
	noFunctions  = "write the statements where they are needed"
	imagenTypes  = "the types are int and string; a truth value or an image is held in an int"
	newerTypes   = `; #version "2.0" adds real, image and lists`
	imagen2Types = "the types are int, real, string and image; a truth value or a colour is an int"
	heading      = ` (?:PARENS)?(?: (?:->|:) NAME)?(?: :)?`
	value        = `(?: \[\w*\])?(?: : NAME)?(?: =)?`
)

var (
	function = fix{
		Imagen:         "write int $f(int a, string b) { ... }, with void in front if it returns nothing",
		IML:            "write function $f(a : integer, b : real) : integer { ... }",
		EZASCII | SIGL: "write fun $f(a, b) { ... }",
		FotoScript:     noFunctions,
	}
	mainFunction = fix{
		Imagen: "write void main() { ... }", IML: "write main() { ... }", EZASCII: "write fun main() { ... }",
		SIGL | FotoScript: "write its statements at the top level",
	}
	variable = fix{
		Imagen:     `write int $x = 1; or string $x = "text";`,
		IML:        "write var $x : integer = 1; with the type that it needs",
		EZASCII:    "assigning makes a variable: write $x <- ...",
		SIGL:       "assigning makes a variable: write $x = ...;",
		FotoScript: "write set $x ...",
	}
)

var declarations = []form{
	{`^(?:const|let|var)\b [^=]*= (?<at>require) \(.*`, hasNo, include, Mistake},
	{`^(?<word>import|require|using|package|include)\b [\w"'{*(<].*`, hasNo, include, Mistake},
	{`^(?<word>from)\b [\w.]+ import\b.*`, `$L has no "import"`, include, Mistake},
	{`^(?<word>class|struct|enum|typedef|interface)\b (?:NAME|\{).*`, hasNo, fix{all: "use a variable for each part"}, Whole},
	{`^(?<word>global|nonlocal)\b NAME.*`, hasNo, fix{all: "remove it"}, Mistake},
	{`^(?<at>if __name__) ==.*`, `$L has no "__name__"`, fix{
		Imagen | IML | EZASCII: "remove it: main runs by itself", SIGL | FotoScript: "write its statements at the top level",
	}, Mistake},

	{`^(?<word>function|def|func|fn|fun)\b main\b` + heading, hasNo, mainFunction, Mistake},
	{`^(?<word>function|def|func|fn|fun|sub|procedure)\b (?<f>NAME)` + heading, hasNo, function, Mistake},
	{`^(?:(?:const|let|var)\b )?(?<f>NAME) (?:=|<-) (?:(?<at>function|lambda)\b(?: PARENS|[^:]*:)?|(?:PARENS|NAME) (?<at>=>))`, hasNo, function, Mistake},
	{`^(?<at>TYPE) main PARENS`, `"main" is not declared with a type`, mainFunction.without(Imagen), Mistake},
	{`^(?:int|void) main \((?<at>int argc[^)]*)\)`, `"main" takes no arguments`, fix{
		Imagen: "declare a parameter at global scope, as in: default int size = 800;",
	}, Mistake},
	{`^(?<word>(?<type>TYPE)) (?<f>NAME) PARENS`, `unknown type "$at"`, fix{
		Imagen1: "write «$type» $f(...); " + imagenTypes + newerTypes, Imagen2: "write «$type» $f(...); " + imagen2Types,
	}, Mistake},
	{`^(?:int|string|void) (?<at>\[\]) NAME`, "$L has no arrays", fix{Imagen1: lists.in(Imagen1)}, Whole},
	{`^(?<at>(?<type>TYPE)) (?<f>NAME) PARENS`, "a function does not start with its type", fix{
		IML: "write function $f(...) : $type", EZASCII | SIGL: "write fun $f(a, b) { ... }, without types", FotoScript: noFunctions,
	}, Mistake},
	{`^(?:NAME )?NAME \( (?<at>void) \)`, "a function without parameters has empty parentheses", fix{cLike: "write ()"}, Mistake},
	{`^function\b NAME \( (?<at>NAME) [,)]`, "a parameter needs a type", fix{IML: "write $at : integer, or another type"}, Mistake},
	{`^(?:int|string|void)\b NAME \( (?<at>NAME) [,)]`, "a parameter needs a type", fix{Imagen: "write int $at or string $at"}, Mistake},
	{`^[Ff]un\b NAME \( (?:(?<at>TYPE) (?<x>NAME)|(?<x>NAME) (?<at>: NAME))[^)]*`, "a parameter has no type", fix{EZASCII | SIGL: "write just $x"}, Mistake},

	{`^(?<word>var|let|const|auto|local|static|final|val)\b (?:(?:const\b )?TYPE )?(?<x>NAME)` + value, hasNo, variable, Mistake},
	{`^var\b (?<at>(?<x>NAME)) [=;]`, "a variable needs a type", fix{IML: variable.in(IML)}, Mistake},
	{`^(?<word>(?<type>TYPE)) (?<x>NAME)` + value + `(?: \d+\.\d*f?)?`, `unknown type "$at"`, fix{
		Imagen1: "write «$type» $x; " + imagenTypes + newerTypes, Imagen2: "write «$type» $x; " + imagen2Types,
	}, Mistake},
	{`^(?<at>(?<type>TYPE)) (?<x>NAME)` + value, "a declaration does not start with its type", fix{IML: "write var $x : $type;"}, Mistake},
	{`^(?<word>TYPE) (?<x>NAME)` + value, "a variable is not declared with a type", variable.without(Imagen | IML), Mistake},

	{`^(?<x>NAME) (?<at>:=)`, hasNo, fix{Imagen | IML | SIGL: "write $x = ...;", EZASCII: "write $x <- ...", FotoScript: "write set $x ..."}, Mistake},
	{`^(?:set\b )?(?<x>[a-z][\w.]*) (?<at>=)(?<then>[^=])`, hasNo, fix{FotoScript: "write set $x ..."}, Mistake},
	{`^param\b (?<x>NAME) (?<at>=)`, hasNo, fix{FotoScript: "write param $x ..."}, Mistake},
	{`^(?:set|param)\b (?<at>[A-Z]+)\b [^a-zA-Z\s]`, `capitals are comments, so "$at" is no name`, fix{FotoScript: "write the name in small letters"}, Mistake},
}
