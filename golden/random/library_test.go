package random

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// routine does one of the library's, which every language has.
func (m *machine) routine(e *expr, args []value) value {
	switch strings.ToLower(e.text) {
	case "param":
		return m.trial
	case "print":
		m.print(args...)
		return nil
	case "abs":
		return abs(args[0])
	case "min":
		return min(args[0].(int32), args[1].(int32))
	case "max":
		return max(args[0].(int32), args[1].(int32))
	case "floor":
		return truncate(math.Floor(toReal(args[0])))
	case "inttostring":
		return spell(args[0])
	case "length":
		return int32(len([]rune(args[0].(string))))
	case "substring":
		start, count := int(args[1].(int32)), int(args[2].(int32))
		if start < 0 || count < 0 {
			panic(fault(e, ".*negative.*"))
		}
		rest := []rune(args[0].(string))
		rest = rest[min(start, len(rest)):]
		return string(rest[:min(count, len(rest))])
	}
	panic("no routine is called " + e.text)
}

func (m *machine) print(values ...value) {
	for _, v := range values {
		m.stdout.WriteString(m.spell(v))
	}
	m.stdout.WriteString("\n")
}

func abs(v value) value {
	if n, ok := v.(int32); ok {
		return max(n, -n)
	}
	return math.Abs(v.(float64))
}

// spell writes a value. A real has the fewest digits that read back.
func spell(v value) string {
	x, isReal := v.(float64)
	switch {
	case !isReal:
		return fmt.Sprint(v)
	case math.IsInf(x, 1):
		return "Infinity"
	case math.IsInf(x, -1):
		return "-Infinity"
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
