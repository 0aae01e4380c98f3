package infer

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A set is the types that a value may have, in a fixed order. Void among them
// means that there may be no value. The empty set is that of an expression
// which never yields: no types suit it, or it never returns. Sets are not changed.
type set []member

type member struct {
	typ      ir.Type
	origin   source.Span // the first expression found to give this type
	elements set         // of an array; nil if they may be anything
	numeric
}

func single(t ir.Type, origin source.Span) set {
	if t == ir.Invalid {
		return unknown
	}
	if array, ok := t.(ir.Array); ok && t != AnyArray {
		return arrayOf(single(array.Element, origin), maxArrayDepth, origin)
	}
	return set{{typ: t, origin: origin}}
}

func (s set) index(t ir.Type) int {
	return slices.IndexFunc(s, func(m member) bool { return m.typ == t })
}

func (s set) has(t ir.Type) bool { return s.index(t) >= 0 }

// union also reports whether other added anything. It puts the mixed values of
// the two in one class.
func (s set) union(other set) (set, bool) {
	if s.isUnknown() || other.isUnknown() {
		return unknown, !s.isUnknown()
	}
	grew := false
	for _, m := range other {
		i, found := slices.BinarySearchFunc(s, m, func(a, b member) int { return strings.Compare(a.typ.String(), b.typ.String()) })
		if !found {
			s, grew = slices.Insert(slices.Clone(s), i, m), true
		} else if both, more := s[i].union(m); more {
			s, grew = slices.Clone(s), true
			s[i] = both
		}
	}
	if grew && s.mixed() && s.numeric(ir.Int).class == nil {
		s[s.index(ir.Int)].class = new(class)
	}
	return s, grew
}

func (m member) union(other member) (member, bool) {
	var grew, more bool
	if m.numeric, grew = m.numeric.union(other.numeric); m.elements != nil && other.elements != nil {
		m.elements, more = m.elements.union(other.elements)
		return m, grew || more
	}
	m.elements.keepExact()
	other.elements.keepExact()
	grew, m.elements = grew || m.elements != nil, nil
	return m, grew
}

// defined returns the set without Void.
func (s set) defined() set {
	if !s.has(ir.Void) {
		return s
	}
	return slices.DeleteFunc(slices.Clone(s), func(m member) bool { return m.typ == ir.Void })
}

func (s set) onlyVoid() bool { return len(s) == 1 && s[0].typ == ir.Void }

// label spells the set out, as in IntOrString. Sets of the same types have the same label.
func (s set) label() string {
	names := make([]string, len(s))
	for i, m := range s {
		names[i] = m.label()
	}
	return strings.Join(names, "Or")
}

// brief names the set within a Go name.
func (s set) brief() string {
	switch {
	case len(s) == 2 && s.mixed():
		return "Number"
	case len(s) != 1:
		return "Value"
	case len(s[0].elements) > 0:
		return s[0].elements.brief() + "Array"
	}
	return title(s[0].typ)
}

func title(t ir.Type) string { return capitalised(t.String()) }

func capitalised(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// mangle adds to the names of a function's instances those of their parameters'
// types that are not the same in all.
func mangle(instances []*ir.Func, params [][]string) {
	for i := range params[0] {
		if slices.ContainsFunc(params, func(other []string) bool { return other[i] != params[0][i] }) {
			for j, f := range instances {
				f.Name += params[j][i]
			}
		}
	}
}

var tagged = ir.Tagged

// representation returns the Go type that holds any value of the set.
func (s set) representation() ir.Type {
	switch {
	case s.heldAsReal():
		return ir.Real
	case len(s) != 1 || s.onlyVoid() || s.isUnknown():
		return tagged
	case s[0].elements != nil:
		return ir.Array{Element: s[0].elements.representation()}
	}
	return s[0].typ
}

// anything returns every type that the language has.
func (s *solver) anything() (all set) {
	for _, t := range s.program.Types {
		all, _ = all.union(single(t, source.Span{}))
	}
	return all
}
