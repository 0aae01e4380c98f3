package metadata

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

// A tag starts an element or ends one.
type tag struct {
	name          []byte
	whole         span
	attributes    []attribute
	closes, empty bool // as in </a>, and as in <a/>
}

type attribute struct {
	name         []byte
	whole, value span // whole has the blanks before it
}

// nextTag returns the first tag from an offset on. It passes over text, comments and instructions.
func nextTag(data []byte, at int) (t tag, ok bool) {
	for {
		if at = after(data, at, "<"); at == len(data) {
			return t, false
		}
		switch rest := data[at:]; {
		case bytes.HasPrefix(rest, []byte("!--")):
			at = after(data, at, "-->")
		case bytes.HasPrefix(rest, []byte("![CDATA[")):
			at = after(data, at, "]]>")
		case rest[0] == '?' || rest[0] == '!':
			at = after(data, at, ">")
		default:
			return readTag(data, at)
		}
	}
}

// readTag reads what follows a "<".
func readTag(data []byte, at int) (t tag, ok bool) {
	if t.whole.from, t.closes = at-1, data[at] == '/'; t.closes {
		at++
	}
	t.name, at = readName(data, at)
	for {
		a := attribute{whole: span{from: at}}
		at = skipBlanks(data, at)
		if t.empty = at < len(data) && data[at] == '/'; t.empty {
			at++
		}
		if at < len(data) && data[at] == '>' {
			t.whole.to = at + 1
			return t, true
		}
		a.name, at = readName(data, at)
		if at = skipBlanks(data, at); at == len(data) || data[at] != '=' {
			return t, false
		}
		if at = skipBlanks(data, at+1); at == len(data) || data[at] != '"' && data[at] != '\'' {
			return t, false
		}
		a.whole.to = after(data, at+1, string(data[at:at+1]))
		a.value, at = span{at + 1, a.whole.to - 1}, a.whole.to
		t.attributes = append(t.attributes, a)
	}
}

func readName(data []byte, at int) (name []byte, end int) {
	for end = at; end < len(data) && data[end] > ' ' && strings.IndexByte("/>=", data[end]) < 0; {
		end++
	}
	return data[at:end], end
}

func skipBlanks(data []byte, at int) int { return len(data) - len(bytes.TrimLeft(data[at:], blanks)) }

// after returns the offset past the next mark, or the end of the data.
func after(data []byte, at int, mark string) int {
	_, rest, _ := bytes.Cut(data[at:], []byte(mark))
	return len(data) - len(rest)
}

// escaped returns text as the content of an element, without the controls that XML forbids.
func escaped(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case r == '&':
			out.WriteString("&amp;")
		case r == '<':
			out.WriteString("&lt;")
		case r == '>':
			out.WriteString("&gt;")
		case r >= ' ' || strings.ContainsRune(blanks, r):
			out.WriteRune(r)
		}
	}
	return out.String()
}

// unescaped returns the text that an attribute's value or an element's content stands for.
func unescaped(content string) string {
	if rest, ok := strings.CutPrefix(content, "<![CDATA["); ok {
		return strings.TrimSuffix(rest, "]]>")
	}
	parts := strings.Split(content, "&")
	for i, part := range parts[1:] {
		name, rest, _ := strings.Cut(part, ";")
		if c, ok := character(name); ok {
			parts[i+1] = string(c) + rest
		} else {
			parts[i+1] = "&" + part
		}
	}
	return strings.Join(parts, "")
}

// character returns what a reference such as "amp" or "#xe9" stands for.
func character(name string) (c rune, ok bool) {
	if i := slices.Index([]string{"amp", "lt", "gt", "quot", "apos"}, name); i >= 0 {
		return rune(`&<>"'`[i]), true
	}
	digits, base := strings.TrimPrefix(name, "#"), 10
	if hex, ok := strings.CutPrefix(name, "#x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 21)
	return rune(code), err == nil && digits != name
}
