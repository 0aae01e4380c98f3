package lsp

import (
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/library"
)

func (c *client) complete(params object) map[string]completionItem {
	c.Helper()
	var items []completionItem
	c.call("textDocument/completion", params, &items)
	byLabel := map[string]completionItem{}
	for _, item := range items {
		byLabel[item.Label] = item
	}
	return byLabel
}

const newerVersion = "#version \"2.0\"\n"

func inNewerMain(body string) string { return newerVersion + strings.TrimPrefix(inMain(body), version) }

func TestCompletion(t *testing.T) {
	// A label after a minus must not be offered. Where none is listed, none may be.
	for _, test := range []struct{ name, text, labels string }{
		{"a.imagen", version + "int g;\nvoid f(int other) {}\nvoid main() { int a; { int gone; } a = 1 + ‸\nint later; }", "a g f Resize while break -other -gone -later -Sqrt -Append -real -image"},
		{"a.imagen", inNewerMain("int a[2]; ‸"), "a Sqrt Append Sort real image for"},
		{"a.imagen", inNewerMain("for (string path : {\"a\"}) { Print(‸); }"), "path"},
		{"a.imagen", inNewerMain("image ‸"), ""},
		{"a.imagen", inNewerMain("int real = 1; Print(real ‸"), "Print"},
		{"a.iml", inIML("var h : pixel[4]; h[0].‸"), "red -width"},
		{"a.iml", inIML("var h : image[4]; h[0].‸"), "width -red"},
		{"a.iml", inIML("app‸"), "append sort"},
		{"a.imagen", version + "void main() { int a; if (a) { int b; Print(b, a‸", "a b Print"},
		{"a.imagen", inMain("int fresh‸;"), ""},
		{"a.imagen", inMain("int img; img.‸"), ""},
		{"a.sigl", "fresh‸ = 1;", "print -fresh"},
		{"a.iml", inIML("var n : ‸"), "integer pixel -blur -img"},
		{"a.iml", inIML("print img[1, 2].‸"), "red -blur"},
		{"a.imagen", inMain("for (int row = 0; ro‸"), "row -ro"},
		{"a.imagen", "#‸", "version include -Print"},
		{"a.imagen", inMain("// a ‸"), ""},
		{"a.imagen", inMain("/* a\n‸ */"), ""},
		{"a.imagen", inMain("/* never closed ‸"), ""},
		{"a.imagen", "#!/usr/bin/e‸nv\n", ""},
		{"a.imagen", inMain("/* a */ ‸"), "Print"},
		{"a.imagen", inMain("// a\n‸"), "Print"},
		{"a.imagen", inMain("Print(12‸"), ""},
		{"a.imagen", inMain(`Print("te‸xt");`), ""},
		{"a.imagen", inMain(`Resize(Create(1, 1), 2, 2, "‸");`), "lanczos box -red -Print"},
		{"a.imagen", inMain(`Create(1, 1, "da‸`), "darkred transparent -box"},
		{"a.imagen", inMain(`Color("‸")`), "navy"},
		{"a.iml", inIML("img.‸"), "width blur -red -open -img"},
		{"a.iml", inIML("img = img.blur(2).wi‸"), "width -red"},
		{"a.iml", inIML("p.r‸;"), "red -width"},
		{"a.iml", inIML(`print color("red").‸`), "red -width"},
		{"a.iml", inIML("img[0, 0].‸"), "red -img"},
		{"a.iml", inIML("img = image::‸"), "open create -width"},
		{"a.iml", inIML("print sq‸"), "sqrt img p while -open"},
		{"a.iml", inIML(`img = img.resize(2, 2, "‸`), "cubic"},
		{"a.eza", "c <- blank(2, 2, 2)\nc$‸", "w h -c"},
		{"a.eza", "n <- 1\nn$‸", ""},
		{"a.eza", "g <- 1\nfun f(a) {\n  b <- a + ‸", "a g f blank return"},
		{"a.eza", "fun f(a) { return a }\nx <- ‸\n", "f -a"},
		{"a.sigl", "size = 1;\nfun f(a) { rotate(‸) { } }", "a size f sqrt"},
		{"a.sigl", "size = 1;\nco‸", "color size for"},
		{"a.foto", "set count 1\nforeach {\n  th‸\n}", "thumbnail count foto width foreach"},
		{"a.foto", "open \"a\"\nset logo foto\nprint logo.‸", "stem width -count -thumbnail"},
		{"a.foto", "set logo (load \"a\")\nprint logo.w‸", "width -stem"},
		{"a.foto", "set a 1\nprint a.‸", "a"},
		{"a.foto", "resize 10 10 \"‸\"", "nearest"},
		{"a.foto", "PLEASE ‸print 1", "print"},
		{"a.foto", "print 1 A COMM‸", ""},
	} {
		c := start(t)
		items := c.complete(c.open(test.name, test.text))
		if test.labels == "" && len(items) > 0 {
			t.Errorf("%q: %d items are offered", test.text, len(items))
		}
		for label := range strings.FieldsSeq(test.labels) {
			label, unwanted := strings.CutPrefix(label, "-")
			if _, offered := items[label]; offered == unwanted {
				t.Errorf("%q: %s is offered: %v", test.text, label, offered)
			}
		}
	}
}

func TestCompletionItems(t *testing.T) {
	c := start(t)
	items := c.complete(c.open("a.imagen", version+"// Doubles.\nint twice(int n) { return 2 * n; }\nvoid main() { ‸ }"))
	equal(t, "detail", items["twice"].Detail, "twice(n: int) -> int")
	equal(t, "comment", *items["twice"].Documentation, markupContent{"plaintext", "Doubles."})
	equal(t, "detail", items["Red"].Detail, "Red(colour) -> int")
	equal(t, "documentation", items["Red"].Documentation.Value, "Returns the red channel, from 0 to 255.")

	items = c.complete(c.open("b.imagen", inMain(`Color("n‸vy");`)))
	equal(t, "edited", apply(c.text(c.uri("b.imagen")), []textEdit{*items["navy"].TextEdit}), inMain(`Color("navy");`))

	colon := with(c.open("a.iml", inIML("print image:‸")), "context", object{"triggerCharacter": ":"})
	equal(t, "items after a lone colon", len(c.complete(colon)), 0)
}

func TestTheWordsOfferedAreAccepted(t *testing.T) {
	var labels []string
	for _, e := range library.Entries() {
		for _, p := range e.Params {
			labels = append(labels, p.Label)
			for _, word := range words[p.Label] {
				if p.Validate != nil && p.Validate(word) != nil {
					t.Errorf("%s: %v", e.Name, p.Validate(word))
				}
			}
		}
	}
	for label := range words {
		equal(t, "the library has "+label, slices.Contains(labels, label), true)
	}
}

// signature returns the one at the cursor, with its active parameter between « and ».
func (c *client) signature(params object) string {
	c.Helper()
	var help struct {
		Signatures []struct {
			Label      string
			Parameters []struct{ Label [2]int }
		}
		ActiveParameter int
	}
	if c.call("textDocument/signatureHelp", params, &help); help.Signatures == nil {
		return ""
	}
	sig := help.Signatures[0]
	if help.ActiveParameter >= len(sig.Parameters) {
		return sig.Label
	}
	at := sig.Parameters[help.ActiveParameter].Label
	return sig.Label[:at[0]] + "«" + sig.Label[at[0]:at[1]] + "»" + sig.Label[at[1]:]
}

func TestSignatureHelp(t *testing.T) {
	const logo = "set logo (load \"a\")\n"
	for _, test := range []struct{ name, text, want string }{
		{"a.imagen", inMain("RGB(‸"), "RGB(«r: int», g: int, b: int) -> colour"},
		{"a.imagen", inMain("RGB(Min(1, 2), (3 + ‸"), "RGB(r: int, «g: int», b: int) -> colour"},
		{"a.imagen", inMain("RGB(1,\n2, ‸3);"), "RGB(r: int, g: int, «b: int») -> colour"},
		{"a.imagen", inMain("RGB(1, 2, 3, ‸"), "RGB(r: int, g: int, b: int) -> colour"},
		{"a.imagen", inMain(`RGB(1, Red("a, ‸b"), 3);`), "Red(«colour») -> int"},
		{"a.imagen", inMain("Print(1, 2, ‸"), "Print(«values...»)"},
		{"a.imagen", inMain("Create(1, 2, ‸"), `Create(w: int, h: int, «[colour = 0xff000000]») -> image`},
		{"a.imagen", version + "int f(int a, string b) { return f(1, ‸", "f(a: int, «b: string») -> int"},
		{"a.imagen", version + "int f(int a, ‸string b) {}", ""},
		{"a.imagen", inMain("RGB(1, 2, 3)‸;"), ""},
		{"a.imagen", inMain("RGB(1; if (‸"), ""},
		{"a.imagen", inMain("RGB(1, // ‸"), ""},
		{"a.iml", inIML("img = img.crop(1, ‸"), "crop(x: integer, «y: integer», w: integer, h: integer) -> image"},
		{"a.iml", inIML("img = crop(img, ‸"), "crop(img: image, «x: integer», y: integer, w: integer, h: integer) -> image"},
		{"a.iml", inIML("img = image::open(‸);"), "open(«path"},
		{"a.iml", inIML("print 1, ‸"), "print(«values...»)"},
		{"a.eza", "fun f(a, b) { return a }\nf(c[1, 2], ‸", "f(a, «b»)"},
		{"a.eza", "c <- shift(c[1, ‸", "shift(«canvas», "},
		{"a.sigl", "translate(1, ‸", "translate(x: real, «y: real»)"},
		{"a.foto", "crop ‸", "crop «x:number» y:number w:number h:number -> image data"},
		{"a.foto", "crop 1‸", "crop «x:number» y"},
		{"a.foto", "crop 1 ‸", "crop x:number «y:number» w"},
		{"a.foto", "crop 1 + ‸", "crop «x:number» y"},
		{"a.foto", "crop 1 ‸+ 2", "crop «x:number» y"},
		{"a.foto", "crop 1 - 2 -3‸", "crop x:number «y:number» w"},
		{"a.foto", "foreach { crop foto.width (min 1 2) ‸ }", "crop x:number y:number «w:number» h"},
		{"a.foto", "crop 1 (min 1 ‸", "min a:number «b:number»"},
		{"a.foto", "crop width ‸", "crop x:number «y:number» w"},
		{"a.foto", logo + "crop logo ‸", "crop img:image «x:number» y"},
		{"a.foto", logo + "paste logo ‸", "paste src:image «x:number» y"},
		{"a.foto", logo + "paste foto logo ‸", "paste dst:image src:image «x:number» y"},
		{"a.foto", "save foto ‸", "save image «[path:string]» [quality:number]"},
		{"a.foto", "crop 1\n‸", ""},
		{"a.foto", "cro‸p", ""},
	} {
		c := start(t)
		if got := c.signature(c.open(test.name, test.text)); !strings.HasPrefix(got, test.want) || test.want == "" && got != "" {
			t.Errorf("%q: got %q, want %q", test.text, got, test.want)
		}
	}

	c := startWith(t, "{}")
	var help struct {
		Signatures []struct{ Parameters []struct{ Label string } }
	}
	c.call("textDocument/signatureHelp", c.open("a.imagen", inMain("RGB(‸")), &help)
	equal(t, "a label without offsets", help.Signatures[0].Parameters[1].Label, "g: int")
}
