package rt

import (
	"maps"
	"math"
	"strconv"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// An Array maps numbers to elements. It acts as a value: see Share.
// A nil Array is empty.
type Array[E any] struct {
	elements map[float64]E
	shared   bool
	source   array // has the elements, if this is only a view of it: see ArrayOf
}

// NewArray returns an empty array.
func NewArray[E any]() *Array[E] { return &Array[E]{elements: map[float64]E{}} }

// Noun names the type in a fault.
func (*Array[E]) Noun() string { return "an array" }

// MarkShared makes the next Set change a copy.
func (a *Array[E]) MarkShared() {
	if a == nil {
		return
	}
	if a.shared = true; a.source != nil {
		a.source.MarkShared()
	}
}

func (a *Array[E]) find(key float64) (element E, ok bool) {
	switch {
	case a == nil:
	case a.source == nil:
		element, ok = a.elements[key]
	default:
		var held any
		if held, ok = a.source.at(key); ok {
			element = cast[E](held)
		}
	}
	return element, ok
}

// Get returns the element that the key must have.
func (a *Array[E]) Get(key float64) E {
	element, ok := a.find(key)
	if !ok {
		fault.Raise("the array has no element with the key %s", strconv.FormatFloat(key+0, 'f', -1, 64)) // -0 + 0 is 0
	}
	return element
}

// Take returns an element that is about to be stored into, or the zero if
// there is none.
func (a *Array[E]) Take(key float64) E {
	element, ok := a.find(key)
	if ok && (a.shared || a.source != nil) {
		markShared(element)
	}
	return element
}

func markShared(element any) {
	if s, ok := element.(sharer); ok {
		s.MarkShared()
	}
}

// Set stores an element, and returns the array that has it.
func (a *Array[E]) Set(key float64, element E) *Array[E] {
	switch {
	case math.IsNaN(key):
		fault.Raise("the key of an array cannot be NaN")
	case a == nil:
		a = NewArray[E]()
	case a.source != nil:
		a = Retype[E](a.source)
	case a.shared:
		a = &Array[E]{elements: maps.Clone(a.elements)}
		if _, nested := any(element).(sharer); nested {
			for _, inner := range a.elements {
				markShared(inner)
			}
		}
	}
	a.elements[key] = element
	return a
}

// Put is Set with the array last, for when working out the key or the element
// may change it.
func Put[E any](key float64, element E, a *Array[E]) *Array[E] { return a.Set(key, element) }

// ArrayIn returns the array that v holds, or an empty one if it holds anything else.
func ArrayIn(v Value) *Array[Value] {
	a, _ := v.held.(*Array[Value])
	return a
}
