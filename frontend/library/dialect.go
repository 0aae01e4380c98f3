package library

import (
	"strings"
	"unicode"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A Dialect is how one language sees the library.
type Dialect struct {
	Spelling  Spelling
	Reals     bool // the language has them
	Lists     bool // likewise
	Truncates bool // a real may stand where an integer is needed
	OneNumber bool // its only numbers are reals, which are rounded where an integer is needed
	Inferred  bool // it declares no types
	Commands  bool // arguments are separated by spaces, and a routine's first image is implied
}

// A Spelling is a way to write the routines' names.
type Spelling uint8

const (
	UpperCamel Spelling = iota // DrawText
	LowerCamel                 // drawText
	LowerCase                  // drawtext
)

// Spell returns a routine's name as the dialect writes it.
func (d Dialect) Spell(e *Entry) string {
	switch {
	case d.Spelling == UpperCamel:
		return e.Name
	case d.Spelling == LowerCase || !strings.ContainsFunc(e.Name, unicode.IsLower):
		return strings.ToLower(e.Name)
	}
	return strings.ToLower(e.Name[:1]) + e.Name[1:]
}

// Find returns the routine that the dialect calls name, or nil.
func (d Dialect) Find(name string) *Entry {
	if e, ok := Lookup(name); ok && d.Offers(e) && d.Spell(e) == name {
		return e
	}
	return nil
}

// Lacks returns the routine of a name that the dialect cannot call for want of lists, or nil.
func (d Dialect) Lacks(name string) *Entry {
	if e, ok := Lookup(name); ok && !d.Lists && e.NeedsLists() {
		return e
	}
	return nil
}

// Names returns the names of the routines that the dialect offers.
func (d Dialect) Names() []string {
	var names []string
	for _, e := range Entries() {
		if d.Offers(e) {
			names = append(names, d.Spell(e))
		}
	}
	return names
}

// Offers reports whether the dialect's types reach a routine.
func (d Dialect) Offers(e *Entry) bool {
	return (d.Reals || !e.NeedsReals()) && (d.Lists || !e.NeedsLists())
}

// Describe is ir.Describe in the dialect's words.
func (d Dialect) Describe(t ir.Type) string {
	if d.OneNumber && ir.IsNumber(t) {
		return "a number"
	}
	return ir.Describe(t)
}
