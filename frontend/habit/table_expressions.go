package habit

const (
	picture  = `[\w./\\~:-]*\w\.(?i:png|jpe?g|gif|webp|bmp|tiff?)\b`
	noQuotes = "a path needs quotes"
)

var (
	printing = fix{
		Imagen | SIGL: "write $Print(a, b);", IML: "write print a, b;", EZASCII: "write print(a, b), or value -> out", FotoScript: "write print a b",
	}
	anyCall = fix{cLike: "a routine is called by its name alone, as in $Length(s)", FotoScript: "a routine is called by its name alone, as in (length s)"}
	lists   = fix{
		Imagen1:    `#version "2.0" has lists, as in int a[] = {1, 2}; for a string's characters, use Substring`,
		IML:        "write var a : integer[] = {1, 2};",
		EZASCII:    "for a table of numbers, use a canvas from blank",
		SIGL:       "assign the elements, as in a[0] = 1; a[1] = 2;",
		FotoScript: "the only list is fotos, which foreach visits",
	}
	and = fix{cLike: "write «&&»", FotoScript: "put one if inside another"}
	or  = fix{cLike: "write «||»", FotoScript: "use else if"}
	not = fix{Imagen | IML | SIGL: "write «!»", EZASCII: "write «~»", FotoScript: "use the opposite comparison, or else"}

	equal  = fix{all &^ EZASCII: "write «==»", EZASCII: "write «=»"}
	differ = fix{all &^ EZASCII: "write «!=»", EZASCII: "write «~=»"}
	power  = fix{noReal: "multiply, as in x * x", Imagen2 | IML | SIGL: "write $Pow(x, y)", FotoScript: "write (pow x y)"}
)

var calls = []form{
	{`^(?<word>console\.\w+|System\.out\.print\w*|fmt\.Print\w*|sys\.stdout\.write|(?:std::)?cout)\b(?: <<.*| PARENS)?`, hasNo, printing, Mistake},
	{`^(?<word>printf|println|echo|puts)\b(?: PARENS| [\w"'].*)`, hasNo, printing, Mistake},
	{`^(?<word>[Pp]rint)\b(?<then> [\w"'])`, `"$at" needs parentheses`, printing.without(IML | FotoScript), Mistake},
	{`(?<word>f)(?:"[^"]*"|'[^']*')`, "$L has no f-strings", joined, Mistake},
	{`(?<word>new)\b NAME`, hasNo, fix{
		Imagen | SIGL: "an image comes from $Load(path) or $Create(w, h)", IML: "an image comes from image::open(path) or image::create(w, h)",
		EZASCII: "a canvas comes from load or blank",
	}, Mistake},

	{`^(?:open|new)\b (?<at>[\w.~:-]*[/\\][^\s"*}]*|` + picture + `)[^\s}]*`, noQuotes, fix{FotoScript: `write «"$at"»`}, Mistake},
	{`^save\b [a-z]\w*[\t\x20]+(?<at>[./~][\w./~-]*/[\w.-]*|` + picture + `)`, noQuotes, fix{FotoScript: `write «"$at"»`}, Mistake},
	{`^save\b [a-z]\w*[\t\x20]+(?<at>[a-z][\w-]*/[a-z][\w/-]*)END`, noQuotes, fix{FotoScript: `write «"$at"»`}, Symptom},
	{`(?<at>[\w./~-]*\w/)(?: \}| \d*END)`, noQuotes, fix{FotoScript: `write «"$at"»`}, Mistake},
	{`(?<at>` + picture + `)`, noQuotes, fix{all: `write «"$at"»`}, Mistake},

	{`(?<word>Math|math|np|numpy|std|cv2|random|os\.path)(?:\.|::)(?<f>NAME)(?: PARENS)?`, hasNo, fix{all: "$call"}, Mistake},
	{`(?<x>NAME)(?<at>\.)(?<f>NAME) PARENS`, "$L has no methods", fix{all &^ IML: "$call"}, Mistake},
	{`(?<x>NAME)(?<at>\.)(?<f>length)\b`, `there is no field "$f"`, fix{FotoScript: "$call"}, Mistake},
	{`(?<x>NAME)(?<at>\.(?<f>[wh])(?:idth|eight))\b`, "$L has no fields", fix{EZASCII: "for a canvas, write $x$$$f"}, Mistake},
	{`(?<x>NAME)(?<at>\.)(?<f>NAME)`, "$L has no fields", fix{Imagen | EZASCII | SIGL: "$call"}, Mistake},
	{`(?<at>\.)(?<f>NAME) PARENS`, "$L has no methods", fix{cLike &^ IML: "$call"}, Detail},
	{`^(?<f>[a-z]\w*)(?<at>\((?:[^(),]|PARENS)*,.*\))`, "a command takes no parentheses or commas", fix{FotoScript: "write $f a b"}, Mistake},
	{`(?<f>[a-z]\w*)(?<at>PARENS)`, "a call is written inside its parentheses", fix{FotoScript: "$call"}, Symptom},
	{`\( (?<at>int|float|double|char|long|integer|real) \)(?<then> [\w(])`, "$L has no casts", fix{
		noReal: "every number is an integer", IML: "a number converts when it is assigned, passed or returned",
		Imagen2:           "a number converts when it is assigned, passed or returned; to divide two integers as reals, write 1.0 * a / b",
		SIGL | FotoScript: "floor and round give a whole number",
	}, Mistake},
	{`(?<at>int|string)\(`, "$L has no casts", fix{Imagen: "StringToInt and IntToString convert"}, Mistake},
}

var operators = []form{
	{`(?<word>and)\b(?<then> [\w("'!~-])`, hasNo, and, Mistake},
	{`(?<word>or)\b(?<then> [\w("'!~-])`, hasNo, or, Mistake},
	{`(?<word>is not)\b(?<then> [\w"'])`, hasNo, differ, Mistake},
	{`(?<word>is)\b(?<then> [\w"'])`, hasNo, equal, Mistake},
	{`(?<word>(?:not\b )?in)\b(?<then> [\w"'\[])`, hasNo, fix{all: "$Find looks for one string in another"}, Mistake},
	{`(?<word>not)\b(?<then> [\w(])`, hasNo, not, Mistake},
	{`\.\d+`, "$L has no real numbers", fix{noReal: "scale by integers, as in x * 3 / 2"}.orNewer(), Mistake},
	{`\.\d+`, "a real needs a digit before its point", fix{Imagen2: "write «0$at»"}, Mistake},
	{`===`, hasNo, equal, Mistake},
	{`!==|<>`, hasNo, differ, Mistake},
	{`\*\*=?`, hasNo, power, Mistake},

	{`(?<x>PLACE) (?<at>(?<op>\+)\+|(?<op>-)-)(?<then> (?:[^\w\s(.+-]|[-+]\s|$))`, hasNo, step.orNewer(), Mistake},
	{`^(?<at>(?<op>-)-)(?<x>PLACE)`, hasNo, step.orNewer(), Mistake},
	{`(?<at>(?<op>\+)\+)(?<x>PLACE)`, hasNo, step.orNewer(), Mistake},
	{`(?<x>PLACE) (?<at>(?<op>[-+*/%&|^]|<<|>>)=)`, hasNo, fix{
		Imagen | IML | SIGL: "write $x = $x $op ...", EZASCII: "write $x <- $x $op ...", FotoScript: "write set $x $x $op ...",
	}.orNewer(), Mistake},
	{`(?<at>\?)[^:;]*:?`, `$L has no "?:"`, fix{all &^ SIGL: "use if and else"}.orNewer(), Mistake},
	{`(?:=|<-|return\b)[^;{}|]*[\w"')\]] \b(?<at>if)\b [^(\s][^;{]*\belse\b`, `"if" cannot stand in a value`, fix{
		cLike &^ (SIGL | Imagen2): "use an if statement", SIGL | Imagen2: "write test ? a : b",
	}, Mistake},
	{`[\w)]+ (?<at>//) [\w(][\w()\x20+*/-]*; $`, `"//" starts a comment`, fix{Imagen | IML: "/ divides integers", SIGL: `\ divides integers`}, Symptom},

	{`(?:[=(,]|<-|return) (?<at>\[)[^;]*\]`, "$L has no lists", lists.without(SIGL | IML), Detail},
	{`(?:[=(,:]|return) (?<at>\[(?<x>[^;]*)\])`, "a list is written in braces", fix{Imagen2: "write «{$x}»"}, Detail},
	{`(?:[=(,]|return) (?<at>\[[^;]*\])|(?:=|return) (?<at>\{[^;]*\})`, "an array cannot be written out", fix{SIGL: lists.in(SIGL)}, Mistake},
	{`(?<at>\[)[^;]*\]`, "$L has no arrays", fix{Imagen1: lists.in(Imagen1), FotoScript: lists.in(FotoScript)}, Detail},
	{`= (?<at>\{)[^;]*\}`, "$L has no lists", fix{Imagen1: lists.in(Imagen1)}, Detail},
	{`[=(,] (?:(?<at>\[)[^;]*\]|(?<at>\{)[^;]*\})`, "a list is written out only where it is declared, and in braces", fix{IML: lists.in(IML)}, Symptom},

	{`&&`, hasNo, and.without(cLike), Mistake},
	{`\|\|`, hasNo, or.without(cLike), Mistake},
	{`(?<at>!)(?<then>[^=])`, hasNo, not.without(cLike), Mistake},
	{`%`, hasNo, fix{FotoScript: "a remainder is a - b * (floor a / b)"}, Mistake},
	{`(?<at>&)(?<then>[^&])`, hasNo, fix{Imagen | SIGL: `for "and", write «&&»`, FotoScript: and.in(FotoScript)}.orNewer(), Mistake},
	{`(?<at>\|)(?<then>[^|])`, hasNo, fix{Imagen | SIGL: `for "or", write «||»`, FotoScript: or.in(FotoScript)}.orNewer(), Mistake},
	{`\^`, hasNo, power.without(IML).orNewer(), Mistake},
	{`~`, hasNo, fix{Imagen1: "write -1 - x" + Newer}, Mistake},
	{`<<|>>`, hasNo, fix{all &^ IML: "multiply or divide by a power of two; $RGB, $Red, $Green and $Blue pack and unpack a colour"}.orNewer(), Mistake},
	{`(?<at>=)(?<then>[^=])`, hasNo, fix{FotoScript: "to compare, write ==; to give a variable a value, write set x 1"}, Detail},
	{`,`, hasNo, fix{FotoScript: "arguments are separated by spaces; " + capitals}, Detail},
	{`;`, hasNo, fix{FotoScript: "a statement ends with its line"}, Detail},
}
