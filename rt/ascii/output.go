package ascii

import (
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// Show prints a canvas: as the map's characters if render is set, and
// otherwise as numbers.
func Show(env *rt.Env, c *Canvas, m *Map, render bool) {
	for line := range c.lines(m, render) {
		env.Print(line)
	}
}

// Save writes what Show prints to a file. Numbers go to a path that ends in .i,
// which is added if need be. Characters sent to a .png file are drawn.
func Save(env *rt.Env, c *Canvas, m *Map, path string, render bool) {
	if render && hasExtension(path, ".png") {
		const quality = 100 // PNG has no use for it
		codec.Save(env, c.draw(m), path, quality)
		return
	}
	// An empty path is left for WriteFile to refuse.
	if !render && path != "" && !hasExtension(path, intensityExtension) {
		path += intensityExtension
	}
	saveLines(env, c.lines(m, render), path)
}

// SaveText replaces a file with text and a newline.
func SaveText(env *rt.Env, text, path string) {
	saveLines(env, slices.Values([]string{text}), path)
}

func saveLines(env *rt.Env, lines iter.Seq[string], path string) {
	check(env.WriteFile(path, func(w io.Writer) error {
		for line := range lines {
			if _, err := io.WriteString(w, line+"\n"); err != nil {
				return err
			}
		}
		return nil
	}))
}

// lines yields each row as text, without a newline.
func (c *Canvas) lines(m *Map, render bool) iter.Seq[string] {
	format := appendNumbers
	if render {
		palette := c.palette(m)
		format = func(line []byte, cells []cell) []byte {
			for _, v := range cells {
				line = utf8.AppendRune(line, palette[v-empty])
			}
			return line
		}
	}
	return func(yield func(string) bool) {
		var line []byte
		for row := range c.height {
			if line = format(line[:0], c.row(row)); !yield(string(line)) {
				return
			}
		}
	}
}

func appendNumbers(line []byte, cells []cell) []byte {
	for _, v := range cells {
		line = append(strconv.AppendInt(line, int64(v), 10), ' ')
	}
	return line[:len(line)-1]
}

func hasExtension(path, extension string) bool {
	return strings.EqualFold(filepath.Ext(path), extension)
}

func check(err error) {
	if err != nil {
		fault.Raise("%w", err)
	}
}
