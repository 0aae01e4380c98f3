package ascii

// A Condition chooses cells by the integer in them, which for an empty cell is -1.
type Condition struct{ holds func(v int32) bool }

// Below chooses intensities less than n.
func Below(n int32) Condition { return Condition{func(v int32) bool { return v < n }} }

// AtMost chooses intensities of n or less.
func AtMost(n int32) Condition { return Condition{func(v int32) bool { return v <= n }} }

// Above chooses intensities greater than n.
func Above(n int32) Condition { return Condition{func(v int32) bool { return v > n }} }

// AtLeast chooses intensities of n or more.
func AtLeast(n int32) Condition { return Condition{func(v int32) bool { return v >= n }} }

// Equal chooses the intensity n.
func Equal(n int32) Condition { return Condition{func(v int32) bool { return v == n }} }

// NotEqual chooses every intensity but n.
func NotEqual(n int32) Condition { return Condition{func(v int32) bool { return v != n }} }

// And chooses what both conditions do.
func (c Condition) And(other Condition) Condition {
	return Condition{func(v int32) bool { return c.holds(v) && other.holds(v) }}
}

// Or chooses what either condition does.
func (c Condition) Or(other Condition) Condition {
	return Condition{func(v int32) bool { return c.holds(v) || other.holds(v) }}
}
