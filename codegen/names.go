package codegen

import (
	"fmt"
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/codegen/scope"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Names
//
// A name from the script is kept unless Go forces a change: it is a keyword
// or _, it is declared twice in one Go scope, or it would hide something that
// the generated code names within its scope. It then gets an underscore, and
// after that a number if that name is taken too. The generator's own names
// give way to the script's.

// A nameSet holds the names taken, each with the last number tried after it.
type nameSet map[string]int

// fresh takes the first of name_, name_2, name_3 and so on that is free.
func (taken nameSet) fresh(name string) string {
	candidate := name + "_"
	for taken.has(candidate) {
		taken[name] = max(taken[name], 1) + 1
		candidate = fmt.Sprint(name, "_", taken[name])
	}
	taken.add(candidate)
	return candidate
}

func (taken nameSet) has(name string) bool { return taken[name] > 0 }
func (taken nameSet) add(name string)      { taken[name] = max(taken[name], 1) }

// prefer takes name itself if it is free.
func (taken nameSet) prefer(name string) string {
	if taken.has(name) {
		return taken.fresh(name)
	}
	taken.add(name)
	return name
}

func unusable(name string) bool { return name == "_" || token.IsKeyword(name) }

// go vet demands the standard library's signatures of methods with these names.
var standardMethods = []string{
	"GobDecode", "GobEncode", "MarshalJSON", "MarshalXML", "ReadByte", "ReadRune", "UnmarshalJSON",
	"UnmarshalXML", "UnreadByte", "UnreadRune", "WriteByte", "Error",
}

// members are the names of the script struct's fields and methods.
type members struct {
	env   string
	vars  map[*ir.Var]string
	funcs map[*ir.Func]string
	taken nameSet
}

func nameMembers(program *ir.Program) members {
	m := members{vars: map[*ir.Var]string{}, funcs: map[*ir.Func]string{}}
	taken, used := nameSet{}, nameSet{}
	for _, global := range program.Globals {
		taken.add(global.Var.Name)
	}
	for _, f := range program.Funcs {
		taken.add(f.Name)
	}
	choose := func(name string, forced bool) string {
		if forced || unusable(name) || used.has(name) {
			return taken.fresh(name)
		}
		used.add(name)
		return name
	}
	for _, f := range program.Funcs {
		m.funcs[f] = choose(f.Name, slices.Contains(standardMethods, f.Name))
	}
	for _, global := range program.Globals {
		m.vars[global.Var] = choose(global.Var.Name, false)
	}
	m.env, m.funcs[program.Run] = taken.prefer("env"), taken.prefer("run")
	m.taken = taken
	return m
}

// locals names one function's variables. Whether a name can stay is known
// only when its scope has been generated, so each use gets a placeholder, and
// bind fills them in.
type locals struct {
	scope.Stack[*local]
	receiver *jen.Statement
	byVar    map[*ir.Var]*local
	all      []*local
}

type local struct {
	name        string
	placeholder *jen.Statement
	renamed     bool
	used        bool
}

func newLocals() *locals {
	return &locals{receiver: new(jen.Statement), byVar: map[*ir.Var]*local{}}
}

// declare brings v into the innermost scope.
func (ls *locals) declare(v *ir.Var) *jen.Statement {
	l := &local{name: v.Name, placeholder: new(jen.Statement)}
	_, twice := ls.Local(v.Name)
	if l.renamed = twice || unusable(v.Name); !l.renamed {
		ls.Declare(v.Name, l)
	}
	ls.byVar[v] = l
	ls.all = append(ls.all, l)
	return jen.Add(l.placeholder)
}

func (ls *locals) has(v *ir.Var) bool { return ls.byVar[v] != nil }

// use refers to v, and renames whatever hides it.
func (ls *locals) use(v *ir.Var) *jen.Statement {
	l := ls.byVar[v]
	l.used = true
	if visible, _ := ls.Find(v.Name); visible != l && !l.renamed {
		bound := ls.All(v.Name)
		for _, hider := range bound[slices.Index(bound, l)+1:] {
			hider.renamed = true
		}
	}
	return jen.Add(l.placeholder)
}

// blankUnused names _ those of a closure's parameters that it has not used.
func (ls *locals) blankUnused(params []*ir.Var) {
	for _, v := range params {
		if l := ls.byVar[v]; !l.used {
			l.name = ""
		}
	}
}

// need renames the locals that hide a predeclared name or a package.
func (ls *locals) need(name string) {
	for _, hider := range ls.All(name) {
		hider.renamed = true
	}
}

// bind settles the names.
func (ls *locals) bind() {
	taken := nameSet{}
	for _, l := range ls.all {
		taken.add(l.name)
	}
	for _, l := range ls.all {
		if l.name == "" {
			l.name = "_"
		} else if l.renamed {
			l.name = taken.fresh(l.name)
		}
		l.placeholder.Id(l.name)
	}
	if taken.has("s") {
		ls.receiver.Id(taken.prefer("sc"))
	} else {
		ls.receiver.Id("s")
	}
}
