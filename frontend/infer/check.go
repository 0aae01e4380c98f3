package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

// A Checked is a script whose names are bound and whose expressions are typed.
type Checked struct {
	info *symbols.Info
	unit *unit
}

// Info returns what is known of the script's names.
func (c *Checked) Info() *symbols.Info { return c.info }

// Check infers the types in what has been built, and logs the operations that cannot work.
func (b *Builder) Check() *Checked {
	s, types := newSolver(&b.Program, b.excuses, b.Log), newRecorder(b.Info, len(b.Program.Types))
	used, out := s.solve(s.top), newUnit(b.Out)
	newOutput(s, out).check(used)
	types.record(used)

	// What is never called is checked the same way, and its IR is thrown away.
	if roots := s.uncalled(used); len(roots) > 0 {
		discarded := newOutput(s, newUnit(new(ir.Program)))
		discarded.lenient = true
		discarded.check(s.solve(roots...))
		types.record(roots)
	}
	types.publish()
	return &Checked{b.Info, out}
}

// An output is what the checkers of a program's instances share.
type output struct {
	*solver
	*unit
	funcs       map[*instance]*ir.Func
	fields      map[*Var]*storage // the globals that functions use
	inFields    map[*Var]set
	bySignature map[dispatcherKey]*dispatcher
	owners      *ownership
	lenient     bool // the types are guesses, so there being too many is no error
}

func newOutput(s *solver, u *unit) *output {
	return &output{
		solver: s, unit: u, funcs: map[*instance]*ir.Func{}, fields: map[*Var]*storage{},
		bySignature: map[dispatcherKey]*dispatcher{}, owners: findOwners(s),
	}
}

func (o *output) check(instances []*instance) {
	ranges := o.findRangeTypes(instances)
	byFunc := map[*Func][]*instance{}
	for _, in := range instances {
		byFunc[in.f] = append(byFunc[in.f], in)
		o.funcs[in] = o.signature(in)
	}
	for _, f := range o.program.Funcs {
		o.addInstances(byFunc[f])
	}
	for _, in := range instances {
		o.bodies = append(o.bodies, o.checkBody(in, ranges[in]))
	}
	o.ir.Run = o.funcs[o.top]
}

func (o *output) addInstances(instances []*instance) {
	if len(instances) == 0 {
		return
	}
	funcs, params := make([]*ir.Func, len(instances)), make([][]string, len(instances))
	for i, in := range instances {
		funcs[i] = o.funcs[in]
		for _, param := range in.params {
			params[i] = append(params[i], param.brief())
		}
	}
	mangle(funcs, params)
	funcs[0].Comments = instances[0].f.Comments
	o.ir.Funcs = append(o.ir.Funcs, funcs...)
}

func (o *output) signature(in *instance) *ir.Func {
	f := &ir.Func{Name: in.f.Name, Result: ir.Void, Span: in.f.Span}
	if !in.result.onlyVoid() && in != o.top {
		f.Result = in.result.representation()
	}
	for i, param := range in.f.Params {
		f.Params = append(f.Params, &ir.Var{Name: param.Name, Type: in.params[i].representation(), Span: param.Span})
	}
	return f
}

// A checker types the expressions of one instance, by building their IR.
type checker struct {
	*output
	*body
}

func (o *output) checkBody(in *instance, ranges map[*value]set) *body {
	c := &checker{o, &body{in: in, fn: o.funcs[in], values: map[Expr]ir.Expr{}, flags: map[Expr]*ir.Set{}}}
	c.vars = c.newVariables(ranges)
	c.checkStmt(in.f.Body)
	for _, start := range in.starts {
		c.prologue = append(c.prologue, c.start(start)...)
	}
	return c.body
}

// start moves a starting value into the variable of its live range.
func (c *checker) start(start *value) []ir.Stmt {
	switch i := slices.Index(c.in.f.Params, start.v); {
	case !start.used:
	case i >= 0:
		if v, param := c.variable(start).value, c.fn.Params[i]; v != param {
			return []ir.Stmt{assignment(v, coerce(ir.NewRead(param, c.in.f.Span), v.Type, v.Name))}
		}
	case start.v.Inherits != nil:
		return c.inherit(start)
	}
	return nil
}

func (c *checker) checkStmt(s Stmt) {
	if !c.in.reached[s] {
		return
	}
	switch s := s.(type) {
	case *Block:
		for _, inner := range s.Stmts {
			c.checkStmt(inner)
		}
	case *Eval:
		c.action(s.X)
	case *If:
		c.values[s.Cond] = c.test(s.Cond)
		c.checkStmt(s.Then)
		c.checkStmt(s.Else)
	case *Loop:
		init, cond, post := c.in.clauses(s)
		if c.action(init); cond != nil {
			c.values[cond] = c.test(cond)
		}
		c.checkStmt(s.Body)
		c.action(post)
	case *Return:
		c.result(s.Value)
	}
}

func (c *checker) test(cond Expr) ir.Expr { return coerce(c.value(cond), ir.Bool, "the condition") }

// action types an expression whose value is not wanted. It may be nil.
func (c *checker) action(e Expr) {
	switch e := e.(type) {
	case nil:
	case *Read:
		c.values[e] = c.value(e)
	case *Set:
		c.values[e], c.flags[e] = c.set(e)
	default:
		c.values[e] = c.expr(e)
	}
}

// result types what a return gives, which may be nil.
func (c *checker) result(e Expr) {
	switch {
	case e == nil:
	case c.fn.Result == ir.Void:
		c.values[e] = c.value(e)
	default:
		c.values[e] = coerce(c.held(e), c.fn.Result, "the result")
	}
}
