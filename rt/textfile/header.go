package textfile

import (
	"fmt"
	"slices"
	"strings"
)

// The header
//
// The header is the row of headings. A title or notes may come before it, and nothing marks
// them. So it is sought from the top, as far as the first row that can be nothing else.
// What lies below that is data, even if a cell of it reads as the heading.

// header returns the row of two or more cells that has a heading, or -1.
func (t table) header(heading string) int {
	best, headed := -1, false
	for i, r := range t.rows {
		wide, plain := len(r.cells) >= t.width, !r.hasValue() && !t.isSentence(i)
		beforeGap := i+1 < len(t.rows) && t.rows[i+1].gap
		switch {
		case len(r.cells) < 2 || r.columns(heading) == nil:
		case !wide && (!plain || beforeGap): // a note
		case headed && r.hasValue(): // data
		case best < 0, plain && (r.filled() > t.rows[best].filled() || t.rows[best].hasValue() || t.isSentence(best)):
			best = i
		}
		if headed = headed || wide && plain; plain && !beforeGap && r.filled() >= max(t.width, 2) {
			break
		}
	}
	return best
}

// loneHeader is header for a file of one column, where a title looks like any other row.
func (t table) loneHeader(heading string) int {
	const longestTitle = 5
	for i, r := range t.rows[:min(len(t.rows), longestTitle+1)] {
		if len(r.cells) == 1 && r.columns(heading) != nil {
			return i
		}
	}
	return -1
}

// likelyHeader returns the row to show when none has the heading.
func (t table) likelyHeader() int {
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
