package library

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Usage shows how a routine is called, with brackets around what is optional.
func (d Dialect) Usage(e *Entry) string {
	if d.Commands {
		return d.commandUsage(e)
	}
	return d.Spell(e) + e.paramList(func(p Param) string { return p.Name })
}

// Show writes a call of anything with some arguments, or just its name if there are none.
func (d Dialect) Show(name string, args []string) string {
	if d.Commands || args == nil {
		return strings.Join(append([]string{name}, args...), " ")
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

func (d Dialect) commandUsage(e *Entry) string {
	e, _ = Lookup(e.Name) // CallMethod may have dropped the image already
	usage := d.Spell(e)
	for i, p := range e.Params {
		switch {
		case i == 0 && e.IsMethod():
		case p.Default != nil:
			usage += " [" + p.Name + "]"
		default:
			usage += " " + p.Name
		}
	}
	return usage
}

// signature is Usage with the types and the defaults.
func (e *Entry) signature() string {
	text := e.Name + e.paramList(func(p Param) string {
		if p.Conversion == Formatted || p.Label == p.Name {
			return p.Name + p.Fallback()
		}
		return p.Name + ": " + p.Label + p.Fallback()
	})
	if e.Result != nil {
		text += " -> " + e.Result.Label
	}
	return text
}

func (e *Entry) paramList(show func(Param) string) string {
	list, closers := "", ""
	for i, p := range e.Params {
		if p.Default != nil {
			list, closers = list+"[", closers+"]"
		}
		if i > 0 {
			list += ", "
		}
		if list += show(p); p.Conversion == Formatted {
			list += "..."
		}
	}
	return "(" + list + closers + ")"
}

// Fallback shows the default, as in " = 85", or is empty.
func (p Param) Fallback() string {
	switch {
	case p.Default == nil:
		return ""
	case p.Default.Hex:
		return fmt.Sprintf(" = 0x%06x", uint32(p.Default.Int))
	case p.Default.Type() == ir.String:
		return " = " + strconv.Quote(p.Default.Text)
	}
	return fmt.Sprint(" = ", p.Default.Int)
}

// WriteIndex lists every routine, by group.
func WriteIndex(w io.Writer) {
	for _, g := range groups {
		fmt.Fprintln(w, g.name)
		for _, e := range g.entries {
			fmt.Fprintf(w, "    %s\n", Dialect{}.Usage(e))
		}
	}
	fmt.Fprintln(w, "\nFor one routine, with an example: imagen2go doc Resize")
	fmt.Fprintln(w, "To search by what you call it:    imagen2go doc composite")
}

// WriteList gives each of some routines a line.
func WriteList(w io.Writer, entries []*Entry) {
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, e := range entries {
		fmt.Fprintf(columns, "%s\t%s\n", e.Name, e.Summary())
	}
	columns.Flush()
}

// Summary is the first sentence of the documentation.
func (e *Entry) Summary() string {
	sentence, _, _ := strings.Cut(e.Doc, ". ")
	return strings.TrimSuffix(sentence, ".")
}

// WriteDoc describes one routine for a terminal.
func (e *Entry) WriteDoc(w io.Writer) {
	fmt.Fprintf(w, "%s\n\n%s\n\nExample:\n%s\n", e.signature(), indent(wrap(e.Doc, 76)), indent(e.ShownExample()))
}

// ShownExample is the example, with a comment that says what it prints.
func (e *Entry) ShownExample() string {
	if e.Prints == "" {
		return e.Example
	}
	return e.Example + " // " + e.Prints
}

func indent(text string) string { return "    " + strings.ReplaceAll(text, "\n", "\n    ") }

func wrap(text string, width int) string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}

// WriteReference writes the routines' part of the reference page, in Markdown.
func WriteReference(w io.Writer) {
	for _, g := range groups {
		fmt.Fprintf(w, "\n## %s\n", g.name)
		for _, e := range g.entries {
			fmt.Fprintf(w, "\n### %s\n\n`%s`\n\n%s\n\n```c\n%s\n```\n", e.Name, e.signature(), e.Doc, e.ShownExample())
		}
	}
}
