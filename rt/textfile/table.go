package textfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// eachCell visits the cells under a heading.
func eachCell(text, heading string, visit func(cell string)) error {
	text, separators := cutSeparatorLine(unfenced(text))
	t, header, err := findHeader(text, separators, heading)
	if err != nil {
		return err
	}
	columns := t.rows[header].columns(heading)
	if len(columns) > 1 {
		return fmt.Errorf("the heading %q is ambiguous, since columns %d and %d both have it; %s",
			heading, columns[0]+1, columns[1]+1, t.rows[header].listed())
	}
	below := -header - 1
	err = eachRow(text, t.separator, func(r row) bool {
		if below++; below > 0 && below <= limit.Rows {
			visit(r.cell(columns[0]))
		}
		return below <= limit.Rows
	})
	if below > limit.Rows {
		return errors.New("it has more than the limit of 1,048,576 rows")
	}
	return err
}

// unfenced takes off the lines of backquotes that come with a table copied from Markdown.
func unfenced(text string) string {
	if inner, ok := strings.CutSuffix(strings.TrimSpace(text), "\n```"); ok && strings.HasPrefix(inner, "```") {
		_, text, _ = strings.Cut(inner, "\n")
	}
	return text
}

// cutSeparatorLine takes off a first line such as sep=; and returns the separators that
// the file may have. The first of them wins a tie.
func cutSeparatorLine(text string) (rest, separators string) {
	line, rest, _ := strings.Cut(text, "\n")
	line = strings.Trim(line, `"`)
	if len(line) > 4 && strings.EqualFold(line[:4], "sep=") && line[4] < utf8.RuneSelf && line[4] != '"' && strings.Trim(line[5:], line[4:5]+` "`) == "" {
		return rest, line[4:5]
	}
	return text, "\t;,|"
}

// A table is the start of a file, as it reads with one separator.
type table struct {
	text      string
	separator byte
	rows      []row
	width     int // the commonest number of cells above 1, or 0
	regular   int // how many rows have that
}

// wholeLines is the separator of a file with one column, whose commas are all text.
const wholeLines = 0x1f

// readTable reads enough rows to find the headings by.
func readTable(text string, separator byte) (table, error) {
	const enoughRows, enoughBytes = 100, 1 << 20
	t := table{text: text[:min(len(text), enoughBytes)], separator: separator}
	widths := map[int]int{}
	err := eachRow(t.text, separator, func(r row) bool {
		t.rows = append(t.rows, row{slices.Clone(r.cells), r.gap})
		if n := len(r.cells); n > 1 {
			if widths[n]++; widths[n] > t.regular || widths[n] == t.regular && n > t.width {
				t.width, t.regular = n, widths[n]
			}
		}
		return len(t.rows) < enoughRows
	})
	return t, err
}

// findHeader returns the likeliest reading of the text that has the heading, and the row that has it.
func findHeader(text, separators, heading string) (table, int, error) {
	var tables []table
	var failure error
	for _, separator := range []byte(separators) {
		if t, err := readTable(text, separator); err != nil {
			failure = err
		} else {
			tables = append(tables, t)
		}
	}
	slices.SortStableFunc(tables, func(a, b table) int { return b.regular - a.regular })
	for _, t := range tables {
		if i := t.header(t.candidates(), heading); i >= 0 {
			return t, i, nil
		}
	}
	if failure != nil {
		return table{}, 0, failure
	}
	lines, err := readTable(text, wholeLines)
	if err != nil {
		return table{}, 0, err
	}
	if tables[0].hasColumns() {
		// What looks like a title with a table right under it may be a heading and its cells.
		if len(lines.rows) > 1 && !lines.rows[1].gap && len(tables[0].rows[0].cells) == 1 && lines.rows[0].columns(heading) != nil {
			return lines, 0, nil
		}
	} else {
		tables = slices.Insert(tables, 0, lines)
		for _, t := range tables {
			if i := t.header(t.loneCandidates(), heading); i >= 0 {
				return t, i, nil
			}
		}
		if tables[1].width > 0 && tables[1].likelyHeader() == 0 {
			tables = tables[1:]
		}
	}
	if len(tables[0].rows) == 0 {
		return table{}, 0, fmt.Errorf("it is empty, so it has no heading %q", heading)
	}
	return table{}, 0, fmt.Errorf("it has no heading %q; %s", heading, tables[0].rows[tables[0].likelyHeader()].listed())
}
