package lsp

import (
	"fmt"
	"path"
	"strings"
	"testing"
)

func (c *client) definition(params object) string {
	c.Helper()
	var found []location
	c.call("textDocument/definition", params, &found)
	return places(found...)
}

func (c *client) references(params object, withDefinition bool) string {
	c.Helper()
	var found []location
	c.call("textDocument/references", with(params, "context", object{"includeDeclaration": withDefinition}), &found)
	return places(found...)
}

// rename returns the new text of each file that changes, by its base name.
func (c *client) rename(params object, name string) map[string]string {
	c.Helper()
	var edit workspaceEdit
	c.call("textDocument/rename", with(params, "newName", name), &edit)
	texts := map[string]string{}
	for uri, edits := range edit.Changes {
		texts[path.Base(uri)] = apply(c.text(uri), edits)
	}
	return texts
}

// In these, each "§" stands for the same variable or function, whose name is n. The first defines it.
var families = []struct{ name, text string }{
	{"a.imagen", version + "int §;\nvoid f(int n) { Print(n); }\nvoid main() { § = § + 1; { int n = §; Print(n, \"n\"); } // n\nPrint(§ + ); }"},
	{"a.imagen", version + "int §(int a) { return §(a); }\nvoid main() { §(1); int b = §; §(2, "},
	{"a.iml", "program n;\nfunction f(n : integer) : integer { return n; }\nmain() { var § : image; § = §.blur(2); print §[0, 0].red;\n§.crop(§.width, ; }\nend."},
	{"a.eza", "§ <- 1\nfun f(n) { return n }\n§ <- \"s\" + f(§)\n§ -> out\nx <- § + *\n"},
	{"a.eza", "fun f(§) {\n§ <- § + 1\nreturn §\n}\nn <- f(1)\n"},
	{"a.sigl", "§ = 1;\nfun f(n) { return n; }\nrotate(§) { § = f(§); }\nprint(§ + );"},
	{"a.sigl", "fun §(a) { if (a > 0) §(a - 1); }\n§(2);"},
	{"a.foto", "set § 1\nforeach width > § {\nset § §.§ + 1 N\n}\nprint § + *\n"},
}

func TestNamesFromEveryUse(t *testing.T) {
	for _, test := range families {
		c := start(t)
		parts := strings.Split(test.text, "§")
		var all []string
		for i := 1; i < len(parts); i++ {
			p := endOf(strings.Join(parts[:i], "n"))
			all = append(all, places(location{test.name, textRange{p, p}}))
		}
		for i := 1; i < len(parts); i++ {
			marked := strings.Join(parts[:i], "n") + caret + "n" + strings.Join(parts[i:], "n")
			at := c.open(test.name, marked)
			equal(t, marked, c.definition(at), all[0])
			equal(t, marked, c.references(at, true), strings.Join(all, " "))
			equal(t, marked, c.references(at, false), strings.Join(all[1:], " "))
			var highlights []highlight
			c.call("textDocument/documentHighlight", at, &highlights)
			equal(t, marked, len(highlights), len(all))
			equal(t, marked, c.rename(at, "fresh")[test.name], strings.Join(parts, "fresh"))
		}
	}
}

func TestHighlightsTellWritesFromReads(t *testing.T) {
	c := start(t)
	var highlights []struct{ Kind int }
	c.call("textDocument/documentHighlight", c.open("a.imagen", inMain("int n‸; n = n + 1;")), &highlights)
	equal(t, "kinds", fmt.Sprint(highlights), "[{3} {3} {2}]")
}

func TestNamesAcrossIncludes(t *testing.T) {
	const lib = "int twice() { return 2 * size; }\n"
	c := start(t)
	c.write("lib.imagen", lib)
	c.write("closed.imagen", includer)
	c.write("stranger.imagen", version+"int size;\nint twice() { return size; }")

	equal(t, "an include", c.definition(c.open("main.imagen", strings.Replace(includer, "lib", "l‸ib", 1))), "lib.imagen:1:1")
	call := c.open("main.imagen", strings.Replace(includer, "twice", "‸twice", 1))
	equal(t, "a function", c.definition(call), "lib.imagen:1:5")
	equal(t, "its uses", c.references(call, true), "closed.imagen:4:21 lib.imagen:1:5 main.imagen:4:21")

	// Each includer defines a size of its own, and the shared file ties the two together.
	renamed := strings.ReplaceAll(includer, "size", "side")
	want := fmt.Sprint(map[string]string{"main.imagen": renamed, "closed.imagen": renamed, "lib.imagen": strings.ReplaceAll(lib, "size", "side")})
	equal(t, "from the includer", fmt.Sprint(c.rename(c.open("main.imagen", strings.Replace(includer, "size", "‸size", 1)), "side")), want)
	inside := c.open("lib.imagen", strings.Replace(lib, "size", "‸size", 1))
	equal(t, "from the include", fmt.Sprint(c.rename(inside, "side")), want)
	equal(t, "the open includer's", c.definition(inside), "main.imagen:2:5")

	c.write("closed.imagen", includer+"int side;")
	c.fails("textDocument/rename", with(inside, "newName", "side"), codeFailed, `closed.imagen:5: "side" is already defined`)

	c.write("main.eza", "include \"lib.eza\"\ninclude \"lib.eza\"\nsize -> out\n")
	equal(t, "included twice", fmt.Sprint(c.rename(c.open("lib.eza", "‸size <- 1\n"), "n")),
		fmt.Sprint(map[string]string{"lib.eza": "n <- 1\n", "main.eza": "include \"lib.eza\"\ninclude \"lib.eza\"\nn -> out\n"}))
}

func TestPrepareRename(t *testing.T) {
	c := start(t)
	var prepared struct {
		Range       textRange
		Placeholder string
	}
	at := c.open("a.foto", "set mySize 1\nprint my‸ize")
	c.call("textDocument/prepareRename", at, &prepared)
	equal(t, "name", c.covered(location{c.uri("a.foto"), prepared.Range})+" "+prepared.Placeholder, "myize myize")
	equal(t, "with capitals inside", c.rename(at, "n")["a.foto"], "set n 1\nprint n")
	c.fails("textDocument/prepareRename", c.open("b.foto", "print wi‸dth"), codeFailed, "belongs to the language")
	c.fails("textDocument/prepareRename", c.open("b.foto", "print ‸1"), codeFailed, "no variable or function here")
}

func TestRenamesThatAreRefused(t *testing.T) {
	plain := inMain("int ‸a = 1, b = 2; Print(a, b);")
	for _, test := range []struct{ name, text, to, why string }{
		{"a.imagen", inMain("‸Print(1);"), "Say", `"Print" belongs to the language`},
		{"a.imagen", plain, "while", "it is a keyword"},
		{"a.imagen", plain, "", "one word"},
		{"a.imagen", plain, "c d", "one word"},
		{"a.imagen", plain, "c//", "one word"},
		{"a.imagen", plain, " c", "one word"},
		{"a.imagen", plain, "1c", "neither a number nor a name"},
		{"a.imagen", plain, "é", "only the letters a to z"},
		{"a.imagen", plain, "b", `a.imagen:3: "b" is already defined`},
		{"a.imagen", plain, "Print", "is a variable, not a function"},
		{"a.imagen", version + "int g;\nvoid main() { int ‸a = 1;\nPrint(a, g); }", "g", `a.imagen:4: "g" would change its meaning`},
		{"a.imagen", version + "int ‸g;\nvoid main() { int a = 1;\nPrint(a, g); }", "a", `a.imagen:4: "a" would change its meaning`},
		{"a.imagen", inMain("int ‸a = 1;\nPrint(a, unknown);"), "unknown", "would change its meaning"},
		{"a.imagen", version + "void ‸main() {}", "start", `no function "main"`},
		{"a.imagen", version + "int a = ;\nvoid main() { Print(‸a); }", "b", "until the syntax errors are mended"},
		{"a.imagen", version + "int ‸a;\nvoid f(int a, ) { a = 1; }\nvoid main() { a = 2; }", "b", "until the syntax errors are mended"},
		{"a.eza", "fun ‸main() { 1 -> out }", "f", "belongs to the language"},
		{"a.imagen", inMain("int ‸a;\n" + strings.Repeat("a = 1x;\n", 60)), "b", "not read to its end"},
		{"a.iml", inIML("print ‸p.red;"), "img", "already"},
		{"a.iml", inIML("print p.‸red;"), "r", "belongs to the language"},
		{"a.eza", "‸a <- 1\nb <- 2\na + b -> out\n", "b", "would change its meaning"},
		{"a.sigl", "g = 1;\nfun f(‸a) { return a + g; }\nprint(f(2));", "g", "would change its meaning"},
		{"a.foto", "set ‸a 1\nprint a", "mySize", "capitals are comments"},
		{"a.foto", "set ‸a 1\nprint a", "my_size", "only the letters a to z and digits"},
		{"a.foto", "set ‸a 1\nprint a", "width", "it is a keyword"},
		{"a.foto", "set ‸a 1\nset b 2\nprint a b", "b", "would change its meaning"},
	} {
		c := start(t)
		c.fails("textDocument/rename", with(c.open(test.name, test.text), "newName", test.to), codeFailed, test.why)
	}
}
