// Package printf reads the patterns of Format. The compiler checks a constant one with
// it, and the runtime any other, so both use the same words.
package printf

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// MaxWidth bounds a width and a precision.
const MaxWidth = 10_000

// A Verb stands for one value in a pattern, as %-8.2f does.
type Verb string

// A Pattern is text with verbs in it. Texts[i] comes before Verbs[i], and one more ends it.
type Pattern struct {
	Texts []string
	Verbs []Verb
}

// Parse reads a pattern that is to be given so many values.
func Parse(pattern string, values int) (p Pattern, err error) {
	var text strings.Builder
	verbs := 0
	for rest := pattern; ; {
		before, after, found := strings.Cut(rest, "%")
		if text.WriteString(before); !found {
			break
		}
		if strings.HasPrefix(after, "%") {
			text.WriteByte('%')
			rest = after[1:]
			continue
		}
		verb, err := verbAt(rest[len(before):])
		if err != nil {
			return p, err
		}
		if verbs++; verbs <= values {
			p.Texts, p.Verbs = append(p.Texts, text.String()), append(p.Verbs, verb)
		}
		text.Reset()
		rest = after[len(verb)-1:]
	}
	if verbs != values {
		return p, fmt.Errorf("the pattern %.60q takes %s, not %d", pattern, count(verbs), values)
	}
	p.Texts = append(p.Texts, text.String())
	return p, nil
}

func count(values int) string {
	switch values {
	case 0:
		return "no values"
	case 1:
		return "1 value"
	}
	return fmt.Sprint(values, " values")
}

// verbAt reads the verb that starts a text.
//
//	Verb = "%" { "-" | "+" | " " | "0" | "#" } [ digits ] [ "." [ digits ] ] letter .
func verbAt(text string) (Verb, error) {
	width, rest := cutDigits(strings.TrimLeft(text[1:], "-+ 0#"))
	precision := 0
	if strings.HasPrefix(rest, ".") {
		precision, rest = cutDigits(rest[1:])
	}
	letter, size := utf8.DecodeRuneInString(rest)
	verb := Verb(text[:len(text)-len(rest)+size])
	switch {
	case !strings.ContainsRune("dxXsf", letter):
		return "", fmt.Errorf("a pattern cannot have %.20q: use %%d, %%x, %%s or %%f for a value, and %%%% for a percent sign", verb)
	case max(width, precision) > MaxWidth:
		return "", fmt.Errorf("%.20q is past the limit of 10,000 for a width or a precision", verb)
	}
	return verb, nil
}

func cutDigits(text string) (n int, rest string) {
	rest = strings.TrimLeft(text, "0123456789")
	n, _ = strconv.Atoi(text[:len(text)-len(rest)]) // 0 for none, and the most for too many
	return n, rest
}

// Letter returns d, x, s or f.
func (v Verb) Letter() byte { return v[len(v)-1] | 0x20 }

// Mismatch is the error of giving v a value of the wrong type, such as "a string".
func (v Verb) Mismatch(have string) error {
	want, instead := "an integer", "%d or %f"
	switch v.Letter() {
	case 's':
		want = "a string"
	case 'f':
		want = "a number"
	}
	switch have {
	case "an integer":
		instead = "%d"
	case "a real":
		instead = "%f, or %.0f for no decimals"
	case "a string", "a boolean":
		instead = "%s"
	case "a number":
	default:
		return fmt.Errorf("%s needs %s, not %s", v, want, have)
	}
	return fmt.Errorf("%s needs %s, not %s: use %s", v, want, have, instead)
}
