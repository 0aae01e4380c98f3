package source

import (
	"strings"

	"github.com/imagen2go/imagen2go/rt/charset"
)

// decode is charset.Decode for a script. A "#!" line is emptied, not removed, so
// that the other lines keep their numbers.
func decode(data []byte) (text string, guess bool) {
	text, guess = charset.Decode(data)
	if strings.HasPrefix(text, "#!") {
		_, rest, _ := strings.Cut(text, "\n")
		text = "\n" + rest
	}
	return text, guess
}
