package rt

import (
	"reflect"
	"unsafe"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// A list is a slice, or a pointer to one if the script may append to it.

// CheckListLength says why no list can have a length, or returns nil.
func CheckListLength(length int) error {
	if length < 0 || length > limit.ListLength {
		return fault.ListLength(length)
	}
	return nil
}

func requireListLength(length int) {
	if err := CheckListLength(length); err != nil {
		fault.Raise("%w", err)
	}
}

// MakeList returns a list of some length, which has zeros after its first elements.
func MakeList[E any](length int32, first ...E) []E {
	if requireListLength(int(length)); len(first) > int(length) {
		fault.Raise("%d values do not fit in a list of length %d", len(first), length)
	}
	list := make([]E, length)
	copy(list, first)
	return list
}

// Append adds an element at the end of a list.
func Append[E any](list *[]E, element E) {
	requireListLength(len(*list) + 1)
	*list = append(*list, element)
}

// At is list[index], which Go keeps in its place among other calls.
func At[E any](list []E, index int32) E {
	fault.CheckIndex(index, len(list))
	return list[index]
}

// Len is len(list), likewise.
func Len[E any](list []E) int32 { return int32(len(list)) }

// Store is list[index] = element, and returns the element.
func Store[E any](list []E, index int32, element E) E {
	fault.CheckIndex(index, len(list))
	list[index] = element
	return element
}

// HoldList is Hold for a new list and all that is in it.
func HoldList[E any](env *Env, list []E) []E {
	switch any(list).(type) {
	case []int32, []float64:
	default:
		for _, element := range list {
			env.holdElement(element)
		}
	}
	holdRoom(env, list)
	return list
}

func (env *Env) holdElement(element any) {
	switch element := element.(type) {
	case string:
		env.HoldString(element)
	case image:
		// Every image is a pointer, and an element may be no image.
		if pointer := (*byte)(reflect.ValueOf(element).UnsafePointer()); pointer != nil {
			if element.JoinRun(env.Host()); env.host.budget != nil {
				env.host.budget.hold(pointer, recipeBytes)
			}
		}
	}
}

// MakeHeldList is MakeList for a served script. It refuses before it allocates.
func MakeHeldList[E any](env *Env, length int32, first ...E) []E {
	requireListLength(int(length))
	admitRoom[E](env, int(length))
	list := MakeList(length, first...)
	holdRoom(env, list)
	return list
}

// AppendHeld is Append for a served script.
func AppendHeld[E any](env *Env, list *[]E, element E) {
	full := len(*list) == cap(*list)
	if Append(list, element); full {
		holdRoom(env, *list)
	}
}

func admitRoom[E any](env *Env, length int) {
	if env.host.budget != nil {
		env.host.budget.admit(roomFor[E](length))
	}
}

func holdRoom[E any](env *Env, list []E) {
	if env.host.budget != nil && cap(list) > 0 {
		env.host.budget.hold((*byte)(unsafe.Pointer(unsafe.SliceData(list))), roomFor[E](cap(list)))
	}
}

// roomFor returns the bytes that so many elements count for. A short string is not counted elsewhere.
func roomFor[E any](length int) int64 {
	var element E
	size := int64(unsafe.Sizeof(element))
	if _, isString := any(element).(string); isString {
		size += smallString
	}
	return size * int64(length)
}
