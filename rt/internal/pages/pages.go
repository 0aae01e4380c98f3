// Package pages allocates the large slices that hold pixels.
package pages

import "unsafe"

// A slice of this many bytes holds a whole huge page wherever it starts.
const large = 4 << 20

// Make returns n zero values. Faulting in small pages costs more than most
// routines do, so it asks for huge ones. It touches none, which leaves the
// faults to the cores that fill the slice.
func Make[T any](n int) []T {
	s := make([]T, n)
	if size := n * int(unsafe.Sizeof(s[0])); size >= large {
		preferHuge(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}
