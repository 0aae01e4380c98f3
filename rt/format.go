package rt

import (
	"fmt"
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/printf"
)

// Format puts values into a pattern. It differs from fmt.Sprintf in that a value which
// does not fit its verb is a fault, %f takes an integer, %x shows all 32 bits of a
// negative number, as a colour needs, and the result stops at the limit on a string's length.
func Format(pattern string, values ...any) string { return formatWith(nil, pattern, values) }

// FormatTruncated is Format for a language that truncates a real where an integer is needed.
func FormatTruncated(pattern string, values ...any) string {
	return formatWith(math.Trunc, pattern, values)
}

// FormatRounded is Format for a language whose numbers are all reals.
func FormatRounded(pattern string, values ...any) string {
	for i, value := range values {
		if x, ok := value.(float64); ok {
			values[i] = number(x)
		}
	}
	return formatWith(math.Round, pattern, values)
}

// A number is a real in a language that does not call it one.
type number float64

func (number) Noun() string { return "a number" }

func formatWith(whole func(float64) float64, pattern string, values []any) string {
	p, err := printf.Parse(pattern, len(values))
	if err != nil {
		fault.Raise("%w", err)
	}
	text := []byte(p.Texts[0])
	for i, verb := range p.Verbs {
		text = append(verb.Append(text, operand(verb, values[i], whole)), p.Texts[i+1]...)
		checkLength(int64(len(text)))
	}
	return string(text)
}

// operand returns a value as a verb needs it. If whole is nil, a real is no integer.
func operand(verb printf.Verb, value any, whole func(float64) float64) any {
	if constant, ok := value.(int); ok {
		value = int32(constant)
	}
	x, isNumber, isInteger := 0.0, true, false
	switch v := value.(type) {
	case int32:
		x, isInteger = float64(v), true
	case float64:
		x = v
	case number:
		x = float64(v)
	default:
		isNumber = false
	}
	switch letter := verb.Letter(); {
	case isNumber == (letter == 's'):
	case letter == 's':
		return fmt.Sprint(value)
	case letter == 'f':
		if _, mayBeInteger := value.(number); mayBeInteger && x == 0 {
			return 0.0 // an integer has no negative zero
		}
		if math.IsInf(x, 0) || math.IsNaN(x) {
			return FormatReal(x)
		}
		return x
	case isInteger:
		return integer(verb, x)
	case whole != nil:
		return integer(verb, whole(x))
	}
	panic(&fault.Error{Err: verb.Mismatch(Value{value}.noun())})
}

func integer(verb printf.Verb, x float64) int64 {
	switch {
	case !(math.Abs(x) < 1<<63):
		fault.Raise("%s cannot show %s as an integer", verb, FormatNumber(x))
	case verb.Letter() == 'x' && x < 0 && x >= math.MinInt32:
		return int64(uint32(int32(x)))
	}
	return int64(x)
}
