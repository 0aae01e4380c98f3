package infer

import (
	"maps"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// variables maps one instance's webs to Go variables. The webs of a script's
// variable are never in use together, so those of one Go type share.
type variables struct {
	types  map[*value]set  // by web
	shared map[*value]bool // the webs that are a global's field
	byType map[typedVar]*ir.Var
	named  map[*Var]bool
	locals []*ir.Var
	early  map[*ir.Var]*Block // the scope of each that may be read before it is assigned
	blocks map[*Block]*ir.Block
}

type typedVar struct {
	v *Var
	t ir.Type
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

func (l *lowerer) newVariables() *variables {
	vars := &variables{
		types: l.in.webTypes(), shared: l.in.sharedWebs(),
		byType: map[typedVar]*ir.Var{}, named: map[*Var]bool{}, early: map[*ir.Var]*Block{}, blocks: map[*Block]*ir.Block{},
	}
	for i, param := range l.in.f.Params {
		vars.byType[typedVar{param, l.fn.Params[i].Type}], vars.named[param] = l.fn.Params[i], true
	}
	return vars
}

// variable returns the Go variable that holds a value.
func (l *lowerer) variable(value *value) *ir.Var {
	v, web, vars := value.v, value.web(), l.vars
	if v.Global && (l.in != l.top || vars.shared[web]) {
		return l.field(v)
	}
	key := typedVar{v, l.representation(vars.types[web])}
	if vars.byType[key] == nil {
		local := &ir.Var{Name: v.Name, Type: key.t, Span: v.Span}
		if vars.named[v] {
			local.Name += title(key.t)
		}
		vars.byType[key], vars.named[v], vars.locals = local, true, append(vars.locals, local)
	}
	if vars.types[web].has(ir.Void) {
		vars.early[vars.byType[key]] = v.Scope
	}
	return vars.byType[key]
}

// field returns the Go variable of a global that functions use.
func (o *output) field(v *Var) *ir.Var {
	if o.fields[v] == nil {
		o.fields[v] = &ir.Var{Name: v.Name, Type: o.representation(o.fieldTypes()[v]), Global: true, Span: v.Span}
		o.ir.Globals = append(o.ir.Globals, &ir.Global{Var: o.fields[v]})
	}
	return o.fields[v]
}

// fieldTypes returns the types that each global's field must be able to hold.
func (o *output) fieldTypes() map[*Var]set {
	if o.inFields != nil {
		return o.inFields
	}
	o.inFields = maps.Clone(o.shared)
	types, shared := o.top.webTypes(), o.top.sharedWebs()
	for web := range shared {
		o.inFields[web.v], _ = o.inFields[web.v].union(types[web])
	}
	return o.inFields
}
