package iml

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

// The names that IML itself defines.

var (
	null = &symbols.Symbol{
		Name: "null", Kind: symbols.Constant, Type: "image", Doc: "Stands for no image, which is what an image variable starts as.",
	}
	param = &symbols.Symbol{
		Name: "param", Kind: symbols.Routine, Params: []symbols.Param{{Name: "default", Type: "constant"}},
		Doc: "Lets the user of the built program set the variable that this is assigned to, which gives the parameter its name and type.",
	}
)

// labels are IML's words for the library's kinds of value, where the two differ.
var labels = map[string]string{"int": "integer", "bool": "integer", "amount": "real", "number": "integer or real"}

var routines = sync.OnceValue(func() []*symbols.Symbol {
	all := symbols.Library(Dialect)
	for _, s := range all {
		if s.Type = cmp.Or(labels[s.Type], s.Type); s.Name == "rgb" {
			s.Type = "pixel"
		}
		for i, p := range s.Params {
			s.Params[i].Type = cmp.Or(labels[p.Type], p.Type)
		}
	}
	return all
})

var universe = sync.OnceValue(func() *symbols.Scope {
	return symbols.NewUniverse(append([]*symbols.Symbol{null, param}, routines()...)...)
})

var members = sync.OnceValue(func() []*symbols.Symbol {
	all := []*symbols.Symbol{
		newField("image", "width", "The number of pixels in a row. It cannot be assigned."),
		newField("image", "height", "The number of rows. It cannot be assigned."),
		newConstructor("open", "load"),
		opaque(newConstructor("create", "create")),
	}
	for _, name := range slices.Sorted(maps.Keys(channels)) {
		all = append(all, newField("pixel or integer or colour", name, "The "+name+" channel. What is assigned to it is clamped to 0..255."))
	}
	for _, s := range routines() {
		if s.Entry.IsMethod() {
			method := *s
			method.Owner, method.Op, method.Params = "image", ".", s.Params[1:]
			all = append(all, &method)
		}
	}
	return all
})

// member returns the field or the routine that a name means after an operator, or nil.
func member(op, name string, accept symbols.Filter) *symbols.Symbol {
	for _, s := range members() {
		if s.Name == name && s.Op == op && accept(s) {
			return s
		}
	}
	return nil
}

func newField(owner, name, doc string) *symbols.Symbol {
	return &symbols.Symbol{Name: name, Kind: symbols.Field, Type: "integer", Doc: doc, Owner: owner, Op: "."}
}

// newConstructor returns image::name, which is a routine by another name.
func newConstructor(name, routine string) *symbols.Symbol {
	s := *universe().Local(routine, isCallable)
	entry := *s.Entry
	entry.Name = "image::" + name
	s.Name, s.Owner, s.Op, s.Entry = name, "image", "::", &entry
	return &s
}

// opaque makes black the default of the colour that a constructor takes last.
func opaque(s *symbols.Symbol) *symbols.Symbol {
	last := len(s.Params) - 1
	s.Params, s.Entry.Params = slices.Clone(s.Params), slices.Clone(s.Entry.Params)
	s.Params[last].Optional, s.Entry.Params[last].Default = true, ir.NewHex(0, source.Span{})
	s.Doc = "Returns a new image of one colour, which is opaque black by default."
	return s
}
