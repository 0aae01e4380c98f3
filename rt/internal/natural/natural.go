// Package natural orders strings as people do, so that page 2 precedes page 10.
package natural

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Compare takes a run of digits for its number, and ignores the case of letters. Strings
// that are alike by those rules go by their bytes.
func Compare(a, b string) int {
	x, y := a, b
	for x != "" && y != "" {
		var order int
		if isDigit(x[0]) && isDigit(y[0]) {
			var m, n string
			m, x = cutNumber(x)
			n, y = cutNumber(y)
			order = cmp.Or(cmp.Compare(len(m), len(n)), strings.Compare(m, n))
		} else {
			var c, d rune
			c, x = cutLetter(x)
			d, y = cutLetter(y)
			order = cmp.Compare(c, d)
		}
		if order != 0 {
			return order
		}
	}
	return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(a, b))
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// cutNumber returns the digits without the zeros before them.
func cutNumber(s string) (digits, rest string) {
	end := 0
	for end < len(s) && isDigit(s[end]) {
		end++
	}
	return strings.TrimLeft(s[:end], "0"), s[end:]
}

func cutLetter(s string) (c rune, rest string) {
	c, size := utf8.DecodeRuneInString(s)
	return unicode.ToLower(c), s[size:]
}
