package scan

import (
	"math"
	"strconv"
)

// Integer consumes an Int token and returns its value, negated if a minus
// sign came first: only with the sign does the lowest integer fit.
func (p *Parser) Integer(negated bool) int32 {
	token := p.Next()
	digits, base, limit := token.Text, 10, uint64(math.MaxInt32)
	if token.IsHex() {
		// Hexadecimal is for colours and masks, which use all 32 bits.
		digits, base, limit = digits[2:], 16, math.MaxUint32
	} else if negated {
		limit++
	}
	n, err := strconv.ParseUint(digits, base, 64)
	if err != nil || n > limit {
		p.Log.Errorf(token.Span, "%.40s does not fit in a 32-bit integer", token.Text).
			Hintf("integers run from %d to %d", math.MinInt32, math.MaxInt32)
		return 1
	}
	if negated {
		return -int32(n)
	}
	return int32(n)
}

// Real consumes a Real token and returns its value.
func (p *Parser) Real() float64 {
	token := p.Next()
	x, err := strconv.ParseFloat(token.Text, 64)
	if err != nil {
		p.Log.Errorf(token.Span, "%.40s is too large for a 64-bit real", token.Text)
		return 1
	}
	return x
}
