package ascii

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// intensityExtension marks a file with a line of numbers for each row.
const intensityExtension = ".i"

func loadIntensities(env *rt.Env, d Dialect, path string, granularity int32) *Canvas {
	data, err := env.ReadFile(path)
	check(err)
	all := strings.TrimRightFunc(plainText(data), unicode.IsSpace)
	text := strings.TrimLeftFunc(all, unicode.IsSpace)
	if text == "" {
		fault.Raise("cannot load %q: it has no intensities", path)
	}
	firstLine := 1 + strings.Count(all[:len(all)-len(text)], "\n")
	firstRow, _, _ := strings.Cut(text, "\n")
	width, height := countFields(firstRow), 1+int64(strings.Count(text, "\n"))
	checkSize(width, height)
	c := newCanvas(d, int32(width), int32(height), granularity)
	var row int32
	for line := range strings.Lines(text) {
		if err := c.parseRow(row, line); err != nil {
			fault.Raise("cannot load %q: line %d: %w", path, firstLine+int(row), err)
		}
		row++
	}
	return c
}

func (c *Canvas) parseRow(row int32, line string) error {
	cells, count := c.row(row), 0
	for field := range strings.FieldsSeq(line) {
		v, err := strconv.ParseInt(field, 10, 32)
		switch {
		case err != nil && v == 0: // a number that is only too long comes back as the nearest that fits
			return fmt.Errorf("%q is not an intensity: expected whole numbers separated by spaces", shorten(field))
		case !c.allows(int32(v)):
			return fmt.Errorf("intensity %s is %s", shorten(field), c.outOfRange())
		case count < len(cells):
			cells[count] = cell(v)
		}
		count++
	}
	if count != len(cells) {
		return fmt.Errorf("the row's length is %d, but the first row's is %d", count, len(cells))
	}
	return nil
}

func countFields(line string) (count int64) {
	for range strings.FieldsSeq(line) {
		count++
	}
	return count
}

// shorten keeps a file that is not text from flooding a message.
func shorten(field string) string {
	if short := fmt.Sprintf("%.20s", field); short != field {
		return short + "..."
	}
	return field
}

// plainText undoes what editors and shells do to a text file: UTF-16, a
// byte-order mark, other line ends and a closing Ctrl-Z.
func plainText(data []byte) string {
	text := string(data)
	// Without a mark, UTF-16 shows in the zero byte of the first character.
	switch zero := bytes.IndexByte(data[:min(len(data), 2)], 0); {
	case len(data)%2 != 0:
	case strings.HasPrefix(text, "\xff\xfe"), zero == 1:
		text = fromUTF16(data, binary.LittleEndian)
	case strings.HasPrefix(text, "\xfe\xff"), zero == 0:
		text = fromUTF16(data, binary.BigEndian)
	}
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a")
	for _, end := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	return text
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}
