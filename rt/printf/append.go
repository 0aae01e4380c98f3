package printf

import (
	"fmt"
	"strconv"
	"strings"
)

// Append writes an int64, a float64 or a string, and follows C where package fmt does not.
// A string given to %f is the name of a real that has no digits.
func (v Verb) Append(text []byte, operand any) []byte {
	rest := strings.TrimLeft(string(v[1:]), "-+ 0#")
	flags := string(v[1 : len(v)-len(rest)])
	width, rest := cutDigits(rest)
	has := func(flag string) bool { return strings.Contains(flags, flag) }
	drop := func(flag string) { flags = strings.ReplaceAll(flags, flag, "") }
	switch name, isName := operand.(string); {
	case v.Letter() == 'x':
		drop("+")
		drop(" ")
		if operand == int64(0) {
			drop("#")
		}
		if has("#") && has("0") && !has("-") && rest[0] != '.' {
			width -= len("0x") // fmt pads the digits alone
		}
	case v.Letter() == 'f' && isName:
		if has("+") && name == "Infinity" {
			operand = "+" + name
		}
		drop("0")
		rest = "s"
	}
	if width > 0 {
		flags += strconv.Itoa(width)
	}
	return fmt.Appendf(text, "%"+flags+rest, operand)
}
