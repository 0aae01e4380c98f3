package lsp

import (
	"fmt"
	"strings"
	"testing"
)

func (c *client) hover(params object) string {
	c.Helper()
	var hover struct{ Contents markupContent }
	c.call("textDocument/hover", params, &hover)
	return hover.Contents.Value
}

func TestHover(t *testing.T) {
	const rows = "int img = Create(900, 900);\n%sfor (int y = 0; y < 900; y = y + 1)\n%sfor (int x = 0; x < 900; x = x + 1) SetPixel(img, x, y, x);\nSave(img, \"a.png\");"
	for _, test := range []struct{ name, text, want string }{
		{"a.imagen", inMain("Print(R‸ed(1));"), "```imagen\nRed(colour) -> int\n```\n\nReturns the red channel, from 0 to 255.\n\nExample, in Imagen:\n```imagen\nPrint(Red(\"orange\")); // 255\n```"},
		{"a.imagen", version + "// Gives 2*n.\nint twice(int n) { return twice‸(n); }", "twice(n: int) -> int\n```\n\nGives 2\\*n."},
		{"a.imagen", inMain("int sheet = Create(1, 1); // To draw on.\nBlur(‸sheet, "), "sheet: image\n```\n\nTo draw on."},
		{"a.imagen", inMain("Print(‸1);"), ""},
		{"a.imagen", inMain("Print(‸nosuch);"), ""},
		{"a.imagen", inMain(fmt.Sprintf(rows, caret, "")), "This loop runs in bands on all cores"},
		{"a.imagen", inMain(fmt.Sprintf(rows, "", caret)), "inside"},
		{"a.imagen", inMain("int i = 0;\ndo { i = i + 1; Print(i); } ‸while (i < 3);"), "This loop runs in order"},
		{"a.imagen", inMain("while (1) { ‸if (1) return; }"), ""},
		{"a.imagen", inMain("‸while (x) {}"), "once the script has no errors"},
		{"a.iml", inIML("print p.r‸ed;"), "red: integer\n```\n\nThe red channel."},
		{"a.iml", inIML("img = img.bl‸ur("), "blur(sigma: real) -> image"},
		{"a.iml", inIML("print sq‸rt(2.0);"), "Example, in Imagen 2.0:"},
		{"a.iml", inIML("var h : pixel[4]; print ‸h[0];"), "h: pixel[]\n"},
		{"a.imagen", inNewerMain("real w[] = {1};\nPrint(‸w[0]);"), "w: real[]\n"},
		{"a.imagen", inNewerMain("int all[] = {Create(1, 1)};\nfor (int one : all) Blur(‸one, 1);"), "one: image\n"},
		{"a.imagen", inNewerMain("int ‸all[] = {Create(1, 1)};"), "all: image[]\n"},
		{"a.imagen", inNewerMain("‸for (int n : {1, 2}) Print(n);"), "This loop runs in order"},
		{"a.imagen", newerVersion + "real[] ‸f(string a[], image b) { return {}; }", "f(a: string[], b: image) -> real[]"},
		{"a.iml", inIML("‸while (p.red < 3) { print 1; }"), "This loop "},
		{"a.eza", "x <- 1\nx -> out\nx <- \"s\"\n‸x -> out\n", "x: string\n"},
		{"a.eza", "x <- 1\n‸x -> out\nx <- \"s\"\nx -> out\n", "x: int"},
		{"a.eza", "‸for i <- 0 | i < 3 | i <- i + 1 { i -> out }\n", "This loop "},
		{"a.sigl", "size = 2; // How big.\nscale(si‸ze) { }", "size: integer\n```\n\nHow big."},
		{"a.sigl", "co‸lor(1, 0, 0);", "color("},
		{"a.sigl", "‸for (i = 0; i < 3; i = i + 1) print(i);", "This loop "},
		{"a.foto", "param size 8  THE SIDE\nprint si‸ze", "size: number\n```\n\nTHE SIDE"},
		{"a.foto", "for‸each { blur 2 }", "This loop runs on all cores"},
		{"a.foto", "set n 0\nfor‸each width > 1 { set n n + 1 }\nprint n", "line 2"},
		{"a.foto", "sa‸ve foto", "Writes an image"},
	} {
		c := start(t)
		if got := c.hover(c.open(test.name, test.text)); !strings.Contains(got, test.want) || test.want == "" && got != "" {
			t.Errorf("%q: got %q, want %q", test.text, got, test.want)
		}
	}

	c := startWith(t, "{}")
	equal(t, "in plain text", c.hover(c.open("a.imagen", version+"int ‸n; // a*b")), "n: int\n\na*b")
}

func TestOutline(t *testing.T) {
	var show func(items []*documentSymbol) string
	show = func(items []*documentSymbol) (text string) {
		for _, item := range items {
			if text += fmt.Sprintf("%s:%d-%d ", item.Name, item.Range.Start.Line+1, item.Range.End.Line+1); item.Children != nil {
				text += "{ " + show(item.Children) + "} "
			}
		}
		return text
	}
	const script = version + "#include \"lib.imagen\"\nint g, h;\nint f(int a) {\nint b = a;\nreturn b +;\n}\nvoid main() {}"
	for _, test := range []struct{ name, text, want string }{
		{"a.imagen", script, "g:3-3 h:3-3 f:4-7 { a:4-4 b:5-5 } main:8-8 "},
		{"a.iml", inIML(""), "main:2-6 { img:3-3 p:4-4 } "},
		{"a.eza", "g <- 1\nfun f(a) {\nb <- a\nreturn b\n}\ng <- f(g)", "g:1-1 f:2-5 { a:2-2 b:3-3 } "},
		{"a.sigl", "g = 1;\nfun f(a) {\nreturn a;\n}\ng = f(g);", "g:1-1 f:2-4 { a:2-2 } "},
		{"a.foto", "param size 1\nforeach {\nset n size\n}", "size:1-1 n:3-3 "},
	} {
		c := start(t)
		c.write("lib.imagen", "int elsewhere;")
		var items []*documentSymbol
		c.call("textDocument/documentSymbol", c.open(test.name, test.text), &items)
		equal(t, test.name, show(items), test.want)
	}

	c := startWith(t, "{}")
	var flat []symbolInformation
	c.call("textDocument/documentSymbol", c.open("a.imagen", script), &flat)
	equal(t, "flat", fmt.Sprint(len(flat), " ", flat[4].ContainerName, ".", flat[4].Name, " ", places(flat[4].Location)), "6 f.b a.imagen:5:1")
}

func (c *client) format(params object) string {
	c.Helper()
	var edits []textEdit
	c.call("textDocument/formatting", params, &edits)
	return apply(c.text(params["textDocument"].(object)["uri"].(string)), edits)
}

func TestFormatting(t *testing.T) {
	for _, test := range []struct{ name, text, want string }{
		{"a.imagen", version + "void main(){\nPrint( nosuch );}", "    Print(nosuch);\n}\n"},
		{"a.imagen", version + "void main(){\nPrint( 1 + );}", "void main(){\nPrint( 1 + );}"},
		{"a.imagen", inNewerMain("int a [ 2 ];a [0] ++ ;"), "    int a[2];\n    a[0]++;\n"},
		{"a.iml", inIML("print  1+2 ;"), "    print 1 + 2;\n"},
		{"a.eza", "x<-1", "x <- 1\n"},
		{"a.sigl", "x=1 ;", "x = 1;\n"},
		{"a.foto", "foreach  {\nblur   2\n}", "foreach {\n    blur 2\n}\n"},
	} {
		c := start(t)
		if got := c.format(c.open(test.name, test.text)); !strings.Contains(got, test.want) {
			t.Errorf("%q: got %q, want %q", test.text, got, test.want)
		}
	}
}
