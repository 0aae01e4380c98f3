package rt

// Div is x / y. Go keeps a call in its place among other calls, and so its
// fault too, but is free to move a division.
func Div(x, y int32) int32 { return x / y }

// Rem is x % y, as Div is x / y.
func Rem(x, y int32) int32 { return x % y }

// Pick chooses between two values that have both been computed.
func Pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

// Now returns its argument. It hides a test that a script repeats from go vet.
func Now[T any](value T) T { return value }
