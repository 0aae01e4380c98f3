package codegen

import (
	"fmt"
	"path"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// An emitter generates one function.
type emitter struct {
	*generator
	locals    *locals
	setup     bool             // it is making the code that comes before a run
	read      map[*ir.Var]bool // Go refuses a variable that is never read
	outliner  *outliner        // nil unless the function is cut into parts
	inClosure bool
	statement source.Span // the latest to be started
	ownEnv    *ir.Var     // the innermost closure's Env, if it has one
	place     string      // where in the script Go believes it is, if that is known
}

func (g *generator) newEmitter() *emitter {
	return &emitter{generator: g, locals: newLocals(), read: map[*ir.Var]bool{}}
}

func (e *emitter) findReads(body ir.Stmt) {
	ir.WalkExprs(body, func(x ir.Expr) {
		switch x := x.(type) {
		case *ir.Read:
			e.read[x.Var] = true
		case *ir.Closure:
			e.findReads(x.Body)
		}
	})
}

// Whatever generated code names from outside the function goes through the
// next three methods, so that no local is left to hide it.

func (e *emitter) predeclared(name string) *jen.Statement {
	e.locals.need(name)
	return jen.Id(name)
}

func (e *emitter) imported(pkg, name string) *jen.Statement {
	if pkg == "" {
		return e.predeclared(name)
	}
	e.locals.need(path.Base(pkg))
	return e.qualified(pkg, name)
}

func (e *emitter) runtime(name string) *jen.Statement { return e.imported(ir.RT, name) }

func (e *emitter) member(name string) *jen.Statement { return jen.Add(e.locals.receiver).Dot(name) }

func (e *emitter) env() *jen.Statement {
	if e.ownEnv != nil {
		return e.variable(e.ownEnv)
	}
	return e.member(e.members.env)
}

func (e *emitter) variable(v *ir.Var) *jen.Statement {
	if v.Global {
		return e.member(e.members.vars[v])
	}
	return e.locals.use(v)
}

var basicTypes = map[ir.Type]string{ir.Bool: "bool", ir.Int: "int32", ir.Real: "float64", ir.String: "string"}

func (e *emitter) typ(t ir.Type) *jen.Statement {
	if name, ok := basicTypes[t]; ok {
		return e.predeclared(name)
	}
	if array, ok := t.(ir.Array); ok {
		return jen.Op("*").Add(e.runtime("Array")).Types(e.typ(array.Element))
	}
	if list, ok := t.(ir.List); ok && list.Grows {
		return jen.Op("*").Index().Add(e.typ(list.Element))
	} else if ok {
		return jen.Index().Add(e.typ(list.Element))
	}
	if t == ir.Image {
		t = ir.Named{Package: ir.Raster, Name: "Image", Pointer: true}
	}
	if named, ok := t.(ir.Named); ok && named.Pointer {
		return jen.Op("*").Add(e.imported(named.Package, named.Name))
	} else if ok {
		return e.imported(named.Package, named.Name)
	}
	panic(fmt.Sprintf("no Go type for %v", t))
}

// params declares parameters, naming a type once for a run of the same.
func (e *emitter) params(vars []*ir.Var) []jen.Code {
	types := make([]jen.Code, len(vars))
	for i, v := range vars {
		if i+1 == len(vars) || vars[i+1].Type != v.Type {
			types[i] = e.typ(v.Type)
		}
	}
	params := make([]jen.Code, len(vars))
	for i, v := range vars {
		params[i] = e.locals.declare(v).Add(types[i])
	}
	return params
}

// method starts a declaration, once the body has been generated.
func (e *emitter) method(name string, params []jen.Code) *jen.Statement {
	e.locals.bind()
	return jen.Func().Params(jen.Add(e.locals.receiver).Op("*").Id("script")).Id(name).Params(params...)
}

func (e *emitter) closure(c *ir.Closure) *jen.Statement {
	e.locals.Push()
	defer e.locals.Pop()
	defer func(env *ir.Var, inClosure bool) { e.ownEnv, e.inClosure = env, inClosure }(e.ownEnv, e.inClosure)
	e.inClosure = true
	params := e.params(c.Params)
	var body []jen.Code
	for _, v := range c.Params {
		// Such a closure is the body of a loop that a routine runs.
		if v.Type == ir.Env {
			e.ownEnv = v
			body = append(body, e.check())
		}
	}
	body = append(body, e.stmts(c.Body)...)
	e.locals.blankUnused(c.Params)
	return jen.Func().Params(params...).Block(body...)
}
