// Package fault carries run-time faults from where they happen to the top of
// the program.
//
// A fault travels as a panic, so that generated code needs no error checks.
// Its position comes from the stack: the compiler writes //line directives,
// which make the script's frames carry its lines, and the paths of its files
// from the main script's folder. Go that people review has a lineMap instead.
package fault

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
)

// An Error is a fault in a script or in the files that it uses.
type Error struct {
	File string // empty when the program was built without //line directives or a line map
	Line int
	Err  error
}

func (e *Error) Error() string {
	if e.File == "" {
		return e.Err.Error()
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// Raise ends the script with a fault. It formats as fmt.Errorf does.
func Raise(format string, args ...any) {
	panic(&Error{Err: fmt.Errorf(format, args...)})
}

// A Usage is a mistake on the command line. No line of the script is to blame.
type Usage string

func (u Usage) Error() string { return string(u) }

// An Unreadable is the fault of an image file that cannot be loaded. A batch
// carries on after one.
type Unreadable struct {
	Name string // as messages show it
	Err  error
}

func (u *Unreadable) Error() string { return fmt.Sprintf("cannot load %s: %v", u.Name, u.Err) }
func (u *Unreadable) Unwrap() error { return u.Err }

// ErrMisfit is in every fault that an image of another size would not have had.
var ErrMisfit = errors.New("the image does not fit")

// A Misfit is such a fault.
type Misfit string

func (m Misfit) Error() string        { return string(m) }
func (m Misfit) Is(target error) bool { return target == ErrMisfit }

// RaiseMisfit is Raise for a Misfit.
func RaiseMisfit(format string, args ...any) {
	panic(&Error{Err: Misfit(fmt.Sprintf(format, args...))})
}

// RaiseUsage ends the script with a Usage.
func RaiseUsage(format string, args ...any) {
	panic(&Error{Err: Usage(fmt.Sprintf(format, args...))})
}

// RaiseInCaller is Raise, but blames the line that called the script's
// current function.
func RaiseInCaller(format string, args ...any) {
	e := &Error{Err: fmt.Errorf(format, args...)}
	e.locate(1)
	panic(e)
}

// Catch runs f and returns the fault that ended it, or nil. Any panic counts.
func Catch(f func()) (caught *Error) {
	defer func() {
		if value := recover(); value != nil {
			caught = describe(value)
			if caught.File == "" {
				caught.locate(0)
			}
		}
	}()
	f()
	return nil
}

// describe puts a panic's value in a script's terms.
func describe(value any) *Error {
	switch value := value.(type) {
	case *Error:
		return value
	case runtime.Error:
		return &Error{Err: describeRuntime(value)}
	case error:
		return &Error{Err: value}
	}
	return &Error{Err: internal(value)}
}

// Generated code leaves three checks to Go. Go's errors for them
// have no exported types, so their text has to tell them apart.
func describeRuntime(err runtime.Error) error {
	switch text := err.Error(); {
	case strings.Contains(text, "divide by zero"):
		return ErrDivision
	case strings.Contains(text, "nil pointer dereference"):
		return ErrNoImage
	case strings.Contains(text, "index out of range"):
		return describeIndex(err)
	}
	return internal(err)
}

// Faults that more than one package raises.
var (
	ErrDivision = errors.New("division by zero")
	ErrInternal = errors.New("internal error, which is a bug in imagen2go")
	ErrNoImage  = errors.New("no image: the variable has not been given one")
)

func internal(cause any) error {
	return fmt.Errorf("%w: %v", ErrInternal, cause)
}

// locate finds the innermost script frame on the stack, after skipping some.
func (e *Error) locate(skip int) {
	var stack [128]uintptr
	frames := runtime.CallersFrames(stack[:runtime.Callers(2, stack[:])])
	var frame runtime.Frame
	for more := true; more; {
		callee := frame.Function
		frame, more = frames.Next()
		file, line, ok := place(frame, callee)
		if !ok {
			continue
		}
		e.File, e.Line = file, line
		if skip--; skip < 0 {
			return
		}
	}
}
