package textfile

import (
	"fmt"
	"slices"
	"strings"
)

// The header
//
// The header is the row of headings. A title or notes may come before it, and nothing marks
// them. So the few rows that could be it are chosen by the file's shape alone, and the first
// of them with the heading is taken. The rest are data, even if a cell reads as the heading.

// longestTitle is the most rows that look like data and may yet be notes.
const longestTitle = 5

// header returns the first of some rows that has a heading, or -1.
func (t table) header(candidates []int, heading string) int {
	for _, i := range candidates {
		if t.rows[i].columns(heading) != nil {
			return i
		}
	}
	return -1
}

// candidates returns the rows of two or more cells that could be the header.
func (t table) candidates() (found []int) {
	wideRows, begun := 0, false // begun: the rows so far would do as a header and its data
	for i, r := range t.rows {
		if len(r.cells) < 2 {
			continue
		}
		wide, plain := len(r.cells) >= t.width, t.isPlain(i)
		beforeGap := i+1 < len(t.rows) && t.rows[i+1].gap
		var fits bool
		switch {
		case !plain:
			fits = wide && (wideRows == 0 || r.gap && i == 1)
		case !wide:
			fits = !beforeGap && !begun
			begun = begun || i > 0 && !r.gap && len(t.rows[i-1].cells) == len(r.cells) && t.isPlain(i-1)
		case r.gap:
			fits = !begun || i+1 < len(t.rows) && !beforeGap
		default:
			fits = !begun || t.headsValues(i) && (wideRows == 0 || wideRows == 1 && t.rows[i-1].hasPhrase())
		}
		if fits {
			found = append(slices.DeleteFunc(found, func(above int) bool { return t.rows[above].isNoteOn(r) }), i)
		}
		if wide && !t.isSentence(i) {
			wideRows++
		}
		begun = begun || plain && !beforeGap && r.filled() >= t.width
		if begun && wideRows > longestTitle {
			break
		}
	}
	return found
}

// isNoteOn reports whether r starts with a label that is one of a later row's headings, as in "Title,My books".
func (r row) isNoteOn(later row) bool {
	return !isBlank(r.cells[0]) && later.columns(r.cells[0]) != nil && !slices.Equal(r.cells, later.cells)
}

// headsValues reports whether the next row, and most of those below, have values.
func (t table) headsValues(i int) bool {
	below, values := t.rows[i+1:], 0
	for _, r := range below {
		if r.hasValue() {
			values++
		}
	}
	return 2*values > len(below) && below[0].hasValue()
}

// loneCandidates is candidates for a file of one column. There a title looks like any other
// row, so something must set it apart.
func (t table) loneCandidates() (found []int) {
	title := true // one row may be anything, but several must have more than single words
	for i, r := range t.rows[:min(len(t.rows), longestTitle+1)] {
		if len(r.cells) == 1 && (i == 0 || r.gap && title || t.rows[i-1].endsTitle()) {
			if i == 1 && r.columns(t.rows[0].cells[0]) != nil {
				found = nil
			}
			found = append(found, i)
		}
		title = i == 0 || slices.ContainsFunc(t.rows[:i+1], row.hasPhrase)
	}
	return found
}

// endsTitle reports whether a row is a rule, a comment, or words that lead up to a colon.
func (r row) endsTitle() bool {
	text := r.cells[0]
	return len(text) > 2 && strings.Trim(text, "-=_*") == "" || strings.HasPrefix(text, "# ") || strings.HasSuffix(text, ":")
}

func (r row) hasPhrase() bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Contains(cell, " ") })
}

func (t table) isPlain(i int) bool { return !t.rows[i].hasValue() && !t.isSentence(i) }

// likelyHeader returns the row to show when none has the heading.
func (t table) likelyHeader() int {
	if found := t.candidates(); len(found) > 0 && t.isPlain(found[0]) && !t.isSpaced(found[0]) {
		return found[0]
	}
	if t.width == 0 && len(t.rows) > 2 && t.rows[1].gap && !t.rows[2].gap {
		return 1
	}
	for i, r := range t.rows {
		if len(r.cells) >= t.width && !t.isSentence(i) || len(r.cells) > 1 && i == 0 && len(t.rows) == 2 {
			return i
		}
	}
	return 0
}

// hasColumns tells a table from a list that has commas, as in "Smith, John" or "1,5".
func (t table) hasColumns() bool {
	if t.width == 0 || 2*t.regular < len(t.rows) {
		return false
	}
	i := t.likelyHeader()
	return i == 0 || !t.rows[i].hasValue() && !t.isSpaced(i) && i < len(t.rows)-1
}

// isSpaced reports whether a space follows a row's first separator.
func (t table) isSpaced(i int) bool {
	cells := t.rows[i].cells
	return len(cells) > 1 && strings.Contains(t.text, cells[0]+string(t.separator)+" "+cells[1])
}

// isSentence reports whether a row's separators are only punctuation, since the next row's differ.
func (t table) isSentence(i int) bool {
	return i+1 < len(t.rows) && t.isSpaced(i) && len(t.rows[i+1].cells) > 1 && !t.isSpaced(i+1)
}

// hasValue reports whether a row has a number, a date or a label, which few headers do.
func (r row) hasValue() bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		return strings.IndexAny(cell, "0123456789") == 0 || strings.HasSuffix(cell, ":")
	})
}

func (r row) filled() (n int) {
	for _, cell := range r.cells {
		if !isBlank(cell) {
			n++
		}
	}
	return n
}

// columns returns the cells that are a heading, whatever their spaces. It minds the case
// of letters only if that chooses among them.
func (r row) columns(heading string) []int {
	var exact, alike []int
	heading = squeezed(heading)
	for i, cell := range r.cells {
		if cell = squeezed(cell); cell == heading {
			exact = append(exact, i)
		} else if strings.EqualFold(cell, heading) {
			alike = append(alike, i)
		}
	}
	if exact != nil {
		return exact
	}
	return alike
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), " ") }

// listed words a header for a message.
func (r row) listed() string {
	const most = 50
	var shown []string
	for _, cell := range r.cells[:min(len(r.cells), most)] {
		shown = append(shown, fmt.Sprintf("%.60q", squeezed(cell)))
	}
	switch {
	case len(r.cells) == 1:
		return "its heading is " + shown[0]
	case len(r.cells) > most:
		shown = append(shown, fmt.Sprint("and ", len(r.cells)-most, " more"))
	}
	return "its headings are " + strings.Join(shown, ", ")
}
