package ezascii

import (
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// directions are the constants for shift, in the order of their values.
var directions = []string{"SHIFT_UP", "SHIFT_LEFT", "SHIFT_DOWN", "SHIFT_RIGHT"}

// names is what is known of the script's variables and functions.
type names struct {
	first    source.Span     // of the script's first token
	assigned map[string]bool // anywhere, by "<-" or as a parameter
	textual  map[string]bool // anywhere, by a "<-" with a string in its value
	funcs    map[string]*infer.Func
	declared map[*infer.Func]bool // so far
	comma    *infer.Func

	globals, scope *scope
	scopes         []*scope // of the functions
	calls          []*infer.Call
	discarded      map[*infer.Call]bool // the result is not used
}

// A scope is a function, or the top level. While it is parsed, every name in
// it gets a variable of its own. bind then finds which are really globals.
type scope struct {
	f       *infer.Func
	vars    map[string]*infer.Var
	reads   []*infer.Read
	sets    []*infer.Set
	returns []*infer.Return
	given   map[string]bool // by an assignment or as a parameter
}

func newScope(f *infer.Func) *scope {
	return &scope{f: f, vars: map[string]*infer.Var{}, given: map[string]bool{}}
}

// survey finds the names that the grammar depends on: c(map) is a call or a
// canvas according to what c is, and that may be declared further down.
func survey(tokens []scan.Token) *names {
	n := &names{
		first: tokens[0].Span, assigned: map[string]bool{}, textual: map[string]bool{}, funcs: map[string]*infer.Func{},
		declared: map[*infer.Func]bool{}, discarded: map[*infer.Call]bool{}, globals: newScope(nil),
	}
	n.scope = n.globals
	inHeading := false
	for i, t := range tokens[:len(tokens)-1] {
		switch next := tokens[i+1]; {
		case t.Is("fun") || t.Is("Fun"):
			if inHeading = true; n.funcs[next.Text] == nil {
				n.funcs[next.Text] = &infer.Func{Name: next.Text, Span: next.Span}
			}
		case t.Is(")") || t.Is("{"):
			inHeading = false
		case t.Kind != scan.Name && !t.Is("map"):
		case inHeading && !next.Is("("):
			n.assigned[t.Text] = true
		case next.Is("<") && isArrow(next, tokens[i+2]):
			n.assigned[t.Text] = true
			n.textual[t.Text] = n.textual[t.Text] || hasString(tokens[i+3:])
		}
	}
	return n
}

// hasString reports whether the value that the tokens start with has a string in it.
func hasString(tokens []scan.Token) bool {
	for i, t := range tokens {
		if i > 0 && t.NewLine || t.Is(";") || t.Is("|") || t.Is("}") {
			break
		}
		if t.Kind == scan.String {
			return true
		}
	}
	return false
}

// mayBePath decides whether c$w -> name writes a file or assigns the variable.
func (p *parser) mayBePath(name scan.Token) bool {
	f := p.scope.f
	return p.textual[name.Text] || f != nil && slices.Contains(f.Params, p.scope.vars[name.Text])
}

// declareFunc starts a function's scope.
func (p *parser) declareFunc(name scan.Token) *infer.Func {
	f := p.funcs[name.Text]
	if p.declared[f] {
		p.reject(name.Span, "function %s is already declared", name).Note(f.Span, "the first is here")
		f = &infer.Func{Name: name.Text, Span: name.Span}
	}
	p.declared[f], p.scope = true, newScope(f)
	p.scopes = append(p.scopes, p.scope)
	return f
}

func (p *parser) declareParam(name scan.Token) *infer.Var {
	if p.scope.given[name.Text] {
		p.reject(name.Span, "there is already a parameter %s", name)
	}
	return p.give(name)
}

func (p *parser) variable(name scan.Token) *infer.Var {
	if p.scope.vars[name.Text] == nil {
		p.scope.vars[name.Text] = &infer.Var{Name: name.Text, Span: name.Span, Global: p.scope == p.globals}
	}
	return p.scope.vars[name.Text]
}

// give returns a variable that is being given a value.
func (p *parser) give(name scan.Token) *infer.Var {
	v := p.variable(name)
	switch f := p.funcs[name.Text]; {
	case slices.Contains(directions, name.Text):
		p.Log.Errorf(name.Span, "%s is a constant", name)
	case !p.scope.given[name.Text]:
		p.scope.given[name.Text], v.Span = true, name.Span
		if f != nil && p.dialect == Manual {
			p.Log.Errorf(name.Span, "%s cannot be both a variable and a function", name).Note(f.Span, "the function is here")
		}
	}
	return v
}

func (p *parser) read(name scan.Token) infer.Expr {
	read := &infer.Read{Var: p.variable(name), At: name.Span}
	p.scope.reads = append(p.scope.reads, read)
	return read
}

func (p *parser) set(name scan.Token, value infer.Expr) *infer.Set {
	set := &infer.Set{Var: p.variable(name), Value: value, At: name.Span}
	p.give(name)
	p.scope.sets = append(p.scope.sets, set)
	return set
}

// bind settles what each name stands for, and has the top level call main.
func (p *parser) bind() {
	for _, s := range p.scopes {
		p.bindGlobals(s)
		p.reportUndefined(s)
	}
	p.reportUndefined(p.globals)
	if p.dialect == Manual {
		p.reportClashes()
	}
	p.checkCalls()
	if main := p.funcs["main"]; main != nil {
		call := &infer.Eval{Origin: ir.Origin{Span: main.Span}, X: &infer.Call{Func: main, At: main.Span}}
		p.tree.Top.Stmts = append(p.tree.Top.Stmts, call)
	}
}

func (p *parser) bindGlobals(s *scope) {
	meaning := func(v *infer.Var) *infer.Var {
		switch global := p.globals.vars[v.Name]; {
		case !p.globals.given[v.Name] || slices.Contains(s.f.Params, v):
		case s.given[v.Name] && p.dialect == Manual:
			v.Inherits = global
		default:
			return global
		}
		return v
	}
	for _, read := range s.reads {
		read.Var = meaning(read.Var)
	}
	for _, set := range s.sets {
		set.Var = meaning(set.Var)
	}
}

func (p *parser) reportUndefined(s *scope) {
	reported := map[string]bool{}
	for _, read := range s.reads {
		name := read.Var.Name
		if s.given[name] || p.globals.given[name] || p.Skipped[name] || reported[name] {
			continue
		}
		reported[name], p.broken = true, true
		if p.funcs[name] != nil {
			p.Log.Errorf(read.At, "%q is a function, not a variable", name).Hintf("call it as %s(...)", name)
		} else if !p.Log.Full() {
			known := slices.Concat(slices.Sorted(maps.Keys(s.given)), slices.Sorted(maps.Keys(p.globals.given)), directions)
			habit.EZASCII.Explain(p.Log.Errorf(read.At, "undefined variable %q", name).Suggest(name, known), name)
		}
	}
}

// reportClashes finds the globals that two files assign.
func (p *parser) reportClashes() {
	reported := map[*infer.Var]bool{}
	for _, set := range p.globals.sets {
		if v := set.Var; set.At.File != v.Span.File && !set.InPlace && !reported[v] {
			reported[v] = true
			p.Log.Errorf(set.At, "%q is already a global of another file", v.Name).Note(v.Span, "it is assigned here")
		}
	}
}
