package rt

import (
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// A Value carries its type with it. Generated code uses one only where the
// type depends on the path taken. The zero Value is no value at all.
type Value struct{ held any }

// Tag returns x as a Value.
func Tag[T any](x T) Value { return Value{x} }

// Is reports whether v holds a T.
func Is[T any](v Value) bool {
	_, ok := v.held.(T)
	return ok
}

// As returns the T that v must hold. The subject is how a fault refers to v.
func As[T any](v Value, subject string) T {
	x, ok := v.held.(T)
	if n, whole := v.held.(int32); !ok && whole {
		x, ok = any(float64(n)).(T) // where a script holds its integers as reals
	}
	if !ok {
		fault.Raise("%s is %s, but %s is needed here", subject, Defined(v, subject).noun(), Tag(x).noun())
	}
	return x
}

// Defined returns v, which must hold something.
func Defined(v Value, subject string) Value {
	if v.held == nil {
		raiseUnset(subject)
	}
	return v
}

// Need returns the value of the named variable, which must have been given one.
func Need[T any](value T, given bool, name string) T {
	if !given {
		raiseUnset(`"` + name + `"`)
	}
	return value
}

func raiseUnset(subject string) {
	fault.Raise("%s has no value: none was given on the path that the script took", subject)
}

// Mismatch is the fault of an operation that takes no such types.
func Mismatch(operation string, operands ...Value) {
	nouns := make([]string, len(operands))
	for i, v := range operands {
		nouns[i] = v.noun()
	}
	fault.Raise("%s does not work on %s", operation, strings.Join(nouns, " and "))
}

func (v Value) noun() string {
	switch held := v.held.(type) {
	case bool:
		return "a boolean"
	case int32:
		return "an integer"
	case float64:
		return "a real"
	case string:
		return "a string"
	case interface{ Noun() string }:
		return held.Noun()
	}
	return "an image"
}

// A sharer is held by a pointer, yet acts as a value: once it is marked as
// shared, a store into it changes a copy.
type sharer interface{ MarkShared() }

// Share returns x for a second variable to hold.
func Share[T sharer](x T) T {
	x.MarkShared()
	return x
}

// MarkShared marks what v holds, if that needs it.
func (v Value) MarkShared() {
	if s, ok := v.held.(sharer); ok {
		s.MarkShared()
	}
}
