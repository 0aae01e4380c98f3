package rt

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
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
func Length(s string) int32 { return int32(utf8.RuneCountInString(s)) }

// Substring returns count characters from start, or as many as s has there.
func Substring(s string, start, count int32) string {
	if start < 0 || count < 0 {
		fault.Raise("a substring cannot have a negative start or count: start is %d, count is %d", start, count)
	}
	s = s[byteOffset(s, start):]
	return s[:byteOffset(s, count)]
}

// byteOffset finds character number n of s, or its end.
func byteOffset(s string, n int32) int {
	for offset := range s {
		if n == 0 {
			return offset
		}
		n--
	}
	return len(s)
}

// Find returns the position of the first part in s, or -1.
func Find(s, part string) int32 {
	offset := strings.Index(s, part)
	if offset < 0 {
		return -1
	}
	return Length(s[:offset])
}

// Replace replaces every old in s. An empty old matches nothing.
func Replace(s, old, new string) string {
	if old == "" {
		return s
	}
	checkLength(int64(len(s)) + int64(strings.Count(s, old))*int64(len(new)-len(old)))
	return strings.ReplaceAll(s, old, new)
}

// Join concatenates within the limit on a string's length. It stands for +
// where a string could keep doubling, since Go cannot recover from running
// out of memory.
func Join(parts ...string) string {
	var length int64
	for _, part := range parts {
		length += int64(len(part))
	}
	checkLength(length)
	return strings.Join(parts, "")
}

func checkLength(bytes int64) {
	if bytes > limit.StringBytes {
		fault.Raise("a string would be longer than the limit of %d MiB", limit.StringBytes>>20)
	}
}
