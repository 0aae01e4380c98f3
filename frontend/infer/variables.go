package infer

import (
	"cmp"
	"maps"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// variables maps one instance's live ranges to Go variables. The live ranges of a script's
// variable are never in use together, so those of one Go type share.
type variables struct {
	types  map[*value]set  // by live range
	shared map[*value]bool // the live ranges that are a global's field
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

// rangeTypes returns the types that each live range must be able to hold.
func (in *instance) rangeTypes() map[*value]set {
	types := map[*value]set{}
	for _, v := range in.values {
		// A merge that nothing reads belongs to no live range, and is never stored.
		if v.used || len(v.inputs) == 0 {
			types[v.liveRange()], _ = types[v.liveRange()].union(in.types[v])
		}
	}
	return types
}

// sharedRanges returns the live ranges of the top level that functions read or write.
func (in *instance) sharedRanges() map[*value]bool {
	shared := map[*value]bool{}
	for _, values := range in.exports {
		for _, v := range values {
			shared[v.liveRange()] = true
		}
	}
	for _, v := range in.outside {
		shared[v.liveRange()] = true
	}
	return shared
}

// findRangeTypes returns each instance's, and finds those of the globals' fields.
// All come before any checking, since they settle the classes of the numbers.
func (o *output) findRangeTypes(instances []*instance) map[*instance]map[*value]set {
	ranges := map[*instance]map[*value]set{}
	o.inFields = maps.Clone(o.globalsIn)
	for _, in := range instances {
		ranges[in] = in.rangeTypes()
		shared := in.sharedRanges()
		for _, v := range in.values {
			if v.v.Global && v == v.liveRange() && (in != o.top && v.used || shared[v]) {
				o.inFields[v.v], _ = o.inFields[v.v].union(ranges[in][v])
			}
		}
	}
	return ranges
}

func (c *checker) newVariables(types map[*value]set) *variables {
	vars := &variables{
		types: types, shared: c.in.sharedRanges(),
		byType: map[typedVar]*storage{}, named: map[*Var]bool{}, blocks: map[*Block]*ir.Block{},
	}
	for i, param := range c.in.f.Params {
		vars.byType[typedVar{param, c.fn.Params[i].Type}], vars.named[param] = &storage{value: c.fn.Params[i]}, true
	}
	return vars
}

// variable returns where a value is kept.
func (c *checker) variable(value *value) storage {
	v, liveRange, vars := value.v, value.liveRange(), c.vars
	if v.Global && (c.in != c.top || vars.shared[liveRange]) {
		return c.field(v)
	}
	t, flagged := vars.types[liveRange].storedAs()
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
