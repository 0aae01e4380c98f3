package infer

import (
	"cmp"
	"maps"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// variables maps one instance's webs to Go variables. The webs of a script's
// variable are never in use together, so those of one Go type share.
type variables struct {
	types  map[*value]set  // by web
	shared map[*value]bool // the webs that are a global's field
	byType map[typedVar]*storage
	named  map[*Var]bool
	locals []local
	blocks map[*Block]*ir.Block
}

type typedVar struct {
	v *Var
	t ir.Type
}

type local struct {
	*ir.Var
	scope *Block
}

// webTypes returns the types that each web must be able to hold.
func (in *instance) webTypes() map[*value]set {
	types := map[*value]set{}
	for _, v := range in.values {
		// A merge that nothing reads belongs to no web, and is never stored.
		if v.used || len(v.inputs) == 0 {
			types[v.web()], _ = types[v.web()].union(in.types[v])
		}
	}
	return types
}

// sharedWebs returns the webs of the top level that functions read or write.
func (in *instance) sharedWebs() map[*value]bool {
	shared := map[*value]bool{}
	for _, values := range in.exports {
		for _, v := range values {
			shared[v.web()] = true
		}
	}
	for _, v := range in.outside {
		shared[v.web()] = true
	}
	return shared
}

// findWebTypes returns each instance's, and finds those of the globals' fields.
// All come before any lowering, since they settle which numbers are kin.
func (o *output) findWebTypes(instances []*instance) map[*instance]map[*value]set {
	webs := map[*instance]map[*value]set{}
	o.inFields = maps.Clone(o.shared)
	for _, in := range instances {
		webs[in] = in.webTypes()
		shared := in.sharedWebs()
		for _, v := range in.values {
			if v.v.Global && v == v.web() && (in != o.top && v.used || shared[v]) {
				o.inFields[v.v], _ = o.inFields[v.v].union(webs[in][v])
			}
		}
	}
	return webs
}

func (c *checker) newVariables(types map[*value]set) *variables {
	vars := &variables{
		types: types, shared: c.in.sharedWebs(),
		byType: map[typedVar]*storage{}, named: map[*Var]bool{}, blocks: map[*Block]*ir.Block{},
	}
	for i, param := range c.in.f.Params {
		vars.byType[typedVar{param, c.fn.Params[i].Type}], vars.named[param] = &storage{value: c.fn.Params[i]}, true
	}
	return vars
}

// variable returns where a value is kept.
func (c *checker) variable(value *value) storage {
	v, web, vars := value.v, value.web(), c.vars
	if v.Global && (c.in != c.top || vars.shared[web]) {
		return c.field(v)
	}
	t, flagged := vars.types[web].storedAs()
	key := typedVar{v, t}
	if vars.byType[key] == nil {
		held := &ir.Var{Name: v.Name, Type: t, Span: v.Span}
		if vars.named[v] {
			held.Name += title(t)
		}
		vars.byType[key], vars.named[v] = &storage{value: held}, true
		vars.locals = append(vars.locals, local{held, v.Scope})
	}
	held := vars.byType[key]
	if !flagged {
		return storage{value: held.value}
	}
	if held.flag == nil {
		held.flag = flagFor(held.value)
		vars.locals = append(vars.locals, local{held.flag, v.Scope})
	}
	return *held
}

// field returns where a global that functions use is kept.
func (o *output) field(v *Var) storage {
	if o.fields[v] == nil {
		t, flagged := o.inFields[v].storedAs()
		held := &storage{value: &ir.Var{Name: v.Name, Type: t, Global: true, Span: v.Span}}
		o.fields[v], o.ir.Globals = held, append(o.ir.Globals, &ir.Global{Var: held.value})
		if flagged {
			held.flag = flagFor(held.value)
			o.ir.Globals = append(o.ir.Globals, &ir.Global{Var: held.flag})
		}
	}
	return *o.fields[v]
}

// declare declares each local where its scope starts, and then as late and as
// deep as it can be.
func (vars *variables) declare(body *ir.Block) {
	declares := map[*ir.Block][]ir.Stmt{}
	for _, v := range vars.locals {
		scope := cmp.Or(vars.blocks[v.scope], body)
		declares[scope] = append(declares[scope], &ir.Declare{Origin: ir.Origin{Span: v.Span}, Var: v.Var})
	}
	for scope, stmts := range declares {
		scope.Stmts = append(stmts, scope.Stmts...)
	}
	ir.Narrow(body)
}
