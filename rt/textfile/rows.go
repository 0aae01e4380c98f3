package textfile

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// A row is a record that is not empty, without the empty cells at its end.
type row struct {
	cells []string
	gap   bool // an empty row comes before it
}

func (r row) cell(i int) string {
	if i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

func isBlank(cell string) bool { return strings.TrimSpace(cell) == "" }

// eachRow visits the rows until visit returns false. Their cells last only for the visit.
func eachRow(text string, separator byte, visit func(row) bool) error {
	text, err := strict(text, separator)
	if err != nil {
		return err
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = rune(separator), -1, true
	for gap := false; ; {
		gap = gap || strings.HasPrefix(text[reader.InputOffset():], "\n")
		cells, err := reader.Read()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		for len(cells) > 0 && isBlank(cells[len(cells)-1]) {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 && !visit(row{cells, gap}) {
			return nil
		}
		gap = len(cells) == 0
	}
}

// strict rewrites what people type as RFC 4180 has it: with no spaces round a cell, and
// with quotes round one that has a quote. Left to itself, package csv either refuses a
// stray quote or lets it swallow the rows that follow.
func strict(text string, separator byte) (string, error) {
	var out strings.Builder
	out.Grow(len(text))
	ends := string(separator) + "\n"
	spaces := strings.ReplaceAll(" \t\u00a0", string(separator), "")
	for column := 1; text != ""; column++ {
		if column > limit.Columns {
			return "", errors.New("it has more than the limit of 16,384 columns")
		}
		text = strings.TrimLeft(text, spaces)
		cell, rest, sound := cutCell(text, ends, spaces)
		if !sound {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		if out.WriteString(cell); rest == "" {
			break
		}
		if out.WriteByte(rest[0]); rest[0] == '\n' {
			column = 0
		}
		text = rest[1:]
	}
	return out.String(), nil
}

// cutCell returns the first cell, and the text from the end of that. A sound cell is as the
// RFC would write it, and any other is its bare value.
func cutCell(text, ends, spaces string) (cell, rest string, sound bool) {
	endsAfter := func(quote int) bool {
		rest = strings.TrimLeft(text[quote+1:], spaces)
		return rest == "" || strings.Contains(ends, rest[:1])
	}
	if strings.HasPrefix(text, `"`) {
		if end := closingQuote(text); end > 0 && endsAfter(end) {
			return text[:end+1], rest, true
		}
		// As in "Smith, "Bob"", the quotes inside may not have been doubled.
		for i, quotes := 1, 1; i < len(text) && text[i] != '\n'; i++ {
			if text[i] != '"' {
				continue
			}
			if strings.HasSuffix(strings.TrimRight(text[:i], spaces), ends[:1]) && quotes%2 == 0 {
				break // it opens another cell
			}
			if quotes++; quotes%2 == 0 && endsAfter(i) {
				return text[1:i], rest, false
			}
			if quotes > maxQuotes {
				break
			}
		}
	}
	end := strings.IndexAny(text, ends)
	if end < 0 {
		end = len(text)
	}
	cell = strings.TrimRight(text[:end], spaces)
	return cell, text[end:], !strings.Contains(cell, `"`)
}

// maxQuotes bounds the search for the end of a mistyped cell, which keeps the time linear.
const maxQuotes = 16

// closingQuote returns where the first quote after the opening one is that is not doubled, or 0.
func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] == '"' {
			if i++; i == len(text) || text[i] != '"' {
				return i - 1
			}
		}
	}
	return 0
}
