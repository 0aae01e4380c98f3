package lsp

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

// A signature shows how something is called.
type signature struct {
	text   string
	params [][2]int // where each starts and ends in the text
}

// newSignature writes `Blur(img: image, [sigma: int = 1]) -> image`, or in a language of
// commands `blur img:image [sigma:int=1] -> image`.
func newSignature(lang *frontend.Language, s *symbols.Symbol, params []symbols.Param) signature {
	open, between, end := "(", ", ", ")"
	if lang.Library.Commands {
		open, between, end = " ", " ", ""
	}
	sig := signature{text: s.Name + open}
	for i, p := range params {
		if i > 0 {
			sig.text += between
		}
		text := describeParam(s, p)
		if lang.Library.Commands {
			text = strings.NewReplacer(": ", ":", " = ", "=").Replace(text)
		}
		sig.params = append(sig.params, [2]int{len(sig.text), len(sig.text) + len(text)})
		sig.text += text
	}
	if sig.text = strings.TrimSpace(sig.text + end); s.Type != "" {
		sig.text += " -> " + s.Type
	}
	return sig
}

func describeParam(callee *symbols.Symbol, p symbols.Param) string {
	text := p.Name
	if p.Type != "" && p.Type != p.Name {
		text += ": " + p.Type
	}
	if row := libraryParam(callee, p); row != nil && row.Default != nil {
		text += row.Fallback()
	}
	if p.Repeats {
		text += "..."
	}
	if p.Optional {
		return "[" + text + "]"
	}
	return text
}

// declaration describes a symbol in one line, given its type at some place.
func declaration(lang *frontend.Language, s *symbols.Symbol, typ string) string {
	if s.IsCallable() {
		return newSignature(lang, s, s.Params).text
	}
	if typ = cmp.Or(typ, s.Type); typ == "" {
		return s.Name
	}
	return s.Name + ": " + typ
}

// formats are the kinds of markup that a client can show in some place.
type formats []string

func (f formats) markdown() bool { return slices.Contains(f, "markdown") }

// content joins the paragraphs that are not empty. It returns nil if all are.
func (f formats) content(paragraphs ...string) *markupContent {
	switch text := strings.Join(slices.DeleteFunc(paragraphs, func(p string) bool { return p == "" }), "\n\n"); {
	case text == "":
		return nil
	case f.markdown():
		return &markupContent{"markdown", text}
	default:
		return &markupContent{"plaintext", text}
	}
}

func (f formats) code(language, text string) string {
	if !f.markdown() {
		return text
	}
	return fmt.Sprintf("```%s\n%s\n```", language, text)
}

var markdownMarks = strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "<", `\<`, "[", `\[`, "`", "\\`", "#", `\#`)

// plain keeps text from being read as markup.
func (f formats) plain(text string) string {
	if !f.markdown() {
		return text
	}
	return markdownMarks.Replace(text)
}

// The library's links lead to pages that an editor does not have.
var link = regexp.MustCompile(`\[([^\]]*)\]\([^)]*\)`)

// doc returns a symbol's documentation. The languages' own is Markdown, and a script's comments are not.
func (f formats) doc(s *symbols.Symbol) string {
	if s.Predeclared() {
		return link.ReplaceAllString(s.Doc, "$1")
	}
	return f.plain(s.Doc)
}
