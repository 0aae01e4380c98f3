package rt

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Split returns the parts of s between the separators, or its characters if the separator is empty.
func (env *Env) Split(s, separator string) []string {
	parts := strings.Count(s, separator) + 1
	if separator == "" {
		parts -= 2
	}
	requireListLength(parts)
	admitRoom[string](env, parts)
	return strings.Split(s, separator)
}

// JoinList returns the strings with a separator between each two.
func JoinList(list []string, separator string) string {
	length := int64(len(list)-1) * int64(len(separator))
	for _, s := range list {
		length += int64(len(s))
	}
	checkLength(length)
	return strings.Join(list, separator)
}

// Quote returns s as a JSON string. A byte that is not UTF-8 becomes U+FFFD.
func Quote(s string) string {
	const special, letters = "\"\\\b\f\n\r\t", `"\bfnrt`
	text := append(make([]byte, 0, len(s)+2), '"')
	for _, c := range s {
		switch i := strings.IndexRune(special, c); {
		case i >= 0:
			text = append(text, '\\', letters[i])
		case c < ' ', c == '\u2028', c == '\u2029': // the last two end a line in older JavaScript
			text = fmt.Appendf(text, `\u%04x`, c)
		default:
			text = utf8.AppendRune(text, c)
		}
		checkLength(int64(len(text)) + 1)
	}
	return string(append(text, '"'))
}
