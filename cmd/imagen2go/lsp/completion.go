package lsp

import (
	"slices"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

type completionItem struct {
	Label         string         `json:"label"`
	Kind          int            `json:"kind"`
	Detail        string         `json:"detail,omitempty"`
	Documentation *markupContent `json:"documentation,omitempty"`
	SortText      string         `json:"sortText,omitempty"`
	TextEdit      *textEdit      `json:"textEdit,omitempty"`
}

const (
	itemMethod  = 2
	itemValue   = 12
	itemKeyword = 14
)

var itemKinds = map[symbols.Kind]int{symbols.Variable: 6, symbols.Constant: 21, symbols.Field: 5, symbols.Function: 3, symbols.Routine: 3}

var colourNames = append([]string{"transparent", "rebeccapurple"}, colornames.Names...)

// words are the strings that a parameter accepts, by its label in the library.
var words = map[string][]string{
	"filter":      {"lanczos", "cubic", "mitchell", "linear", "box", "nearest"},
	"format":      {"jpeg", "png", "gif", "webp", "bmp", "tiff"},
	"alignment":   {"left", "center", "right"},
	"colour":      colourNames,
	"colour name": colourNames,
}

// completion offers all that may stand at the cursor. The client picks what matches the word so far.
func (s *server) completion(c cursor, params documentParams) (any, error) {
	items := []completionItem{}
	if c.inComment() {
		return items, nil
	}
	last := c.index(c.at) - 1
	if content, ok := c.inString(c.token(last)); ok {
		for _, word := range words[c.callAt(content).wants()] {
			items = append(items, completionItem{Label: word, Kind: itemValue, TextEdit: &textEdit{s.textRange(content), word}})
		}
		return items, nil
	}
	if t := c.token(last); t.Span.Touches(c.at) && t.IsWord() {
		last--
	} else if t.Span.Touches(c.at) && t.Kind != scan.Symbol {
		return items, nil // a number, or the end of a string
	}
	lexemes := c.lang.Lexemes
	switch members, only := c.members(last); {
	case only:
		return s.symbolItems(items, c, members), nil
	case c.token(last).Is("#"):
		return keywordItems(items, lexemes.Directives), nil
	case params.Context.TriggerCharacter != "":
		return items, nil // it was an operator this time
	}
	items = s.symbolItems(items, c, c.Info.Visible(c.at))
	return keywordItems(items, slices.Concat(lexemes.Keywords, lexemes.Unreserved)), nil
}

// inString returns what is between the quotes of a token, if it is a string that the cursor is in.
func (c cursor) inString(t scan.Token) (content source.Span, ok bool) {
	content = t.Span
	content.Start++
	switch {
	case t.Kind == scan.String:
		content.End--
	case t.Kind == scan.Bad && t.Text != "" && strings.Contains(c.lang.Lexemes.Quotes, t.Text[:1]):
		// It is not closed, so what follows the cursor may be no part of it.
		content.End = min(content.End, c.at.Start)
	default:
		return content, false
	}
	return content, content.Touches(c.at)
}

func (s *server) symbolItems(items []completionItem, c cursor, list []*symbols.Symbol) []completionItem {
	f := s.client.TextDocument.Completion.CompletionItem.DocumentationFormat
	items = slices.Grow(items, len(list))
	for _, symbol := range list {
		if symbol.Span.Touches(c.at) {
			continue // the very word that is being typed
		}
		item := completionItem{
			Label: symbol.Name, Kind: itemKinds[symbol.Kind], Detail: declaration(c.lang, symbol, ""), Documentation: f.content(f.doc(symbol)),
		}
		if symbol.Owner != "" && symbol.IsCallable() {
			item.Kind = itemMethod
		}
		// The script's own names come first.
		if !symbol.Predeclared() {
			item.SortText = "0" + symbol.Name
		}
		items = append(items, item)
	}
	return items
}

// keywordItems leaves out those that are there already, as built-in commands.
func keywordItems(items []completionItem, keywords []string) []completionItem {
	for _, word := range keywords {
		if !slices.ContainsFunc(items, func(item completionItem) bool { return item.Label == word }) {
			items = append(items, completionItem{Label: word, Kind: itemKeyword})
		}
	}
	return items
}
