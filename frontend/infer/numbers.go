package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Integers that become reals
//
// A sum that starts at 0 and adds reals is, strictly, of either type. Every
// integer is a real too, so where the language allows it such a value is held
// as a float64. That is given up, for the whole program, as soon as a rule
// would take the integer and not the real, as a remainder does.

func (s set) mixesNumbers() bool { return s.has(ir.Int) && s.has(ir.Real) }

// widens reports whether the set's integers are held as reals.
func (s *solver) widens(types set) bool {
	return s.program.Widens && !s.needsInts && len(types) == 2 && types.mixesNumbers()
}

func (s *solver) noteIntegerUse(ways []way, args []set) {
	for _, w := range ways {
		for i, t := range w.args {
			if t != ir.Int || !args[i].mixesNumbers() {
				continue
			}
			twin := slices.Replace(slices.Clone(w.args), i, i+1, ir.Type(ir.Real))
			if !slices.ContainsFunc(ways, func(other way) bool { return slices.Equal(other.args, twin) }) {
				s.needsInts = true
			}
		}
	}
}

// asHeld returns the sets without the integers that are held as reals.
func (s *solver) asHeld(args []set) []set {
	held := slices.Clone(args)
	for i, arg := range args {
		if s.widens(arg) {
			held[i] = slices.DeleteFunc(slices.Clone(arg), func(m member) bool { return m.typ == ir.Int })
		}
	}
	return held
}
