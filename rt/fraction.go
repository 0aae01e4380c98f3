package rt

import "math"

// Fraction moves x behind the decimal point: it divides by ten once for each
// character that FormatNumber gives it.
func Fraction(x float64) float64 { return x / math.Pow10(len(FormatNumber(x))) }
