package habit

const (
	point      = `\([^(),]+,(?:[^()]|PARENS)+\)`
	colonOpens = "a colon does not open a block"
)

var (
	count = fix{
		Imagen1:    "count with for (int $i = 0; $i < $n; $i = $i + 1) { ... }",
		Imagen2:    "count with for (int $i = 0; $i < $n; $i++) { ... }",
		IML | SIGL: "count with for ($i = 0; $i < $n; $i = $i + 1) { ... }",
		EZASCII:    "count with for $i <- 0 | $i < $n | $i <- $i + 1 { ... }",
		FotoScript: "foreach { ... } visits each image as foto; to count, write set $i 0 and while $i < $n { ... }",
	}
	elseIf = fix{cLike: "write «else if» (...) { ... }", FotoScript: "write «else if» ... { ... }"}
	empty  = fix{all: "an empty block is { }"}
	braces = fix{all: "put the block between { and }"}
	points = fix{SIGL: "write $f { {0, 0}, {1, 1}, {2, 0} }"}
)

var control = []form{
	{`^(?<word>elif|elsif|elseif)\b`, hasNo, elseIf, Mistake},
	{`^(?<word>switch|match)\b (?:PARENS|NAME)`, hasNo, fix{all: "use if and else if"}, Whole},
	{`^(?<word>try)\b\s*[{:]`, hasNo, fix{all: "a fault ends the script, so test first, as with $FileExists"}, Mistake},
	{`^(?<word>throw|raise)\b NAME.*`, hasNo, fix{cLike: `write $Fail("message")`, FotoScript: `write fail "message"`}, Mistake},
	{`^(?<word>goto)\b NAME`, hasNo, fix{all: "use a loop or an if"}, Mistake},
	{`^(?<word>pass)END`, hasNo, empty, Mistake},
	{`^(?<word>return)\b`, hasNo, fix{FotoScript: "break leaves a loop"}, Symptom},

	{`^for \( (?<at>var|let|TYPE) (?<i>NAME)(?: : NAME)? [=;]`, `a "for" cannot declare a variable`, fix{IML: "write var $i : integer; before the loop"}, Mistake},
	{`^for \( TYPE (?<i>NAME) (?<at>:)[^{]*`, "$L has no loop over a range or a list", fix{Imagen1: count.in(Imagen1) + Newer}, Mistake},
	{`^(?:for|foreach)\b \(? (?:(?:var|let|const|auto|TYPE) )?(?<i>NAME)(?: , NAME)? (?<at>\b(?:in|of)\b)(?: range \((?:\w+ , )?(?<n>\w+)\))?[^{]*`,
		hasNo, fix{Imagen2: "visit a list with for (int $i : list) { ... }, or " + count.in(Imagen2)}, Mistake},
	{`^for \( (?:(?<at>var|let|const|auto)\b (?<i>NAME)|(?<at>(?<i>NAME))) :[^{]*`, "the variable of a loop needs a type", fix{Imagen2: "write for (int $i : list), with the type of the elements"}, Mistake},
	{`^(?:for|foreach)\b \(? (?:(?:var|let|const|auto|TYPE) )?(?<i>NAME)(?: , NAME)? (?<at>\b(?:in|of)\b|:)(?: range \((?:\w+ , )?(?<n>\w+)\))?[^{]*`,
		"$L has no loop over a range or a list", count.without(Imagen2), Mistake},
	{`^(?<at>for)\b \(? (?:(?:var|let|TYPE) )?(?<i>NAME)?[^|;]*;[^|;]*;[^|{]*`, `$L has no "for" with semicolons`, count.without(Imagen | IML | SIGL), Mistake},
	{`^(?<word>while)\b(?<then> [\w(!~])`, hasNo, fix{EZASCII: "write for | test | { ... }"}, Mistake},
	{`^(?<word>do)\s*\{`, hasNo, fix{EZASCII: "write for | test | { ... }", FotoScript: "write while { ... }, and leave it with break"}, Whole},

	{`^(?<at>if|while)\b(?<then> [\w!~"'-][^?]*:END)`, `"$at" takes parentheses and braces, not a colon`, fix{cLike: "write $at (...) { ... }"}, Mistake},
	{`^(?<at>if|while)\b(?<then> (?:[\w!~"'-]|PARENS (?:&&|\|\||[<>=!]=)))`, `the test of "$at" needs parentheses`, fix{cLike: "write $at (...) { ... }"}, Mistake},
	{`^(?<at>for)\b(?<then> NAME)`, `the clauses of "for" need parentheses`, fix{Imagen | IML | SIGL: "write for (...; ...; ...) { ... }"}, Mistake},
	{`^(?:if|while|for|foreach|do|[Ff]un|function|main|int|string|void|translate|rotate|scale)\b(?<then>[^?;]*?(?<at>:)END)`,
		colonOpens, braces, Mistake},
	{`^(?:if|while) PARENS (?<at>:)`, colonOpens, braces, Mistake},
	{`^else (?<at>:)`, colonOpens, braces, Symptom},

	{`^(?<at>(?<f>translate|rotate|scale) PARENS)(?<then>\s*(?:[^\s{/]|\z))`, `"$f" needs a block`, fix{SIGL: "it applies to what is drawn inside: write $at { ... }"}, Mistake},
	{`^(?<f>polygon|line)\s*\{\s*(?<at>` + point + `|\[[^\]]*\])[^}]*(?:\n[^}]*)*`, "a point is written in braces", points, Mistake},
	{`^(?<f>polygon) (?<at>[(\[]).*`, "the points of a polygon are written in braces", points, Mistake},
	{`^line \( (?<at>` + point + `).*`, "a point is not written in parentheses", fix{SIGL: "write line(x1, y1, x2, y2);"}, Mistake},
	{`(?:[=(,]|<-|return) (?<at>` + point + `)`, "$L has no points or tuples", fix{Imagen | IML | SIGL: "write the parts as separate variables or arguments"}, Detail},
}
