package infer

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A set is the types that a value may have, in a fixed order. Void among them
// means that there may be no value. The empty set is that of an expression
// which never yields: it is wrong, or it never returns. Sets are not changed.
type set []member

type member struct {
	typ      ir.Type
	origin   source.Span // the first expression found to give this type
	elements set         // of an array; nil if they may be anything
}

func single(t ir.Type, origin source.Span) set {
	if t == ir.Invalid {
		return nil
	}
	return set{{typ: t, origin: origin}}
}

func (s set) has(t ir.Type) bool {
	return slices.ContainsFunc(s, func(m member) bool { return m.typ == t })
}

// union also reports whether other added anything.
func (s set) union(other set) (set, bool) {
	grew := false
	for _, m := range other {
		i, found := slices.BinarySearchFunc(s, m, func(a, b member) int { return strings.Compare(a.typ.String(), b.typ.String()) })
		if !found {
			s, grew = slices.Insert(slices.Clone(s), i, m), true
		} else if s[i].elements != nil {
			if elements, more := s[i].elements.union(m.elements); more || m.elements == nil {
				if s, grew = slices.Clone(s), true; m.elements == nil {
					elements = nil
				}
				s[i].elements = elements
			}
		}
	}
	return s, grew
}

// defined returns the set without Void.
func (s set) defined() set {
	if !s.has(ir.Void) {
		return s
	}
	return slices.DeleteFunc(slices.Clone(s), func(m member) bool { return m.typ == ir.Void })
}

func (s set) onlyVoid() bool { return len(s) == 1 && s[0].typ == ir.Void }

// label names the set within a Go name, as in IntOrString.
func (s set) label() string {
	names := make([]string, len(s))
	for i, m := range s {
		names[i] = m.label()
	}
	return strings.Join(names, "Or")
}

func title(t ir.Type) string { return strings.ToUpper(t.String()[:1]) + t.String()[1:] }

func labels(sets []set) string {
	names := make([]string, len(sets))
	for i, s := range sets {
		names[i] = s.label()
	}
	return strings.Join(names, "")
}

// tagged is the type of a value that carries its type at run time.
var tagged = ir.Named{Package: ir.RT, Name: "Value"}

// representation returns the Go type that holds any value of the set.
func (s *solver) representation(types set) ir.Type {
	switch {
	case s.widens(types):
		return ir.Real
	case len(types) != 1 || types.onlyVoid():
		return tagged
	case types[0].elements != nil:
		return ir.Array{Element: s.representation(types[0].elements)}
	}
	return types[0].typ
}

// anything returns every type that the language has.
func (s *solver) anything() (all set) {
	for _, t := range s.program.Types {
		all, _ = all.union(single(t, source.Span{}))
	}
	return all
}
