package infer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Arrays
//
// A set has at most one array among its types, whose elements have a set of
// their own. All the values of a live range share that, so an array is converted only
// where it passes to another variable. That gives a view of it, which costs
// nothing until a store. Inside a tagged value an array always has tagged elements.

type (
	// An Index is an element of an array. Make one with NewIndex.
	Index struct {
		Array, Key Expr
		At         source.Span
	}

	// An EmptyArray takes its type from what is later stored in its variable.
	EmptyArray struct{ At source.Span }

	// A store is the array with an element set. It evaluates the array last.
	store struct {
		key, element Expr
		array        Expr // nil for a new one
		at           source.Span
		appends      bool // the key is the one after the array's last, whatever is given
	}

	// A take is an Index that is about to be stored into, and may be missing.
	take struct{ Index }
)

func (e *Index) Span() source.Span      { return e.At }
func (e *EmptyArray) Span() source.Span { return e.At }
func (e *store) Span() source.Span      { return e.at }

// AnyArray is the type by which a Rule sees any array.
var AnyArray = ir.Array{Element: tagged}

// Beyond this depth of arrays in arrays, the elements may be anything.
// Otherwise a[0] = a in a loop would make new types for ever.
const maxArrayDepth = 4

// StoreElement returns v[keys[0]][keys[1]]… = value, which makes arrays of
// whatever are not. A variable that this declares isNew. A last key of nil appends.
func StoreElement(name *syntax.Name, v *Var, isNew bool, keys []Expr, value Expr, valueUsed bool, at source.Span) Expr {
	appends := keys[len(keys)-1] == nil
	if appends {
		keys[len(keys)-1] = &Typed{ir.NewReal(0, at)}
	}
	var result func() Expr
	if valueUsed {
		value, result = once(value, "value", false)
	}
	stable := !slices.ContainsFunc(append(slices.Clone(keys), value), mayAssign)
	again := make([]func() Expr, len(keys))
	for i, key := range keys {
		if keys[i] = (&Apply{Rule: keyRule, Args: []Expr{key}, At: key.Span()}); i < len(keys)-1 {
			keys[i], again[i] = once(keys[i], "key", stable)
		}
	}
	for depth := len(keys) - 1; depth >= 0; depth-- {
		var array Expr
		if !isNew {
			array = &Read{Var: v, At: at}
			for _, key := range again[:depth] {
				array = &take{Index{array, key(), at}}
			}
		}
		value = &store{keys[depth], value, array, at, appends && depth == len(keys)-1}
	}
	set := &Set{Var: v, Value: value, At: at, Name: name, InPlace: !isNew}
	if !valueUsed {
		return set
	}
	return &sequence{set, result()}
}

func mayAssign(e Expr) (found bool) {
	walkExpr(e, func(e Expr) {
		switch e.(type) {
		case *Set, *Call:
			found = true
		}
	})
	return found
}

// once returns e, and a way to have its value again without evaluating it twice.
func once(e Expr, name string, stable bool) (Expr, func() Expr) {
	if stable && repeat(e) != nil {
		return e, func() Expr { return repeat(e) }
	}
	v := &Var{Name: name, Span: e.Span(), temporary: true}
	return &Set{Var: v, Value: e, At: e.Span()}, func() Expr { return &Read{Var: v, At: e.Span()} }
}

// repeat returns a copy of a constant or of a variable's value, perhaps taken as
// a number. For anything else it returns nil.
func repeat(e Expr) Expr {
	switch e := e.(type) {
	case *Typed:
		return &Typed{e.Expr}
	case *Read:
		return &Read{Var: e.Var, At: e.At}
	case *Apply:
		if value := Constant(e); value != nil {
			return &Typed{value}
		}
		if e.Rule.converts && repeat(e.Args[0]) != nil {
			return e.Rule.Apply(e.At, repeat(e.Args[0]))
		}
	}
	return nil
}

// NewIndex returns array[key].
func NewIndex(array, key Expr, at source.Span) *Index {
	return &Index{array, &Apply{Rule: keyRule, Args: []Expr{key}, At: key.Span()}, at}
}

var keyRule = Number("the key of an array")

func (s set) array() (member, bool) {
	i := s.index(AnyArray)
	if i < 0 {
		return member{}, false
	}
	return s[i], true
}

// elementsOf returns the types of the elements of whichever array is in the set.
func (s *solver) elementsOf(types set) set {
	array, ok := types.array()
	if ok && array.elements == nil {
		return s.anything()
	}
	return array.elements
}

// arrayOf returns the type of an array, cut off at a depth.
func arrayOf(elements set, depth int, origin source.Span) set {
	if depth == 0 || elements == nil {
		elements.keepExact()
		return set{{typ: AnyArray, origin: origin}}
	}
	elements = slices.Clone(elements)
	for i, m := range elements {
		if m.typ == AnyArray {
			elements[i] = arrayOf(m.elements, depth-1, m.origin)[0]
		}
	}
	return set{{typ: AnyArray, origin: origin, elements: elements}}
}

func (s *solver) storeTypes(e *store, args []set) set {
	if len(args[0]) == 0 || len(args[1]) == 0 {
		return nil
	}
	types := arrayOf(args[1], maxArrayDepth, e.at)
	if e.array != nil {
		if old, ok := args[2].array(); ok {
			types, _ = set{old}.union(types)
		}
	}
	return types
}

// inRange returns a value's types, with the array that its live range holds.
func (s *solver) inRange(in *instance, v *value) set {
	types := in.types[v]
	if array, ok := types.array(); ok {
		in.arrays[v.liveRange()] = s.grow(in.arrays[v.liveRange()], set{array})
		types, _ = types.union(in.arrays[v.liveRange()])
	}
	return types
}

func (m member) label() string {
	switch {
	case m.typ == ir.Invalid:
		return "Unknown"
	case m.typ != AnyArray:
		return title(m.typ)
	case m.elements == nil:
		return "Array"
	case len(m.elements) == 0:
		return "EmptyArray"
	}
	return fmt.Sprint("ArrayOf", m.elements.label(), strings.Repeat("_", min(len(m.elements)-1, 1)))
}
