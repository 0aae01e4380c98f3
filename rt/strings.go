package rt

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// Itoa returns n in decimal.
func Itoa(n int32) string { return strconv.Itoa(int(n)) }

// Atoi reads a decimal integer, which may have a sign and spaces around it.
func Atoi(s string) int32 {
	n, err := strconv.ParseInt(strings.TrimSpace(s), 10, 32)
	switch {
	case errors.Is(err, strconv.ErrRange):
		fault.Raise("%.40q does not fit in a 32-bit integer", s)
	case err != nil:
		fault.Raise("%.40q is not an integer", s)
	}
	return int32(n)
}

// Length counts the characters of s.
func Length(s string) int32 {
	if len(s) < longString {
		return int32(utf8.RuneCountInString(s))
	}
	return int32(runeIndexes.length(s))
}

// Substring returns count characters from start, or as many as s has there.
func Substring(s string, start, count int32) string {
	if start < 0 || count < 0 {
		fault.Raise("a substring cannot have a negative start or count: start is %d, count is %d", start, count)
	}
	if end := int(start) + int(count); len(s) >= longString && end > stride {
		from, to := runeIndexes.offsets(s, int(start), end)
		return s[from:to]
	}
	s = s[byteOffset(s, int(start)):]
	return s[:byteOffset(s, int(count))]
}

// Find returns the position of the first part in s, or -1.
func Find(s, part string) int32 {
	offset := strings.Index(s, part)
	if offset < 0 {
		return -1
	}
	return int32(utf8.RuneCountInString(s[:offset]))
}

// Replace replaces every old in s. An empty old matches nothing.
func Replace(s, old, new string) string {
	if old == "" {
		return s
	}
	checkLength(int64(len(s)) + int64(strings.Count(s, old))*int64(len(new)-len(old)))
	return strings.ReplaceAll(s, old, new)
}
