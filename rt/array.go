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
}

// Noun names the type in a fault.
func (*Array[E]) Noun() string { return "an array" }

// MarkShared makes the next Set change a copy.
func (a *Array[E]) MarkShared() {
	if a != nil {
		a.shared = true
	}
}

func (a *Array[E]) all() map[float64]E {
	if a == nil {
		return nil
	}
	return a.elements
}

// Get returns the element that the key must have.
func (a *Array[E]) Get(key float64) E {
	element, ok := a.all()[key]
	if !ok {
		fault.Raise("the array has no element with the key %s", strconv.FormatFloat(key, 'f', -1, 64))
	}
	return element
}

// Take returns an element that is about to be stored into, or the zero if
// there is none.
func (a *Array[E]) Take(key float64) (element E) {
	if a == nil {
		return element
	}
	if element = a.elements[key]; a.shared {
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
		a = &Array[E]{elements: map[float64]E{}}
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

// Retype returns a copy of an array with its elements held as E.
func Retype[E any](from array) *Array[E] {
	a := &Array[E]{elements: map[float64]E{}}
	from.each(func(key float64, element any) { a.elements[key] = cast[E](element) })
	return a
}

// An array is an Array of any element type.
type array interface {
	each(func(key float64, element any))
	like(array) any
	length() int
}

func (a *Array[E]) length() int { return len(a.elements) }

func (a *Array[E]) each(visit func(float64, any)) {
	for key, element := range a.all() {
		markShared(element)
		visit(key, element)
	}
}

// like returns other as an array of a's type.
func (*Array[E]) like(other array) any {
	if same, ok := other.(*Array[E]); ok {
		return same
	}
	return Retype[E](other)
}

// cast changes how an element is held. The compiler has made sure that it fits.
func cast[E any](element any) (result E) {
	if v, ok := element.(Value); ok {
		element = v.held
	}
	inner, nested := element.(array)
	switch target := any(result).(type) {
	case Value:
		if nested {
			element = (*Array[Value])(nil).like(inner)
		}
		element = Value{element}
	case array:
		element = target.like(inner)
	case float64:
		if n, ok := element.(int32); ok {
			element = float64(n)
		}
	case int32:
		if x, ok := element.(float64); ok {
			element = Trunc(x)
		}
	}
	return element.(E)
}
