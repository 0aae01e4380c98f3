package lsp

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/imagen2go/imagen2go/frontend"
)

func TestLanguageOfADocument(t *testing.T) {
	c := start(t)
	c.openAs("untitled:Untitled-1", "fotoscript", "print nosuch\n")
	c.expect("untitled:Untitled-1", "nosuch: ")
	c.openAs("named.imagen", "fotoscript", "print 1\n")
	c.expect("named.imagen")
	c.openAs("guessed.FOTO", "plaintext", "print nosuch\n")
	c.expect("guessed.FOTO", "nosuch: ")

	var hover any
	c.call("textDocument/hover", c.open("notes.txt", "print nosuch\n"), &hover)
	equal(t, "hover in plain text", hover, nil)
	c.expect("notes.txt")
}

func TestDialect(t *testing.T) {
	ezac, _ := frontend.Pick("", "ezac")
	dialect := func(c *client, options any, id string) string {
		c.call("initialize", object{"initializationOptions": options, "capabilities": object{"textDocument": object{"hover": object{"contentFormat": []string{"markdown"}}}}}, nil)
		fence, _, _ := strings.Cut(c.hover(c.openAs("a.eza", id, "‸x <- 1;\n")), "\n")
		return strings.Trim(fence, "`")
	}
	equal(t, "by default", dialect(connect(t, nil), nil, ""), "ezascii")
	equal(t, "by languageId", dialect(connect(t, nil), nil, "ezac"), "ezac")
	equal(t, "by flag", dialect(connect(t, ezac), nil, "ezascii"), "ezac")
	equal(t, "by option", dialect(connect(t, nil), object{"ezac": true}, ""), "ezac")
}

func TestURIs(t *testing.T) {
	for _, c := range []struct {
		uri     string
		windows bool
		path    string
	}{
		{"file:///a%20b/%C3%A9%23.iml", false, "/a b/é#.iml"},
		{"file:///50%/a#1.iml", false, "/50%/a#1.iml"},
		{"file:/a.iml", false, "/a.iml"},
		{"file://localhost/a.iml", false, "/a.iml"},
		{"file:///c%3A/My%20Work/a.iml", true, "C:/My Work/a.iml"},
		{"file:///C:/a.iml", true, "C:/a.iml"},
		{"file://c:/a.iml", true, "C:/a.iml"},
		{"file://host/share/a.iml", true, "//host/share/a.iml"},
		{"untitled:Untitled-1", false, ""},
		{"file://", false, ""},
	} {
		equal(t, c.uri, slashedPath(c.uri, c.windows), c.path)
		if c.path != "" {
			equal(t, "there and back", slashedPath(fileURI(c.path), c.windows), c.path)
		}
	}
	equal(t, "a drive", fileURI("C:/My Work/a.iml"), "file:///C:/My%20Work/a.iml")

	// An answer spells a URI as the client did.
	c := start(t)
	odd := c.uri("") + "/%61%20%c3%a9.imagen"
	c.open(odd, "int size = nosuch;")
	equal(t, "definition", c.definition(c.open("main.imagen", version+"#include \"a é.imagen\"\nvoid main() { Print(‸size); }")), "%61%20%c3%a9.imagen:1:5")
	c.expect(odd, "nosuch: unknown variable")
	c.open("file:///c%3A/nowhere/b.imagen", inMain("Print(x);"))
	c.expect("file:///c%3A/nowhere/b.imagen", "x: unknown variable")
}

func TestPositionEncodings(t *testing.T) {
	for offers, want := range map[string]struct {
		encoding  string
		character uint32
	}{
		`[]`: {"utf-16", 13}, `["utf-16"]`: {"utf-16", 13}, `["latin-1", "utf-8", "utf-32"]`: {"utf-8", 16}, `["utf-32", "utf-16"]`: {"utf-32", 12},
	} {
		c := connect(t, nil)
		var result struct {
			Capabilities struct{ PositionEncoding string }
		}
		c.call("initialize", object{"capabilities": object{"general": object{"positionEncodings": raw(offers)}}}, &result)
		equal(t, offers, result.Capabilities.PositionEncoding, want.encoding)
		c.open("a.imagen", inMain(`Print("é😀", x);`))
		x := textRange{position{2, want.character}, position{2, want.character + 1}}
		equal(t, offers, c.diagnostics("a.imagen")[0].Range, x)
		c.change("a.imagen", object{"range": x, "text": "1"})
		c.expect("a.imagen")
	}
}

func TestLineEndsAndPreambles(t *testing.T) {
	const script = "#version \"1.0\" int ‸size=1;\nvoid main() { Print(\"😀\",size,\nnosuch); }\n"
	for _, preamble := range []string{"", "\ufeff", "#!/usr/bin/env imagen2go run\n", "\ufeff#!é\n"} {
		for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			c := start(t)
			text := strings.ReplaceAll(preamble+script, "\n", end)
			at := c.open("a.imagen", text)
			c.expect("a.imagen", "nosuch: unknown variable")
			text = strings.Replace(text, caret, "", 1)
			equal(t, "renamed", c.rename(at, "n")["a.imagen"], strings.ReplaceAll(text, "size", "n"))
			formatted := c.format(at)
			if !strings.HasPrefix(formatted, strings.TrimSuffix(preamble, "\n")) || !strings.Contains(formatted, "int size = 1;"+end[:1]) ||
				end == "\r\n" && strings.Count(formatted, "\r") != strings.Count(formatted, "\n") {
				t.Errorf("%q is formatted as %q", text, formatted)
			}
		}
	}
}

func TestIncludesInOtherEncodings(t *testing.T) {
	const lib = "// é\r\nstring s = \"é\"; int size = 1;\r\n"
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(lib)
	for _, stored := range []string{wide, "\ufeff" + lib, strings.ReplaceAll(lib, "é", "\xe9")} {
		c := start(t)
		c.write("lib.imagen", stored)
		equal(t, stored, c.definition(c.open("a.imagen", version+"#include \"lib.imagen\"\nvoid main() { Print(s, ‸size); }")), "lib.imagen:2:21")
	}
}

func TestIncrementalChanges(t *testing.T) {
	var analysed string
	c := watched(t, func(text string) { analysed = text })
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "é", "😀", "\n", "\r\n", "\r", " b", ""}
	text := "x"
	c.open("a", text)
	boundary := func() int {
		for {
			i := random.IntN(len(text)) + 1
			if i == len(text) || text[i]&0xc0 != 0x80 && text[i-1:i+1] != "\r\n" {
				return i
			}
		}
	}
	for range 100 {
		var changes []object
		for range 1 + random.IntN(3) {
			from, to, added := boundary(), boundary(), pieces[random.IntN(len(pieces))]+pieces[random.IntN(len(pieces))]
			if to < from || to > from+6 {
				to = from
			}
			changes = append(changes, object{"range": textRange{endOf(text[:from]), endOf(text[:to])}, "text": added})
			text = text[:from] + added + text[to:]
		}
		c.change("a", changes...)
		c.settle()
		if want := strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"); analysed != want {
			t.Fatalf("the server has %q, want %q", analysed, want)
		}
	}
	c.change("a", object{"text": "whole"}, object{"range": textRange{position{0, 99}, position{99, 0}}, "text": "!"})
	c.settle()
	equal(t, "after a range beyond the end", analysed, "whole!")
}
