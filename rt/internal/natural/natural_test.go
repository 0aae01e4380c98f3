package natural

import (
	"cmp"
	"testing"
)

func TestCompare(t *testing.T) {
	ordered := []string{
		"", "-1", "0", "00", "01", "1", "1a", "2", "010", "10", "99999999999999999999", "100000000000000000000",
		"A", "a", "a.png", "a1.png", "A2.png", "a02b", "a10.png", "b", "Z", "É", "é",
	}
	for i, a := range ordered {
		for j, b := range ordered {
			if got := Compare(a, b); got != cmp.Compare(i, j) {
				t.Errorf("Compare(%q, %q) = %d", a, b, got)
			}
		}
	}
}
