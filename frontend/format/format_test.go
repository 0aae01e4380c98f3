package format

import (
	"bytes"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/tools/txtar"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/source"
)

var update = flag.Bool("update", false, "rewrite what is expected")

func formatted(t *testing.T, name string, script []byte) []byte {
	t.Helper()
	lang, err := frontend.Pick(name, "")
	if err != nil {
		t.Fatal(err)
	}
	file := source.NewFile(name, script)
	edits, err := Edits(lang, file)
	if failure, ok := errors.AsType[SyntaxError](err); ok {
		failure.Diagnostics.Render(t.Output(), false)
	}
	if err == nil {
		script, err = file.Rewrite(edits)
	}
	if err != nil {
		t.Fatal(err)
	}
	return script
}

// Each archive has an untidy script, and then the same in the one style.
func TestStyle(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			script, want := archive.Files[0], &archive.Files[1]
			got := formatted(t, script.Name, script.Data)
			if *update {
				want.Data = got
				err = os.WriteFile(path, txtar.Format(archive), 0o666)
			}
			if err != nil || !bytes.Equal(got, want.Data) {
				t.Errorf("%v\n%s", err, diff.Diff("want", want.Data, "got", got))
			}
			if again := formatted(t, script.Name, got); !bytes.Equal(again, got) {
				t.Errorf("%s", diff.Diff("once", got, "twice", again))
			}
		})
	}
}

func TestEncodingsAndLineEndsStay(t *testing.T) {
	const (
		before = "/* Café\n   €5 */\nvoid main(){Print(\"é\n\",1);  \n\n\n\tf();}"
		after  = "/* Café\n   €5 */\nvoid main() {\n    Print(\"é\n\", 1);\n\n    f();\n}\n"
	)
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			for _, around := range [][2]string{{}, {"#!/usr/bin/env imagen2go é\n", ""}, {"", "\x1a  junk \"\n\n\n"}} {
				stored := func(text string) []byte {
					if name != "Windows-1252" {
						text = strings.ReplaceAll(text, "€", "🖼")
					}
					data, err := enc.NewEncoder().Bytes([]byte(strings.ReplaceAll(around[0]+text+around[1], "\n", end)))
					if err != nil {
						t.Fatal(err)
					}
					return data
				}
				if got, want := formatted(t, "a.imagen", stored(before)), stored(after); !bytes.Equal(got, want) {
					t.Errorf("%s, %q, %q:\ngot  %q\nwant %q", name, end, around, got, want)
				}
			}
		}
	}
}

func TestOddBytesStay(t *testing.T) {
	for _, c := range [][2]string{
		{"int a=1; // \x81\x8d\x90\xcf\xf0", "int a = 1;  // \x81\x8d\x90\xcf\xf0\n"}, // no characters in Windows-1252
		{"string a=\"déjà \xa9\"  ;", "string a = \"déjà \xa9\";\n"},                  // UTF-8 with a stray byte
		{"int a;\r\nint b;\nint c;int d;", "int a;\r\nint b;\nint c;\r\nint d;\r\n"},
		{"#!/bin/run", "#!/bin/run"},
		{"#!/bin/run\n\n\n\nint a;", "#!/bin/run\n\nint a;\n"},
		{" \n\n", ""},
		{"\n\n  // only\n\n", "// only\n"},
	} {
		if got := formatted(t, "a.imagen", []byte(c[0])); string(got) != c[1] {
			t.Errorf("%q: got %q, want %q", c[0], got, c[1])
		}
	}
}

func TestOnlyASyntaxErrorStopsIt(t *testing.T) {
	lang, _ := frontend.Pick("a.imagen", "")
	for script, want := range map[string]bool{
		"int a = ;": true, "void f() {": true, "/* open": true, "int a = 1": true,
		`int a="text";`: false, `#include  "absent"`: false, "void f(){break;}": false,
	} {
		edits, err := Edits(lang, source.NewFile("a.imagen", []byte(script)))
		if _, refused := errors.AsType[SyntaxError](err); refused != want || (len(edits) == 0) != want {
			t.Errorf("%s: got %d edits and %v", script, len(edits), err)
		}
	}
}
