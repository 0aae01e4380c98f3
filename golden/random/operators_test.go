package random

import (
	"cmp"
	"math"
	"slices"
)

// What the operators do in every language that has them.

func isTrue(v value) bool {
	return !slices.Contains([]value{false, int32(0), 0.0, "", pixel(0), (*image)(nil)}, v)
}

// oneOrZero is a result as the languages without booleans give it.
func oneOrZero(v value) value {
	switch v {
	case true:
		return int32(1)
	case false:
		return int32(0)
	}
	return v
}

func toReal(v value) float64 {
	if n, ok := v.(int32); ok {
		return float64(n)
	}
	return v.(float64)
}

// truncate saturates, and gives 0 for NaN.
func truncate(x float64) int32 {
	if math.IsNaN(x) {
		return 0
	}
	return int32(min(max(x, math.MinInt32), math.MaxInt32))
}

// operate does an operator or a routine. Comparisons and logic give a bool.
func (m *machine) operate(e *expr, operands []value) value {
	if e.kind == callExpr {
		return m.routine(e, operands)
	}
	if e.kind == unaryExpr {
		return operateOnOne(e.text, operands[0])
	}
	left, right := operands[0], operands[1]
	switch e.text {
	case "&&":
		return isTrue(left) && isTrue(right)
	case "||":
		return isTrue(left) || isTrue(right)
	}
	switch a := left.(type) {
	case bool:
		if b, ok := right.(bool); ok {
			return compare(oneOrZero(a).(int32), e.text, oneOrZero(b).(int32))
		}
		panic(wrongType(e))
	case string:
		b, ok := right.(string)
		if !ok {
			panic(wrongType(e))
		}
		if e.text == "+" {
			m.spend((len(a) + len(b)) / 8)
			return a + b
		}
		return compare(a, e.text, b)
	case int32:
		if b, ok := right.(int32); ok {
			return operateOnIntegers(e, int64(a), int64(b))
		}
	}
	return operateOnReals(toReal(left), e.text, toReal(right))
}

func wrongType(e *expr) outcome { return fault(e, ".* is needed here") }

func operateOnOne(op string, v value) value {
	n, isInt := v.(int32)
	switch {
	case op == "+":
		return v
	case op == "-" && isInt:
		return int32(-int64(n))
	case op == "-":
		return -v.(float64)
	case op == "~" && isInt:
		return int32(-1 - int64(n))
	}
	return !isTrue(v)
}

// operateOnIntegers works in 64 bits, where nothing overflows, and then wraps.
func operateOnIntegers(e *expr, a, b int64) value {
	if b == 0 && (e.text == "/" || e.text == `\` || e.text == "%") {
		panic(fault(e, "division by zero"))
	}
	switch e.text {
	case "+":
		return int32(a + b)
	case "-":
		return int32(a - b)
	case "*":
		return int32(a * b)
	case "/", `\`:
		return int32(a / b)
	case "%":
		return int32(a % b)
	case "<<":
		return int32(a << (b & 31))
	case ">>":
		return int32(a >> (b & 31))
	case "&":
		return int32(a & b)
	case "|":
		return int32(a | b)
	case "^":
		return int32(a ^ b)
	}
	return compare(a, e.text, b)
}

func operateOnReals(a float64, op string, b float64) value {
	switch op {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "/":
		return a / b
	case "%":
		return math.Mod(a, b)
	}
	return compare(a, op, b)
}

func compare[T cmp.Ordered](a T, op string, b T) bool {
	switch op {
	case "==", "=":
		return a == b
	case "!=", "~=":
		return a != b
	case "<":
		return a < b
	case "<=":
		return a <= b
	case ">":
		return a > b
	case ">=":
		return a >= b
	}
	panic("no operator is written " + op)
}
