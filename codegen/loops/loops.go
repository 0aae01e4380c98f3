// Package loops makes a script's loops fast without changing what they do.
//
// It works on a copy of each function, in four steps. Small helpers are
// inlined into the loops over pixels. Each loop, from the outermost in, is
// tested for independent iterations, and the first that has them is rewritten
// to run in bands. A loop along a row gets a vector kernel. Last, the work of
// finding an image's rows is hoisted out of the loops. The result is ordinary
// IR, so the back end needs to know nothing of this.
package loops

import (
	"strings"

	"github.com/imagen2go/imagen2go/codegen/effects"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A Result is an optimised program.
type Result struct {
	bodies  map[*ir.Func]*ir.Block
	Kernels []Kernel
	Notes   []*Note // one for each loop
}

// Body returns what to generate for f.
func (r *Result) Body(f *ir.Func) *ir.Block {
	if body := r.bodies[f]; body != nil {
		return body
	}
	return f.Body
}

type optimiser struct {
	hints
	listFacts
	effects  *effects.Table
	profiles map[*ir.Func]*profile
	last     *ir.Func // nothing runs after it returns
	notes    map[source.Span]*Note

	kernels      []Kernel
	kernelCounts map[string]int
	flags        map[*ir.Var]bool // see raiseFlag

	owners map[source.Span]*ir.Func // of each loop
}

// Unchanged returns the Result that leaves every loop as it stands.
func Unchanged(program *ir.Program) *Result {
	r := withNotes(program)
	for _, n := range r.Notes {
		n.Verdict, n.Details = "is left as written, because of --no-opt", nil
	}
	return r
}

func withNotes(program *ir.Program) *Result {
	r := new(Result)
	for _, f := range program.AllFuncs() {
		r.addNotes(f.Body, "")
	}
	return r
}

// Optimise rewrites the program's loops. It does not change the program.
func Optimise(program *ir.Program, table *effects.Table) *Result {
	r := withNotes(program)
	r.bodies = map[*ir.Func]*ir.Block{}
	o := &optimiser{effects: table, profiles: map[*ir.Func]*profile{}, notes: map[source.Span]*Note{}}
	o.hints, o.last = hintsFor(program), lastFunc(program)
	for _, n := range r.Notes {
		o.notes[n.Span] = n
	}
	o.flags, o.listFacts = map[*ir.Var]bool{}, listFactsFor(program)
	o.owners, o.kernelCounts = map[source.Span]*ir.Func{}, map[string]int{}
	for _, f := range program.AllFuncs() {
		loops := loopsIn(f.Body)
		for _, l := range loops {
			o.owners[l.Span] = f
		}
		if len(loops) > 0 {
			r.bodies[f] = o.function(f)
		}
	}
	r.Kernels = o.kernels
	return r
}

func (o *optimiser) function(f *ir.Func) *ir.Block {
	body := f.Body.Copy(nil)
	replaceLoops(body, func(l *ir.Loop) []ir.Stmt {
		o.inlineHelpers(l)
		return []ir.Stmt{l}
	})
	o.testFirst(body, known{})
	p := newPlanner(o, f, body)
	p.walk(body, p.loop)
	handedBack := p.apply(body)
	o.vectorise(f, body)
	o.hoistViews(body)
	// This comes last, so that the notes speak of the script's own names.
	for _, v := range handedBack {
		v.Name = "band" + strings.ToUpper(v.Name[:1]) + v.Name[1:]
	}
	return body
}
