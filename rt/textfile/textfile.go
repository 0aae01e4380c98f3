// Package textfile reads text and CSV files as people save them.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/charset"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// Read returns a file's text, with \n to end its lines.
func Read(env *rt.Env, path string) string {
	data := content(env, path)
	env.Host().Admit(2 * int64(len(data)))
	text, guess := charset.Decode(data)
	switch {
	case int64(len(text)) > limit.StringBytes:
		refuse(path, tooLarge())
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		refuse(path, errors.New("it is a workbook, a document or an archive: save it as CSV or as plain text"))
	case strings.Contains(text, "\x00"):
		refuse(path, errors.New("it is not text, since it has zero bytes"))
	case guess:
		env.Warn(fmt.Sprintf("%s is not Unicode, and was read as Windows-1252: if its letters come out wrong, save it as UTF-8", shown(path)))
	}
	// Ctrl-Z ends a text file, as it did under DOS.
	return env.HoldString(strings.TrimSuffix(text, "\x1a"))
}

// content refuses a large file before reading it.
func content(env *rt.Env, path string) []byte {
	file, err := env.Host().Open(path)
	if err != nil {
		fault.Raise("%w", err)
	}
	if file.Size() > limit.StringBytes {
		refuse(path, tooLarge())
	}
	env.Host().Admit(file.Size())
	data, err := file.Bytes(nil, nil, 0, file.Size())
	if err != nil {
		refuse(path, err)
	}
	return data
}

func tooLarge() error {
	return fmt.Errorf("it is longer than the limit of %d MiB for a string", limit.StringBytes>>20)
}

// Column returns the cells under a heading of a CSV file. Each row that is not empty has
// one, so the columns of a file line up.
func Column(env *rt.Env, path, heading string) []string {
	text := Read(env, path)
	env.Host().Admit(3 * int64(len(text)))
	var cells []string
	var size int64
	err := eachCell(text, heading, func(cell string) {
		cells, size = append(cells, strings.Clone(cell)), size+int64(len(cell))+cellBytes
		if len(cells)%1024 == 0 {
			env.Check()
			env.Host().Admit(size)
		}
	})
	if err != nil {
		refuse(path, err)
	}
	return rt.HoldList(env, cells)
}

// cellBytes is what a cell takes besides its text.
const cellBytes = 32

func refuse(path string, err error) {
	fault.Raise("cannot read %s: %w", shown(path), err)
}

func shown(path string) string {
	if path == "-" {
		return "standard input"
	}
	return fmt.Sprintf("%q", path)
}
