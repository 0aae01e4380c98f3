package library

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A Param is a parameter of a routine.
type Param struct {
	Name string
	*Kind
	Default *ir.Literal // makes the argument optional

	// Go is set for a last, optional parameter that the row's own Go function lacks. A call
	// that gives the argument goes to this one, so that others keep their Go and link no more.
	Go ir.Symbol
}

// A Kind says what a parameter accepts, or what a routine returns.
type Kind struct {
	Label      string  // in the reference
	Type       ir.Type // of what the Go function is given
	Conversion Conversion
	Validate   func(word string) error // checks a constant string at compile time; may be nil
	Elements   []ir.Type               // what a Listed one may hold; nil for anything
}

// A Conversion says what else may stand for a Kind's type.
type Conversion uint8

const (
	Plain     Conversion = iota // only the other kind of number, where the dialect allows that
	Widened                     // an integer, unless any such argument is a real: then all are, and so is the result
	Whole                       // a real, which a language without reals gives as an integer
	Named                       // a string that names a colour
	Formatted                   // any number of printable values
	Listed                      // any list, or one of the Kind's Elements; as a result, the same list
	Element                     // what the list before it holds
	Measured                    // a string, or any list
)

var (
	Int    = &Kind{Label: "int", Type: ir.Int}
	Real   = &Kind{Label: "real", Type: ir.Real}
	Bool   = &Kind{Label: "bool", Type: ir.Bool}
	String = &Kind{Label: "string", Type: ir.String}
	Image  = &Kind{Label: "image", Type: ir.Image}

	// The Go function takes or returns a plain slice.
	Strings = &Kind{Label: "string[]", Type: ir.List{Element: ir.String}}
	Images  = &Kind{Label: "image[]", Type: ir.List{Element: ir.Image}}

	anyList  = &Kind{Label: "list", Type: ir.List{Element: ir.Int}, Conversion: Listed}
	sortable = &Kind{Label: "list", Type: ir.List{Element: ir.Int}, Conversion: Listed, Elements: []ir.Type{ir.Int, ir.Real, ir.String}}
	element  = &Kind{Label: "value", Type: ir.Int, Conversion: Element}
	measured = &Kind{Label: "string or list", Type: ir.String, Conversion: Measured}

	Number = &Kind{Label: "number", Type: ir.Int, Conversion: Widened}
	Amount = &Kind{Label: "amount", Type: ir.Real, Conversion: Whole}
	Colour = &Kind{Label: "colour", Type: ir.Int, Conversion: Named}
	Values = &Kind{Label: "values", Type: ir.String, Conversion: Formatted}

	colourName = &Kind{Label: "colour name", Type: ir.String} // checked as the call is folded
	filter     = word("filter", option.ParseFilter)
	format     = word("format", option.ParseFormat)
	imagePath  = word("image path", option.SavedFormat)
	saveWords  = word("options", option.ParseSaving)
	alignment  = word("alignment", option.ParseAlignment)
)

func (k *Kind) isList() bool {
	_, ok := k.Type.(ir.List)
	return ok
}

// word returns the kind of the strings that parse accepts.
func word[T any](label string, parse func(string) (T, error)) *Kind {
	return &Kind{Label: label, Type: ir.String, Validate: func(word string) error {
		_, err := parse(word)
		return err
	}}
}
