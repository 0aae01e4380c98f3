package fault

import (
	"fmt"
	"reflect"
	"runtime"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// An Index is the fault of one that is outside its list.
type Index struct{ Index, Length int }

func (i Index) Error() string {
	return fmt.Sprintf("index %d is outside the list, whose length is %d", i.Index, i.Length)
}

// CheckIndex raises that fault, if it is due.
func CheckIndex(index int32, length int) {
	if uint(index) >= uint(length) {
		panic(Index{int(index), length})
	}
}

// A ListLength is the fault of one that no list can have.
type ListLength int

func (n ListLength) Error() string {
	if n < 0 {
		return fmt.Sprintf("a list cannot have a negative length, such as %d", int(n))
	}
	return fmt.Sprintf("a list of %d elements would be longer than the limit of %d", int(n), limit.ListLength)
}

// describeIndex rewords the failure of Go's own check. Its text lacks the length
// when the index is negative, but its first two fields have both.
func describeIndex(err runtime.Error) error {
	v := reflect.ValueOf(err)
	if !panickedInScript() || v.Kind() != reflect.Struct || v.NumField() < 2 || !v.Field(0).CanInt() || !v.Field(1).CanInt() {
		return internal(err)
	}
	return Index{int(v.Field(0).Int()), int(v.Field(1).Int())}
}

// panickedInScript reports whether the current panic began in generated code. A
// wrong index anywhere else is a bug of ours.
func panickedInScript() bool {
	var stack [32]uintptr
	frames := runtime.CallersFrames(stack[:runtime.Callers(2, stack[:])])
	for panicking, more := false, true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); strings.HasPrefix(frame.Function, "runtime.") {
			panicking = true
		} else if panicking {
			return strings.Contains(frame.Function, ".(*script") // tests that link many programs add a suffix
		}
	}
	return false
}
