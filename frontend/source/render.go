package source

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// How many characters of a long line are shown around and in a span.
const excerptReach = 100

// Render writes the diagnostics as a person reads them.
func (ds Diagnostics) Render(w io.Writer, colour bool) {
	r := renderer{colour: colour}
	for _, d := range ds {
		r.entry(d.Span, string(d.Severity), d.Message)
		if d.Hint != "" {
			fmt.Fprintf(&r, "    %s\n", printable(d.Hint))
		}
		for _, note := range d.Notes {
			r.entry(note.Span, "note", note.Message)
		}
	}
	io.WriteString(w, r.String())
}

type renderer struct {
	strings.Builder
	colour bool
}

var styles = map[string]string{"error": "1;31", "warning": "1;35", "note": "1;36", "place": "1", "caret": "1;32"}

func (r *renderer) styled(style, text string) string {
	if !r.colour {
		return text
	}
	return "\x1b[" + styles[style] + "m" + text + "\x1b[0m"
}

func (r *renderer) entry(span Span, label, message string) {
	place := "imagen2go"
	if span.File != nil {
		place = fmt.Sprintf("%s:%d:%d", printable(span.File.Path), span.Line(), span.Column())
	}
	fmt.Fprintf(r, "%s %s %s\n", r.styled("place", place+":"), r.styled(label, label+":"), printable(message))
	if span.File != nil {
		r.excerpt(span)
	}
}

func (r *renderer) excerpt(span Span) {
	before, within, after := span.split()
	before = printable(tail(strings.TrimLeft(before, " \t")))
	if short := head(within); short != within {
		within, after = short, ""
	}
	within = printable(within)
	line := strings.TrimRight(before+within+printable(head(after)), " ")
	if line == "" {
		return
	}
	caret := "^" + strings.Repeat("~", max(Cells(within)-1, 0))
	fmt.Fprintf(r, "    %s\n    %s%s\n", line, strings.Repeat(" ", Cells(before)), r.styled("caret", caret))
}

func head(text string) string {
	if runes := []rune(text); len(runes) > excerptReach {
		return string(runes[:excerptReach]) + "..."
	}
	return text
}

func tail(text string) string {
	if runes := []rune(text); len(runes) > excerptReach {
		return "..." + string(runes[len(runes)-excerptReach:])
	}
	return text
}

// printable keeps a script from sending control codes to the terminal.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, text)
}

// Cells returns how wide text is on a terminal.
func Cells(text string) (n int) {
	for _, c := range text {
		switch kind := width.LookupRune(c).Kind(); {
		case unicode.In(c, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
