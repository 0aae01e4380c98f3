package frontend_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
)

const version = "#version \"1.0\"\n"

// translate returns the Go for a script, or nil, and the diagnostics.
func translate(t testing.TB, dir, name, lang string, script []byte) ([]byte, string) {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, script, 0o666); err != nil {
		t.Fatal(err)
	}
	program, diagnostics := frontend.Compile(path, lang)
	var text strings.Builder
	diagnostics.Render(&text, false)
	if (program == nil) != diagnostics.HasErrors() {
		t.Fatalf("the program is %v, but the diagnostics are:\n%s", program, &text)
	}
	if program == nil {
		return nil, text.String()
	}
	out, err := codegen.Generate(program, codegen.Options{LineMap: true})
	if err != nil {
		t.Fatal(err)
	}
	return out.Go, text.String()
}

func TestEveryEncodingGivesTheSameGo(t *testing.T) {
	const script = version + "/* Café\n   au lait. */\nvoid main() {\n\tPrint(\"€5 “net”\"); // Prix.\n\n\tPrint(\"a\nb\");\n}\n"
	want, problems := translate(t, t.TempDir(), "a.imagen", "", []byte(script))
	if !bytes.Contains(want, []byte("€5 “net”")) {
		t.Fatalf("the text is lost: %s%s", want, problems)
	}
	encodings := map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"bare UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	for name, enc := range encodings {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			for _, text := range []string{script, "#!/usr/bin/env imagen2go\n" + script, script + "\x1a junk \"", strings.TrimSpace(script)} {
				data, err := enc.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
				if err != nil {
					t.Fatal(err)
				}
				if got, problems := translate(t, t.TempDir(), "a.imagen", "", []byte(data)); !bytes.Equal(got, want) {
					t.Errorf("%s, %q, %.12q: got\n%s%s", name, end, text, got, problems)
				}
			}
		}
	}
}

func TestDoubtfulEncodings(t *testing.T) {
	script := func(text string) []byte { return []byte(version + `void main() { Print("` + text + `"); }`) }
	if code, problems := translate(t, t.TempDir(), "a.imagen", "", script("déjà \xa9")); !bytes.Contains(code, []byte("déjà ©")) || problems != "" {
		t.Errorf("UTF-8 with a stray byte: got %s%s", code, problems)
	}
	if _, problems := translate(t, t.TempDir(), "a.imagen", "", script("\xcf\xf0\xe8\xe2\xe5\xf2")); !strings.Contains(problems, "2:22: warning: this file is not Unicode") {
		t.Errorf("Windows-1251: got %q, want a warning", problems)
	}
}

func TestLimits(t *testing.T) {
	inMain := func(body string) string { return version + "void main() { int x; " + body + " }" }
	nested := func(open, inner, close string, n int) string {
		return strings.Repeat(open, n) + inner + strings.Repeat(close, n)
	}
	for name, c := range map[string]struct{ script, want string }{
		"deep parentheses": {inMain("x = " + nested("(", "1", ")", 100_000) + ";"), "nested more than 256 deep"},
		"deep blocks":      {inMain(nested("{", "", "}", 300)), "nested more than 256 deep"},
		"deep ifs":         {inMain(nested("if (x) ", "x = 1;", "", 300)), "nested more than 256 deep"},
		"deep minus":       {inMain("x = " + nested("-", "x", "", 300) + ";"), "nested more than 256 deep"},
		"deep calls":       {inMain("x = " + nested("Abs(", "x", ")", 300) + ";"), "nested more than 256 deep"},
		"long sum":         {inMain("x = " + nested("x + ", "x", "", 20_000) + ";"), "more than 10000 operators"},
		"huge":             {version + strings.Repeat(" ", 16<<20), "limited to 16 MiB"},
		"binary":           {"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary data"},
		"allowed nesting":  {inMain("x = " + nested("(", "1", ")", 250) + ";"), ""},
		"allowed sum":      {inMain("x = " + nested("x + ", "x", "", 1000) + ";"), ""},
		"allowed else-ifs": {inMain(nested("if (x) x = 2; else ", "x = 1;", "", 1000)), ""},
		"many pixel loops": {inMain("int y, t, img = Create(9, 9);" + strings.Repeat(
			"for (y = 0; y < 99; y = y + 1) for (x = 0; x < Width(img); x = x + 1) { t = x; SetPixel(img, x, y, t); }", 100)), ""},
		"too many mistakes": {inMain(strings.Repeat("x = \"\";\n", 200)), "stopped after 50 errors"},
	} {
		t.Run(name, func(t *testing.T) {
			_, got := translate(t, t.TempDir(), "a.imagen", "", []byte(c.script))
			if !strings.Contains(got, c.want) || c.want == "" && got != "" {
				t.Errorf("got %.300q, want %q", got, c.want)
			}
			if n := strings.Count(got, "error:"); n > 1 && name != "too many mistakes" {
				t.Errorf("got %d errors for one cause:\n%.1000s", n, got)
			}
		})
	}
}

func TestIncludeLimits(t *testing.T) {
	for name, c := range map[string]struct {
		files, copies int
		want          string
	}{
		"64 deep":  {64, 1, ""},
		"65 deep":  {65, 1, "nested more than 64 deep"},
		"doubling": {40, 2, "limited to 16 MiB"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			for i := 1; i <= c.files; i++ {
				text := "/*" + strings.Repeat(" ", 1000) + "*/"
				if i < c.files {
					text += strings.Repeat(fmt.Sprintf("#include \"%d\"\n", i+1), c.copies)
				}
				if err := os.WriteFile(filepath.Join(dir, fmt.Sprint(i)), []byte(text), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			_, got := translate(t, dir, "a.imagen", "", []byte(version+"#include \"1\"\nvoid main() {}"))
			if !strings.Contains(got, c.want) || c.want == "" && got != "" || strings.Count(got, "error:") > 1 {
				t.Errorf("got %.300q, want %q", got, c.want)
			}
		})
	}
}

func TestLinesHoldNoAbsolutePath(t *testing.T) {
	dir := t.TempDir()
	lib, main := filepath.Join(dir, "lib", "a.imagen"), filepath.Join(dir, "main.imagen")
	err := errors.Join(
		os.Mkdir(filepath.Dir(lib), 0o777),
		os.WriteFile(lib, []byte("void main() { Print(1); }"), 0o666),
		os.WriteFile(main, fmt.Appendf(nil, "%s#include %q", version, lib), 0o666),
	)
	program, diagnostics := frontend.Compile(main, "")
	if program == nil {
		t.Fatal(err, diagnostics[0].Message)
	}
	out, err := codegen.Generate(program, codegen.Options{Lines: true})
	if err != nil || !bytes.Contains(out.Go, []byte("line lib/a.imagen:1")) || bytes.Contains(out.Go, []byte(filepath.Base(dir))) {
		t.Errorf("got %s%v, want lib/a.imagen alone", out.Go, err)
	}
}

// A statement that fails is searched for habits to its end, so nothing that is
// right may look like one.
func TestCorrectScriptsShowNoHabits(t *testing.T) {
	paths, _ := filepath.Glob("../examples/*.*")
	checked := 0
	for _, path := range paths {
		if _, err := frontend.Pick(path, ""); err != nil {
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		heading := regexp.MustCompile(`^#version .*\n`).Find(text)
		broken := fmt.Sprintf("%s@ {\n%s\n}\nimport os\n", heading, text[len(heading):])
		_, got := translate(t, t.TempDir(), filepath.Base(path), "", []byte(broken))
		if strings.Count(got, "error:") != 2 || !strings.Contains(got, `has no "import"`) {
			t.Errorf("%s: want errors for the @ and the import alone, got\n%s", path, got)
		}
		checked++
	}
	if checked == 0 {
		t.Fatal("there are no examples")
	}
}
