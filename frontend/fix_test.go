package frontend

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/source"
)

func TestAHabitsFixMendsTheScript(t *testing.T) {
	frames := map[string]string{"imagen": "#version \"1.0\"\nvoid main() { int a = 1; @ }", "fotoscript": "@", "sigl": "@"}
	for _, c := range []struct{ language, wrong, mended string }{
		{"imagen", `a = true;`, `a = 1;`},
		{"imagen", `a = len("len");`, `a = Length("len");`},
		{"imagen", `if (a and a) a = 2;`, `if (a && a) a = 2;`},
		{"imagen", `if (a is not 1) a = 2;`, `if (a != 1) a = 2;`},
		{"imagen", `if (a) { } elif (a) { }`, `if (a) { } else if (a) { }`},
		{"imagen", `long b = 2;`, `int b = 2;`},
		{"imagen", `char *s = "";`, `string s = "";`},
		{"imagen", `a = Color(#ff0000);`, `a = Color("#ff0000");`},
		{"imagen", `whlie (a) { }`, `while (a) { }`},
		{"sigl", `rotat(3) { circle(1); }`, `rotate(3) { circle(1); }`},
		{"fotoscript", `open DCIM/IMG_01.JPG`, `open "DCIM/IMG_01.JPG"`},
		{"fotoscript", `open holiday`, `open "holiday"`},
		{"fotoscript", `save foto small/thumbs`, `save foto "small/thumbs"`},
		{"fotoscript", `setpixel 0 0 white`, `setpixel 0 0 "white"`},
		{"fotoscript", `setpixel 0 0 red`, `setpixel 0 0 "red"`},
		{"fotoscript", `print (len name)`, `print (length name)`},
		{"fotoscript", `print 2 * pi`, `print 2 * 3.141592653589793`},
		{"fotoscript", `forech { }`, `foreach { }`},

		// These take more than a word.
		{"imagen", `a++;`, ""},
		{"imagen", `a = a.length;`, ""},
		{"fotoscript", `if 1 < 2 && 2 < 3 { }`, ""},
		{"fotoscript", `print true`, ""},
		{"fotoscript", `let size 800`, ""},
	} {
		language, _ := Pick("", c.language)
		path, _ := filepath.Abs("script")
		frame := func(line string) string { return strings.Replace(frames[c.language], "@", line, 1) }
		load := func(text string) source.Diagnostics {
			return language.Load(path, source.Overlay{path: []byte(text)}).Diagnostics
		}
		text := frame(c.wrong)
		d := load(text)[0]
		if (d.Fix == nil) != (c.mended == "") {
			t.Errorf("%s: the hint %q has the fix %v", c.wrong, d.Hint, d.Fix)
		} else if d.Fix != nil {
			text = text[:d.Fix.Span.Start] + d.Fix.Text + text[d.Fix.Span.End:]
			if text != frame(c.mended) || load(text).HasErrors() || !strings.Contains(d.Hint, d.Fix.Text) {
				t.Errorf("%s: the hint %q mends it as %s", c.wrong, d.Hint, text)
			}
		}
	}
}
