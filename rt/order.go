package rt

// Now returns its argument, and so fixes the moment when it is evaluated. Go
// orders the calls in an expression but not the reads of variables, so in
// Now(count) + next() the count is the one from before next ran.
func Now[T any](value T) T { return value }

// Set is an assignment that has a value, which Go's does not.
func Set[T any](variable *T, value T) T {
	*variable = value
	return value
}

// Pick chooses between two values that have both been computed.
func Pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

// Second returns its second argument, after the first has had its effect.
func Second[A, B any](_ A, value B) B { return value }
