package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// warnOfCapitals reports each word that, without its capitals, becomes another
// of the script's names or a word of the language.
func warnOfCapitals(tokens []scan.Token, log *source.Log) {
	first := map[string]scan.Token{} // by what it reads as
	seen := map[string]bool{}        // by how it is written
	for _, t := range tokens {
		written := t.Span.Text()
		if t.Kind != scan.Name && (t.Kind != scan.Symbol || t.Text[0] < 'a') || seen[written] {
			continue
		}
		seen[written] = true
		const hint = "capitals are comments, even inside a word: write names in small letters"
		switch earlier, merges := first[t.Text]; {
		case meaning(t) != "":
			if written != t.Text {
				log.Warnf(t.Span, "%.40q reads as the %s %s", written, meaning(t), t).Hintf(hint)
			}
		case merges:
			log.Warnf(t.Span, "%.40q and %.40q are one name, %s", earlier.Span.Text(), written, t).
				Hintf(hint).Note(earlier.Span, "the first is here")
		default:
			first[t.Text] = t
		}
	}
}

// meaning says what a word is in every script, or returns "".
func meaning(word scan.Token) string {
	switch {
	case isField(word):
		return "field"
	case word.Kind == scan.Symbol:
		return "keyword"
	case findCommand(word.Text) != nil:
		return "command"
	}
	return ""
}
