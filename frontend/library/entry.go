// Package library is the one table of routines that scripts can call. The
// checkers, `imagen2go doc` and the reference page all read it, and the tests
// run its examples.
//
// Adding a routine takes one Go function in rt and one Entry here.
package library

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// An Entry is one row of the table.
type Entry struct {
	Name   string // as Imagen spells it
	Params []Param
	Result *Kind // nil for none

	// These are as in ir.Routine. A row that leaves them out is safe, and only
	// keeps the loops that call it from being made faster.
	Effects   ir.Effects
	Because   string
	Intrinsic ir.Intrinsic
	Setup     *ir.Routine

	Go     ir.Symbol
	RealGo ir.Symbol // in place of Go, when the Numbers are reals and Go is not generic

	// Words are what ImageMagick, sharp, Pillow and their users call the routine's
	// job, in small letters with spaces between. Search goes by them.
	Words string
	Doc   string

	// Example is the body of a main function, in Imagen 2.0.
	// It may load photo.jpg, which is 400 by 300.
	Example string
	Prints  string
}

// SetStatus is what a language calls with the result of a script's main.
var SetStatus = &ir.Routine{Name: "main", Result: ir.Void, Effects: ir.Ordered, Go: onEnv("SetStatus")}

// A group is a heading of the reference.
type group struct {
	name    string
	entries []*Entry
}

var groups = []group{
	{"Files", append(files, dataFiles...)}, {"Animation", animation}, {"Size", size}, {"Geometry", geometry}, {"Tone", append(tone, quantize)}, {"Filters", filters}, {"Drawing", drawing}, {"Text", lettering},

	{"Composing", composing},
	{"Metadata", metadata}, {"Measuring", measuring},

	{"Colour", colours}, {"Strings", append(texts, patterns...)}, {"Numbers", numbers},
	{"Lists", lists},
}

// Entries returns the whole table.
func Entries() []*Entry {
	var all []*Entry
	for _, g := range groups {
		all = append(all, g.entries...)
	}
	return all
}

var byLowerName = func() map[string]*Entry {
	index := map[string]*Entry{}
	for _, e := range Entries() {
		index[strings.ToLower(e.Name)] = e
	}
	return index
}()

// Lookup finds a routine by any language's spelling of it.
func Lookup(name string) (*Entry, bool) {
	e, ok := byLowerName[strings.ToLower(name)]
	return e, ok
}

// Suggest returns the routine that name is probably a misspelling of, or "".
func Suggest(name string) string {
	return source.Closest(name, Dialect{Reals: true, Lists: true}.Names())
}

// OnlyComputes reports whether a call is pointless if its result is dropped.
func (e *Entry) OnlyComputes() bool { return e.Result != nil && !e.Effects.Changes() }

// NeedsReals reports whether only languages with reals can call e.
func (e *Entry) NeedsReals() bool {
	return slices.ContainsFunc(e.Params, func(p Param) bool { return p.Type == ir.Real && p.Conversion != Whole })
}

// NeedsLists reports whether only languages with lists can call e.
func (e *Entry) NeedsLists() bool {
	return e.Result != nil && e.Result.isList() || slices.ContainsFunc(e.Params, func(p Param) bool { return p.isList() })
}

// ParamAt returns the parameter that takes argument number i, if one does. If
// none does, its type is ir.Invalid.
func (e *Entry) ParamAt(i int) (Param, bool) {
	if e.variadic() {
		i = min(i, len(e.Params)-1)
	}
	if i >= len(e.Params) {
		return Param{Kind: &Kind{Type: ir.Invalid}}, false
	}
	return e.Params[i], true
}

func (e *Entry) variadic() bool {
	return len(e.Params) > 0 && e.Params[len(e.Params)-1].Conversion == Formatted
}

func (e *Entry) required() int {
	for i, p := range e.Params {
		if p.Default != nil || p.Conversion == Formatted {
			return i
		}
	}
	return len(e.Params)
}
