package habit

// In every table, the first form that matches is the one reported.

const (
	hasNo     = `$L has no "$at"`
	capitals  = "a comment is written in CAPITALS, and can have punctuation only on a line of its own"
	quoted    = "(?:[^`]|\\n)*"
	noImports = "remove it: the library's routines are always there"
)

var (
	comment = fix{cLike: "a comment starts with //", FotoScript: capitals}
	include = fix{
		Imagen:                  `the library's routines are always there; for a file of your own, write #include "shapes.imagen"`,
		EZASCII:                 `the library's routines are always there; for a file of your own, write include "shapes.eza"`,
		IML | SIGL | FotoScript: "a script is one file, and the library's routines are always there",
	}
	joined = fix{
		Imagen1 | IML | EZASCII: `use double quotes, and join the parts, as in "n = " + $IntToString(n)`,
		SIGL:                    `use double quotes; print takes several values, as in print("n = ", n)`,
		Imagen2 | FotoScript:    `use double quotes, and join the parts, as in "n = " + n`,
	}
)

// lexemes would derail the scanner, so it looks for them itself.
var lexemes = []form{
	{`(?<at>#(?:[[:xdigit:]]{8}|[[:xdigit:]]{6}|[[:xdigit:]]{3}))\b`, "a colour needs quotes", fix{
		all &^ SIGL: `write «"$at"»`, SIGL: "write color(red, green, blue); with parts from 0 to 1",
	}, Mistake},
	{`(?<at># include) <.*`, "$L has no system headers", fix{all: noImports}, Comment},
	{`(?<at>#include) ".*`, hasNo, include, Comment},
	{`(?<at>#define)\b (?<then>(?<x>NAME))`, hasNo, fix{
		Imagen: "use a global, as in int $x = 1;", IML: "use a global, as in var $x : integer = 1;",
		EZASCII: "use a variable, as in $x <- 1", SIGL: "use a variable, as in $x = 1;", FotoScript: "use set, and a name in small letters",
	}, Mistake},
	{`(?<at>#(?:pragma|ifn?def|if|else|endif|undef|version))\b.*`, hasNo, fix{all: "remove the line"}, Comment},
	{`(?<at>#).*(?:\n #(?:[\t\x20].*)?$)*`, `"#" does not start a comment`, comment, Comment},
	{`(?<at>//).*(?:\n //.*)*`, `"//" does not start a comment`, fix{FotoScript: capitals}, Comment},
	{`(?<at>/\*)(?:(?s:.*?)\*/|.*)`, `"/*" does not start a comment`, fix{FotoScript: capitals}, Comment},
	{`(?<at>"""|''')(?s:.*?)(?:"""|''')`, "$L has no triple quotes", fix{Imagen | EZASCII | SIGL: "a comment is written as /* ... */"}, Comment},
	{`(?<at>""")$(?s:.*?)"""`, "$L has no triple quotes", fix{IML: "a comment is written as /* ... */", FotoScript: capitals}, Comment},
	{"`" + quoted + `\$\{` + quoted + "`", "$L has no template strings", joined, String},
	{"`" + quoted + "`", "a string needs double quotes", fix{all: `write "..."`}, String},
}
