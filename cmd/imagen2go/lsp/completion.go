package lsp

import (
	"slices"

	"golang.org/x/image/colornames"

	"github.com/imagen2go/imagen2go/frontend/scan"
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
	itemText    = 1
	itemMethod  = 2
	itemValue   = 12
	itemKeyword = 14
)

var itemKinds = map[symbols.Kind]int{symbols.Variable: 6, symbols.Constant: 21, symbols.Field: 5, symbols.Function: 3, symbols.Routine: 3}

var colourNames = append([]string{"transparent", "rebeccapurple"}, colornames.Names...)

// words are the strings that a parameter accepts, by its label in the library.
var words = map[string][]string{
	"filter":      {"lanczos", "cubic", "mitchell", "linear", "box", "nearest"},
	"format":      {"jpeg", "png", "gif", "webp", "bmp", "tiff", "ico", "pdf"},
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
	lexemes, dialect := c.lang.VersionOf(c.Info.Tree, c.file)
	switch members, only := c.members(last); {
	case only:
		return s.symbolItems(items, c, members), nil
	case c.token(last).Is("#"):
		return wordItems(items, itemKeyword, lexemes.Directives), nil
	case c.token(last).Is(":") && lexemes.Types != nil && params.Context.TriggerCharacter == "":
		return wordItems(items, itemKeyword, lexemes.Types), nil
	case c.defines(last, lexemes), c.token(last).Is(".") && c.Info.Members == nil:
		return items, nil // the name is a new one, or no name fits
	case params.Context.TriggerCharacter != "":
		return items, nil // it was an operator this time
	}
	lacking := func(s *symbols.Symbol) bool { return s.Entry != nil && !dialect.Offers(s.Entry) }
	items = s.symbolItems(items, c, slices.DeleteFunc(c.Info.Visible(c.at), lacking))
	items = wordItems(items, itemKeyword, slices.Concat(lexemes.Keywords, lexemes.Unreserved))
	return wordItems(items, itemText, c.unparsedNames(last)), nil
}

// defines reports whether a new name follows token i. A word that is not reserved may be a name itself.
func (v *view) defines(i int, lexemes *scan.Syntax) bool {
	t := v.token(i)
	return t.IsWord() && slices.Contains(lexemes.Definers, t.Text) && (t.Kind == scan.Symbol || v.symbol(i) == nil)
}

// unparsedNames returns the names up to token i in its statement, if that does not parse.
// It may define them, as the start of a for loop does, and then no scope has them yet.
func (v *view) unparsedNames(i int) (names []string) {
	for _, span := range v.broken() {
		for j := i; j > i-maxReach && span.Covers(v.token(j).Span); j-- {
			if v.token(j).Kind == scan.Name {
				names = append(names, v.token(j).Text)
			}
		}
	}
	return names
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

// wordItems leaves out the words that are there already, such as a keyword that is a command.
func wordItems(items []completionItem, kind int, words []string) []completionItem {
	for _, word := range words {
		if !slices.ContainsFunc(items, func(item completionItem) bool { return item.Label == word }) {
			items = append(items, completionItem{Label: word, Kind: kind})
		}
	}
	return items
}
