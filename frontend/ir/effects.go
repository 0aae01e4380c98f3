package ir

// Effects say what a call may do besides returning its result.
//
// The zero value is Unknown, not Pure, so a routine that says nothing is
// treated with the most caution. A union of effects starts from Pure.
type Effects uint16

// Unknown may fault, read and write all its images, and allocate, and it must
// run in order.
const Unknown Effects = 0

const (
	Pure         Effects = 1 << iota // the result depends on the arguments alone; adds nothing to a union
	Faults                           // may end the script with a fault
	ReadsPixels                      // of its image arguments
	WritesPixels                     // of its first argument
	Ordered                          // touches state that other calls see: output, files, the random sequence
	Allocates                        // its result is new, and may be large

	ReadsElements  // of a list, or its length; or it makes a list, which no other call gives
	WritesElements // of its first argument, or appends to that

	// These are promises about one routine, which Unknown does not make.

	NoReturn    // always ends the script
	WritesFiles // fails where a script may write none
	Observes    // it is Ordered only to see what other calls change, and changes nothing that a script can see
	Isolated    // what is Ordered lies in its Env and its arguments, so each round of a foreach can have its own
	Private     // what is Ordered is a change to an array or a canvas, which no other variable sees
)

// OnValues is for an operation on what acts as a value, yet is changed in place.
const OnValues = Ordered | Private

// Explicit returns e, with Unknown spelled out so that it can join a union.
func (e Effects) Explicit() Effects {
	if e == Unknown {
		return Faults | ReadsPixels | WritesPixels | Ordered | Allocates
	}
	return e
}

// Has reports whether e includes any of some.
func (e Effects) Has(some Effects) bool { return e.Explicit()&some != 0 }

// Writes reports whether a call may change the image that is its argument number i.
func (e Effects) Writes(i int) bool { return e == Unknown || i == 0 && e.Has(WritesPixels) }

// Acts reports whether a call may change something, so that it matters how often it is made.
func (e Effects) Acts() bool { return e.Has(WritesPixels | WritesElements | Ordered) }

// Changes is Acts, less what is Ordered only because it Observes.
func (e Effects) Changes() bool { return e.Acts() && !e.Has(Observes) }

// Repeatable reports whether the same arguments always give the same result, or
// the same fault, and nothing else happens.
func (e Effects) Repeatable() bool { return !e.Acts() && !e.Has(ReadsPixels|ReadsElements) }

// IsPure reports whether a call is Repeatable and cannot fault.
func (e Effects) IsPure() bool { return e.Repeatable() && !e.Has(Faults) }

// IsNewImage reports whether a routine says that it makes e, which is then an image or a fault.
func IsNewImage(e Expr) bool {
	call, ok := e.(*Invoke)
	return ok && e.Type() == Image && call.Routine.Effects&Allocates != 0
}
