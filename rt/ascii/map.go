package ascii

import (
	"cmp"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// The default maps. The manual's is printable ASCII, by its ink in Go Mono.
const (
	manualMap = " `.'-,_~:\"^!|+;=/\\<>*)(?7c}[]i{ltvr1IzJjCsxoLey5TYVuna3f2ZF4USwA#GXPkE%hbO$@q96NdmpK8gDWR0Q&HBM"
	ezacMap   = ".`^:\";~-_+<>i!lIl?|()1{}[]rcvunxzjftLCJUYXZO0Qoahkbdpqwm*WMB8&%$#@"
)

// maxMapSize keeps every intensity within a cell.
const maxMapSize = math.MaxInt16

// A Map lists characters from the least intense to the most. It never changes.
// A nil *Map is the dialect's default.
type Map struct{ chars []rune }

// An Entry gives an intensity its character.
type Entry struct {
	intensity int32
	char      string
}

// Char returns the entry that maps intensity i to c, which must be one character.
func Char(i int32, c string) Entry { return Entry{i, c} }

// NewMap returns the map of two or more entries. Their intensities only put
// the characters in order, so they may come in any order and leave gaps.
func NewMap(entries ...Entry) *Map {
	if len(entries) < 2 || len(entries) > maxMapSize {
		fault.Raise("a map needs from 2 to %d characters, not %d", maxMapSize, len(entries))
	}
	entries = slices.Clone(entries)
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(a.intensity, b.intensity) })
	chars := make([]rune, len(entries))
	for i, e := range entries {
		switch {
		case e.intensity < 0:
			fault.Raise("the map has intensity %d, but an intensity cannot be negative", e.intensity)
		case i > 0 && e.intensity == entries[i-1].intensity:
			fault.Raise("the map has intensity %d twice, as %q and as %q", e.intensity, entries[i-1].char, e.char)
		case utf8.RuneCountInString(e.char) != 1:
			fault.Raise("the map must give intensity %d exactly one character, not %q", e.intensity, e.char)
		}
		chars[i], _ = utf8.DecodeRuneInString(e.char)
	}
	return &Map{chars}
}

// MapSize returns the number of characters in a map.
func MapSize(d Dialect, m *Map) int32 { return int32(len(d.chars(m))) }

func (d Dialect) chars(m *Map) []rune {
	switch {
	case m != nil:
		return m.chars
	case d.ezac:
		return []rune(ezacMap)
	}
	return []rune(manualMap)
}

// palette returns the character for each value of a cell, starting with empty.
func (c *Canvas) palette(m *Map) []rune {
	chars := c.dialect.chars(m)
	n, g := len(chars), int(c.granularity)
	if g > n {
		fault.Raise("cannot render a canvas of granularity %d with a map of only %d characters", g, n)
	}
	palette := []rune{' '}
	for i := range g - 1 {
		at := (i*(n-2) + g - 2) / (g - 1) // rounded up
		if c.dialect.ezac {
			at = i * ((n - 1) / (g - 1))
		}
		palette = append(palette, chars[at])
	}
	return append(palette, chars[n-1])
}
