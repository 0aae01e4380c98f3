package infer

import (
	"maps"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A recorder gathers the types of the script's names over all instances, for Info.
type recorder struct {
	info    *symbols.Info
	all     int // how many types the language has
	uses    map[*syntax.Name]set
	symbols map[*symbols.Symbol]set
	params  map[*symbols.Param]set
}

func newRecorder(info *symbols.Info, all int) *recorder {
	return &recorder{info, all, map[*syntax.Name]set{}, map[*symbols.Symbol]set{}, map[*symbols.Param]set{}}
}

// record adds some instances. A symbol that an earlier call has typed stays as it
// is, since a function that is never called only guesses at the globals.
func (r *recorder) record(instances []*instance) {
	found := map[*symbols.Symbol]set{}
	note := func(name *syntax.Name, types set) {
		if name != nil && r.symbols[r.info.Uses[name]] == nil {
			gather(found, r.info.Uses[name], types)
		}
	}
	for _, in := range instances {
		for e := range in.of {
			switch e := e.(type) {
			case *Read:
				r.use(e.Name, in.exprs[e], e.Var.Global && r.symbols[r.info.Uses[e.Name]] != nil)
			case *Set:
				r.use(e.Name, in.exprs[e], false)
				note(e.Name, in.exprs[e])
			}
		}
		if decl := in.f.decl; decl != nil {
			note(decl.Name, in.result)
			for i, types := range in.written() {
				gather(r.params, &r.info.Uses[decl.Name].Params[i], types)
				r.use(decl.Params[i].Name, types, false)
				note(decl.Params[i].Name, types)
			}
		}
	}
	maps.Copy(r.symbols, found)
}

func (r *recorder) use(name *syntax.Name, types set, guessed bool) {
	if name != nil && !guessed {
		gather(r.uses, name, types)
	}
}

func gather[K comparable](into map[K]set, key K, types set) {
	if all, grew := into[key].union(types.plain()); grew {
		into[key] = all
	}
}

// plain returns the types that a value can be seen to have, without what is known
// of its numbers. A union of such sets has no effect on how any value is held.
func (s set) plain() set {
	out := make(set, 0, len(s))
	for _, m := range s {
		if m.typ == ir.Void || m.typ == ir.Invalid {
			continue
		}
		if out = append(out, member{typ: m.typ}); m.elements != nil {
			out[len(out)-1].elements = m.elements.plain()
		}
	}
	return out
}

func (r *recorder) publish() {
	for s, types := range r.symbols {
		s.Type = r.describe(types)
	}
	for param, types := range r.params {
		param.Type = r.describe(types)
	}
	for name, types := range r.uses {
		if text := r.describe(types); text != "" && text != r.info.Uses[name].Type {
			r.info.Types[name] = text
		}
	}
}

// describe words a set, as in "integer or real". It returns "" for one that could be anything.
func (r *recorder) describe(types set) string {
	if len(types) >= r.all {
		return ""
	}
	words := make([]string, len(types))
	for i, m := range types {
		_, words[i], _ = strings.Cut(ir.Describe(m.typ), " ")
		if elements := r.describe(m.elements); elements != "" && len(m.elements) > 1 {
			words[i] += " of (" + elements + ")"
		} else if elements != "" {
			words[i] += " of " + elements
		}
	}
	return strings.Join(words, " or ")
}
