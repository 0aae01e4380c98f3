package rt

import (
	"math"
	"strconv"
	"strings"
)

// Abs returns the magnitude of n. That of the lowest integer wraps to itself.
func Abs(n int32) int32 {
	sign := n >> 31
	return (n ^ sign) - sign
}

// Clamp limits v to the range from low to high. If they cross, high wins.
func Clamp(v, low, high int32) int32 { return min(max(v, low), high) }

// ClampReal is Clamp for reals.
func ClampReal(v, low, high float64) float64 { return min(max(v, low), high) }

// Int returns 1 for true and 0 for false.
func Int(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// Trunc converts toward zero and saturates; NaN gives 0. Go leaves values out
// of range to the processor, and processors differ.
func Trunc(x float64) int32 {
	switch {
	case math.Abs(x) < 1<<31:
		return int32(x)
	case x > 0:
		return math.MaxInt32
	case x < 0:
		return math.MinInt32
	}
	return 0
}

// FormatReal returns the shortest text that reads back as x, with at least
// one decimal.
func FormatReal(x float64) string {
	switch {
	case math.IsNaN(x):
		return "NaN"
	case math.IsInf(x, 1):
		return "Infinity"
	case math.IsInf(x, -1):
		return "-Infinity"
	}
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}

// Bits returns the integer with the given bits, for a colour or a mask that
// is written with its top bit set.
func Bits(bits uint32) int32 { return int32(bits) }

// RGBA returns the colour that is written #rrggbbaa, from those digits.
func RGBA(digits uint32) int32 { return int32(^digits<<24 | digits>>8) }

// Transparent is the colour that hides nothing.
const Transparent int32 = -1 << 24

// FormatNumber is FormatReal, except that a whole number looks like an integer.
func FormatNumber(x float64) string {
	if x == 0 {
		return "0" // an integer has no negative zero
	}
	return strings.TrimSuffix(FormatReal(x), ".0")
}
