package lsp

import (
	"fmt"
	"testing"
)

func TestColours(t *testing.T) {
	red, glass, odd := colour{1, 0, 0, 1}, colour{1, 0, 0, 0.2}, colour{0.1, 0.2, 2.0 / 3, 1}
	// A case has the one swatch as text and as #rrggbbaa, and how it spells those three colours.
	for _, test := range []struct{ name, text, want string }{
		{"a.imagen", inMain(`Create(1, 1, "navy"); Print("red", "#123", 0xff0000);`), `"navy" #000080ff "red" "#ff000033" "#1a33aa"`},
		{"a.imagen", inMain(`Red("#0af"); Red("red" + "x"); Red("nosuch");`), `"#0af" #00aaffff "#f00" "#ff000033" "#1a33aa"`},
		{"a.imagen", inMain(`string s = "#00AAFF";`), `"#00AAFF" #00aaffff "#FF0000" "#FF000033" "#1A33AA"`},
		{"a.imagen", inMain(`Color("#00aaff80"`), `"#00aaff80" #00aaff80 "#ff0000ff" "#ff000033" "#1a33aaff"`},
		{"a.imagen", inMain(`Create(0x10, 1, 0x4000aaff); Red(0xff + 1); Red(255);`), `0x4000aaff #00aaffbf 0xff0000 0xccff0000 0x1a33aa`},
		{"a.imagen", inMain(`Red(0x00AAFF);`), `0x00AAFF #00aaffff 0xFF0000 0xCCFF0000 0x1A33AA`},
		{"a.imagen", inMain(`int n = RGB(0, 0xaa, 300); RGB(n, 0, 0); RGB(1, 2, 3 + n);`), `RGB(0, 0xaa, 300) #00aaffff RGB(255, 0, 0) RGBA(255, 0, 0, 51) RGB(26, 51, 170)`},
		{"a.imagen", inMain(`RGBA(1, 2, 3, 4);`), `RGBA(1, 2, 3, 4) #01020304 RGBA(255, 0, 0, 255) RGBA(255, 0, 0, 51) RGBA(26, 51, 170, 255)`},
		{"a.imagen", version + "void color(int r, int g, int b) {}\nvoid main() { color(1, 0, 0); }", ""},
		{"a.iml", inIML(`p = rgb(1, 2, 3);`), `rgb(1, 2, 3) #010203ff rgb(255, 0, 0) rgba(255, 0, 0, 51) rgb(26, 51, 170)`},
		{"a.iml", inIML(`img = image::create(1, 1, "white");`), `"white" #ffffffff "red" "#ff000033" "#1a33aa"`},
		{"a.eza", `red("white") -> out`, `"white" #ffffffff "red" "#ff000033" "#1a33aa"`},
		{"a.sigl", `color(0.2, 1, 0); x = 1; color(x, 0, 0);`, `color(0.2, 1, 0) #33ff00ff color(1, 0, 0) color(1, 0, 0) color(0.1, 0.2, 0.667)`},
		{"a.foto", `drawtext "red" 1 1 18 "white"`, `"white" #ffffffff "red" "#ff000033" "#1a33aa"`},
		{"a.foto", `set ink (rgb 1 2 3)`, `rgb 1 2 3 #010203ff rgb 255 0 0 rgba 255 0 0 51 rgb 26 51 170`},
	} {
		c := start(t)
		doc := c.open(test.name, test.text)
		var swatches []struct {
			Range textRange
			Color colour
		}
		c.call("textDocument/documentColor", doc, &swatches)
		got := ""
		for _, sw := range swatches {
			got += fmt.Sprintf("%s #%x", c.covered(location{c.uri(test.name), sw.Range}), []byte{
				byte(sw.Color.Red*255 + 0.5), byte(sw.Color.Green*255 + 0.5), byte(sw.Color.Blue*255 + 0.5), byte(sw.Color.Alpha*255 + 0.5),
			})
			for _, picked := range []colour{red, glass, odd} {
				var forms []struct{ TextEdit textEdit }
				c.call("textDocument/colorPresentation", with(with(doc, "range", sw.Range), "color", picked), &forms)
				equal(t, "range", forms[0].TextEdit.Range, sw.Range)
				got += " " + forms[0].TextEdit.NewText
			}
		}
		equal(t, test.text, got, test.want)
	}
}
