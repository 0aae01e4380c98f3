package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// names is what is known of the script's variables and functions, which have a namespace each.
type names struct {
	vars     map[*symbols.Symbol]*variable
	funcs    map[*symbols.Symbol]*function // without those whose heading is broken
	latest   map[string]*variable          // of each name, in scope or not
	reported map[string]bool               // as undefined
}

type variable struct {
	*infer.Var
	sets      []*infer.Set // of the whole
	stored    bool         // an element is assigned
	readWhole bool
	listed    bool // it is given to a routine that takes a list, or perhaps a string
}

func newNames() names {
	return names{map[*symbols.Symbol]*variable{}, map[*symbols.Symbol]*function{}, map[string]*variable{}, map[string]bool{}}
}

func (c *checker) declare(name *syntax.Name, in syntax.Stmt) *variable {
	s := symbols.Define(name, symbols.Variable, in)
	v := &variable{Var: &infer.Var{Name: name.Text, Span: name.Span, Global: c.Scope.Scope == c.Globals, Scope: c.block.Block}}
	c.Scope.Insert(s)
	c.Uses[name], c.vars[s], c.latest[name.Text] = s, v, v
	return v
}

// find binds a name that is used as a value. It returns nil unless that is a variable.
func (c *checker) find(name *syntax.Name) *variable {
	return c.vars[c.Bind(name, (*symbols.Symbol).IsValue)]
}

// target returns the variable that an assignment changes or makes.
func (c *checker) target(name *syntax.Name) (v *variable, isNew bool) {
	if v := c.find(name); v != nil {
		return v, false
	}
	return c.declare(name, c.stmt), true
}

func (c *checker) set(name *syntax.Name, value infer.Expr, valueUsed bool) infer.Expr {
	v, _ := c.target(name)
	set := &infer.Set{Var: v.Var, Value: value, At: name.Span, Name: name}
	v.sets, v.readWhole = append(v.sets, set), v.readWhole || valueUsed
	return set
}

func (c *checker) store(name *syntax.Name, keys []infer.Expr, value infer.Expr, valueUsed bool, at source.Span) infer.Expr {
	v, isNew := c.target(name)
	v.stored = true
	// In for (…) a[i] = 0; the array belongs to the block, and outlasts each round.
	if isNew && c.block.guarded {
		c.block.hoist(v.Var, &infer.EmptyArray{At: name.Span})
		isNew = false
	}
	return infer.StoreElement(name, v.Var, isNew, keys, value, valueUsed, at)
}

// read builds the value of a name, which is used whole unless it is indexed.
func (c *checker) read(name *syntax.Name, whole bool) infer.Expr {
	if v := c.find(name); v != nil {
		v.readWhole = v.readWhole || whole
		return &infer.Read{Var: v.Var, At: name.Span, Name: name}
	}
	if name.Text == "true" || name.Text == "false" {
		return typed(ir.NewBool(name.Text == "true", name.Span))
	}
	c.reportUndefined(name)
	return c.Undefined(name)
}

func (c *checker) reportUndefined(name *syntax.Name) {
	switch gone := c.latest[name.Text]; {
	case c.Tree.Excuses(name.Text) || c.reported[name.Text] || c.Log.Full():
	case c.Globals.Local(name.Text, (*symbols.Symbol).IsCallable) != nil:
		c.Log.Errorf(name.Span, "%s is a function, not a variable", name).Hintf("call it as %s(...)", name.Text)
	case gone != nil:
		c.Log.Errorf(name.Span, "undefined variable %s", name).Note(gone.Span, "this one ends with its block").
			Hintf("to keep it, write %s = 0; before that block", name.Text)
	default:
		d := c.Log.Errorf(name.Span, "undefined variable %s", name).Suggest(name.Text, c.Scope.Names((*symbols.Symbol).IsValue))
		habit.SIGL.Explain(d, name.Text)
	}
	c.reported[name.Text] = true
}

// bad binds the names in a statement that has a syntax error. If it starts as an
// assignment or a function does, it defines that name all the same.
func (c *checker) bad(s *syntax.Bad) infer.Stmt {
	if name := c.BrokenFunc(s); name != nil {
		c.Globals.Insert(c.Uses[name])
	} else if c.StartsWithName(s) && c.Next(s.Names[0]).Is("=") {
		c.target(s.Names[0])
	}
	return c.Bad(s, func(symbol *symbols.Symbol) (*infer.Var, *infer.Func) {
		if v := c.vars[symbol]; v != nil {
			return v.Var, nil
		}
		if f := c.funcs[symbol]; f != nil {
			return nil, f.Func
		}
		return nil, nil
	})
}

// typeArrays finds each a = 0; that only gives an array its scope. Since nothing
// can see the 0, an empty array does as well, and needs no tagged value.
func (c *checker) typeArrays() {
	for _, v := range c.vars {
		for _, set := range v.sets {
			if value := infer.Constant(set.Value); v.stored && !v.readWhole && value != nil && !(v.listed && value.Type() == ir.String) {
				set.Value = &infer.EmptyArray{At: set.At}
			}
		}
	}
}
