package infer

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Integers among reals
//
// A sum that starts at 0 and adds reals is, strictly, of either type: its set is
// mixed. A float64 can hold both, but forgets which it has. That shows only where
// an operation takes the integer and not the real, where the integer would wrap,
// or where the real would give -0, as in 0 * -1, and something later divides by
// that. So a mixed value is a float64 unless one of those can happen to it, and
// then is tagged.
//
// Mixed values that flow into one another form an equivalence class, and are all
// held the same way.

// A class is a node of a union-find forest.
type class struct {
	parent *class
	exact  bool // at the root: its values must keep their types
}

func (k *class) root() *class {
	for k.parent != nil {
		if k.parent.parent != nil {
			k.parent = k.parent.parent
		}
		k = k.parent
	}
	return k
}

// join makes one class of two, either of which may be nil.
func (k *class) join(other *class) *class {
	if k == nil || other == nil {
		return cmp.Or(k, other)
	}
	if a, b := k.root(), other.root(); a != b {
		b.parent, a.exact = a, a.exact || b.exact
	}
	return k
}

func (k *class) keepExact() {
	if k != nil {
		k.root().exact = true
	}
}

// numeric is what a set knows of its integers or of its reals.
type numeric struct {
	bounds  bounds // of the integers
	class   *class // of the integers, if the set is mixed
	negZero *class // whose integer 0 may have become -0, and got among these reals
}

// union also reports whether other added anything.
func (n numeric) union(other numeric) (numeric, bool) {
	all := numeric{n.bounds.widenedBy(other.bounds), n.class.join(other.class), n.negZero.join(other.negZero)}
	return all, all != n
}

func (s set) numeric(t ir.Type) numeric {
	if i := s.index(t); i >= 0 {
		return s[i].numeric
	}
	return numeric{}
}

func (s set) mixed() bool { return s.has(ir.Int) && s.has(ir.Real) }

// heldAsReal reports whether the set's integers are held as reals.
func (s set) heldAsReal() bool {
	return len(s) == 2 && s.mixed() && !s.numeric(ir.Int).class.root().exact
}

// keepExact is for a value that goes where its class cannot be followed.
func (s set) keepExact() {
	for _, m := range s {
		m.class.keepExact()
		m.negZero.keepExact()
		m.elements.keepExact()
	}
}

// results returns the types that an operation can give, and notes what it
// demands of the classes of its arguments.
func (f *resolution) results(args []set, at source.Span) (types set) {
	var arithmetic *class
	for _, w := range f.overloads {
		result, o := single(w.result.Type(), at), abstractEval{overload: w, args: args}
		switch w.result.Type() {
		case ir.Int:
			result[0].bounds = o.bounds(w.result)
		case ir.Real:
			result[0].negZero = o.negZero(w.result)
		}
		inReals := f.resultWith(w, func(i int) bool { return args[i].mixed() })
		for i, t := range w.args {
			k := args[i].numeric(ir.Int).class
			if t != ir.Int || k == nil {
				continue
			}
			// The fault for types that do not fit says which they were.
			if inReals == ir.Invalid || !f.complete {
				k.keepExact()
			} else if inReals != w.result.Type() {
				if arithmetic = arithmetic.join(k); o.mayWrap {
					k.keepExact()
				} else if o.mayBeMinusZero {
					result, _ = result.union(set{{typ: ir.Real, origin: at, numeric: numeric{negZero: k}}})
				}
			}
		}
		types, _ = types.union(result)
	}
	types.numeric(ir.Int).class.join(arithmetic)
	return types
}

// resultWith returns the type that w's operation has if some of its integers
// are reals, or Invalid if it does not take them.
func (f *resolution) resultWith(w overload, real func(arg int) bool) ir.Type {
	args := slices.Clone(w.args)
	for i, t := range args {
		if t == ir.Int && real(i) {
			args[i] = ir.Real
		}
	}
	for _, other := range f.overloads {
		if slices.Equal(other.args, args) {
			return other.result.Type()
		}
	}
	return ir.Invalid
}

// asReals returns the sets without the integers that the operation will get as
// reals: those held so, and those for which it makes no difference.
func (f *resolution) asReals(args []set) []set {
	held := slices.Clone(args)
	for i, arg := range args {
		indifferent := len(arg) == 2 && arg.mixed() && f.complete && !slices.ContainsFunc(f.overloads, func(w overload) bool {
			return f.resultWith(w, func(j int) bool { return j == i }) != w.result.Type()
		})
		if indifferent || arg.heldAsReal() {
			held[i] = set{arg[arg.index(ir.Real)]}
		}
	}
	return held
}
