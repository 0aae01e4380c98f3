package rt

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/natural"
)

// To a routine of the library, a list is an array whose keys count from 0.

// ArrayFrom returns a list as an array.
func ArrayFrom[E any](list []E) *Array[E] {
	a := &Array[E]{elements: make(map[float64]E, len(list))}
	for i, element := range list {
		a.elements[float64(i)] = element
	}
	return a
}

// ListFrom returns an array as a list.
func ListFrom[E, Held any](a *Array[Held]) []E {
	list := make([]E, a.Length())
	for i := range list {
		held, ok := a.find(float64(i))
		if !ok {
			fault.Raise("a list's keys count from 0, but this array has no element with the key %d", i)
		}
		if list[i], ok = any(held).(E); !ok {
			list[i] = As[E](cast[Value](held), "element "+Itoa(int32(i))+" of the array")
		}
	}
	return list
}

// Length counts the elements.
func (a *Array[E]) Length() int32 {
	switch {
	case a == nil:
		return 0
	case a.source != nil:
		return a.source.Length()
	}
	return int32(len(a.elements))
}

// Append is Set for the key after a list's last.
func (a *Array[E]) Append(element E) *Array[E] {
	key := a.Length()
	if _, taken := a.find(float64(key)); taken {
		fault.Raise("a list's keys count from 0, but this array's do not, so it already has an element with the key %d", key)
	}
	return a.Set(float64(key), element)
}

// PutLast is to Append as Put is to Set.
func PutLast[E any](element E, a *Array[E]) *Array[E] { return a.Append(element) }

// Sorted returns a list of numbers from the least up, or one of strings in natural order.
func (a *Array[E]) Sorted() *Array[E] {
	list := ListFrom[E](a)
	if len(list) == 1 {
		compare(cast[Value](list[0]), cast[Value](list[0])) // for its fault, if it cannot be sorted
	}
	slices.SortStableFunc(list, func(x, y E) int { return compare(cast[Value](x), cast[Value](y)) })
	return ArrayFrom(list)
}

func compare(x, y Value) int {
	isNumber := func(v Value) bool { return Is[int32](v) || Is[float64](v) }
	switch {
	case Is[string](x) && Is[string](y):
		return natural.Compare(x.held.(string), y.held.(string))
	case !isNumber(x) || !isNumber(y):
		Mismatch("sorting", y, x)
	}
	return cmp.Compare(As[float64](x, ""), As[float64](y, ""))
}
