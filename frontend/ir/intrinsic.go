package ir

// An Intrinsic is a routine whose meaning the compiler knows, so that it can
// fold a call, or replace it with instructions of its own. Most routines are none.
type Intrinsic uint8

const (
	NotIntrinsic Intrinsic = iota

	// Of numbers. The first four take integers or reals.
	Min
	Max
	Clamp
	Abs
	Sqrt
	Floor
	Ceil
	Round
	Sin
	Cos

	// Of colours. Each run of channels goes from the lowest byte up.
	Blue
	Green
	Red
	Alpha
	WithBlue
	WithGreen
	WithRed
	RGB
	RGBA
	Mix
	ParseColour

	// Of an image. Its size never changes.
	Width
	Height

	// Of one pixel. The arguments are the image, x, y and any value to write.
	GetPixel
	GetRGB
	SetPixel
	SetRGB
	SetBlue
	SetGreen
	SetRed

	// Of image files. The first string is a path, or for Output a format.
	Load
	Save
	Output

	// WriteText has a path first, as those do.
	WriteText

	// Of lists: see list.go. The first two make one, and the others take one first.
	MakeList // of a length, which the first elements may follow
	ListOf   // the arguments
	Length
	GetElement // at an index
	SetElement // at an index, to a value, which is its result if it has one
	Append     // a value
	Sort       // in place; the result is the same list
	Box        // holds a new list in the way of those that grow
	Range      // stands for each element in turn: see Loop

	// Reach records where a band of columns is, which only serves to place a fault.
	Reach
	// Counts gives a band the list that it adds to in place of a histogram.
	Counts
)

// IsSize reports whether i is Width or Height.
func (i Intrinsic) IsSize() bool { return i == Width || i == Height }

// GetsPixel reports whether i reads one pixel of an image.
func (i Intrinsic) GetsPixel() bool { return i == GetPixel || i == GetRGB }

// SetsPixel reports whether i writes one pixel of an image, or a part of one.
func (i Intrinsic) SetsPixel() bool { return SetPixel <= i && i <= SetRed }

// Channel returns which byte of a colour i works on, if it is one of the three
// from blue on: Blue, WithBlue or SetBlue.
func (i Intrinsic) Channel(blue Intrinsic) (index int, ok bool) {
	return int(i) - int(blue), blue <= i && i < blue+3
}

// Extreme returns the routine for Min or Max of two numbers of one type.
func Extreme(i Intrinsic, t Type) *Routine {
	name := "min"
	if i == Max {
		name = "max"
	}
	return &Routine{Name: name, Result: t, Effects: Pure, Intrinsic: i, Go: Symbol{Form: Builtin, Name: name}}
}

// IntrinsicOf returns the intrinsic that e calls, if it calls one.
func IntrinsicOf(e Expr) Intrinsic {
	if call, ok := e.(*Invoke); ok {
		return call.Routine.Intrinsic
	}
	return NotIntrinsic
}
