package ir

import "strings"

// A Type is the type of a value. Types can be compared with ==.
type Type interface {
	String() string
	isType()
}

// A Basic is a type without parts.
type Basic uint8

const (
	// Invalid is the type of what has been reported as wrong. Checks let it
	// pass, so that one mistake gives one message. It never reaches codegen.
	Invalid Basic = iota
	Void
	Bool
	Int  // 32 bits, wrapping; also a colour or a pixel
	Real // 64 bits
	String
	Image // a reference, or no image
)

var basicNames = [...]string{
	Invalid: "invalid", Void: "void", Bool: "bool", Int: "int", Real: "real", String: "string", Image: "image",
}

func (b Basic) String() string { return basicNames[b] }
func (Basic) isType()          {}

// IsNumber reports whether t is Int or Real.
func IsNumber(t Type) bool { return t == Int || t == Real }

// Describe names a type in a message, with its article.
func Describe(t Type) string {
	switch t {
	case Void:
		return "no value"
	case Bool:
		return "a boolean"
	case Int:
		return "an integer"
	case Image:
		return "an image"
	}
	switch t := t.(type) {
	case Array:
		return "an array"
	case List:
		_, element, _ := strings.Cut(Describe(t.Element), " ")
		return "a list of " + element + "s"
	}
	return "a " + t.String()
}

// A Named is a type that the runtime defines. Only routines work on it.
type Named struct {
	Package, Name string
	Pointer       bool
}

// Env is the type of the world that a script runs in.
var Env = Named{Package: RT, Name: "Env", Pointer: true}

// Tagged is the type of a value that carries its type at run time.
var Tagged = Named{Package: RT, Name: "Value"}

func (n Named) String() string { return strings.ToLower(n.Name) }
func (Named) isType()          {}

// An Array maps numbers to elements of one type.
type Array struct{ Element Type }

func (Array) String() string { return "array" }
func (Array) isType()        {}

// A List is a reference to elements of one type, which are numbered from 0.
type List struct {
	Element Type
	Grows   bool // it may be appended to; a front end leaves this to codegen/lists
}

// IsList reports whether t is a List.
func IsList(t Type) bool {
	_, ok := t.(List)
	return ok
}

// Grows reports whether t is a List that may be appended to.
func Grows(t Type) bool {
	list, ok := t.(List)
	return ok && list.Grows
}

func (l List) String() string { return l.Element.String() + "[]" }
func (List) isType()          {}
