package rt

// Only Go from an earlier release calls these.

// Set is an assignment that has a value, which Go's does not.
func Set[T any](variable *T, value T) T {
	*variable = value
	return value
}

// Second returns its second argument, after the first has had its effect.
func Second[A, B any](_ A, value B) B { return value }
