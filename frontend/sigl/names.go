package sigl

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/scope"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// names is what is known of the script's variables and functions.
type names struct {
	vars   scope.Stack[*variable]
	latest map[string]*variable // of each name, in scope or not
	all    []*variable
	funcs  map[string]*function   // defined so far
	ahead  map[string]source.Span // every function in the script
}

type variable struct {
	*infer.Var
	sets      []*infer.Set // of the whole
	stored    bool         // an element is assigned
	readWhole bool
}

func newNames(tokens []scan.Token) names {
	n := names{latest: map[string]*variable{}, funcs: map[string]*function{}, ahead: map[string]source.Span{}}
	for i, t := range slices.Backward(tokens[1:]) {
		if tokens[i].Is("fun") {
			n.ahead[t.Text] = t.Span
		}
	}
	return n
}

func (p *parser) declare(name scan.Token) *variable {
	v := &variable{Var: &infer.Var{Name: name.Text, Span: name.Span, Global: p.vars.Depth() == 1, Scope: p.block.Block}}
	p.vars.Declare(name.Text, v)
	p.latest[name.Text], p.all = v, append(p.all, v)
	return v
}

func (p *parser) declareParam() *infer.Var {
	name := p.Name("a parameter's name")
	if _, taken := p.vars.Local(name.Text); taken {
		p.reject(name.Span, "there is already a parameter %s", name)
	}
	return p.declare(name).Var
}

// target returns the variable that an assignment changes or makes.
func (p *parser) target(name scan.Token) (v *variable, isNew bool) {
	if v, ok := p.vars.Find(name.Text); ok {
		return v, false
	}
	return p.declare(name), true
}

func (p *parser) set(name scan.Token, value infer.Expr, valueUsed bool) infer.Expr {
	v, _ := p.target(name)
	set := &infer.Set{Var: v.Var, Value: value, At: name.Span}
	v.sets, v.readWhole = append(v.sets, set), v.readWhole || valueUsed
	return set
}

func (p *parser) store(name scan.Token, keys []infer.Expr, value infer.Expr, valueUsed bool, at source.Span) infer.Expr {
	v, isNew := p.target(name)
	v.stored = true
	// In for (…) a[i] = 0; the array belongs to the block, and outlasts each round.
	if isNew && p.block.guards > 0 {
		p.block.hoist(v.Var, &infer.EmptyArray{At: name.Span})
		isNew = false
	}
	return infer.StoreElement(v.Var, isNew, keys, value, valueUsed, at)
}

func (p *parser) read(name scan.Token) infer.Expr {
	if v, ok := p.vars.Find(name.Text); ok {
		v.readWhole = v.readWhole || !p.At("[")
		return &infer.Read{Var: v.Var, At: name.Span}
	}
	if name.Text == "true" || name.Text == "false" {
		return typed(ir.NewBool(name.Text == "true", name.Span))
	}
	p.reportUndefined(name)
	return typed(ir.NewBad(name.Span))
}

func (p *parser) reportUndefined(name scan.Token) {
	switch gone := p.latest[name.Text]; {
	case p.Skipped[name.Text] || p.Log.Full():
	case p.funcs[name.Text] != nil:
		p.Log.Errorf(name.Span, "%s is a function, not a variable", name).Hintf("call it as %s(...)", name.Text)
	case gone != nil:
		p.Log.Errorf(name.Span, "undefined variable %s", name).Note(gone.Span, "this one ends with its block").
			Hintf("to keep it, write %s = 0; before that block", name.Text)
	default:
		d := p.Log.Errorf(name.Span, "undefined variable %s", name).Suggest(name.Text, append(p.vars.Names(nil), "true", "false"))
		habit.SIGL.Explain(d, name.Text)
	}
	p.broken, p.Skipped[name.Text] = true, true
}

// typeArrays finds each a = 0; that only gives an array its scope. Since nothing
// can see the 0, an empty array does as well, and needs no tagged value.
func (p *parser) typeArrays() {
	for _, v := range p.all {
		for _, set := range v.sets {
			if v.stored && !v.readWhole && infer.Constant(set.Value) != nil {
				set.Value = &infer.EmptyArray{At: set.At}
			}
		}
	}
}
