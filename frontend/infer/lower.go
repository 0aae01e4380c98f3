package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Lower infers the program's types, and adds its globals and functions to out.
func Lower(program *Program, out *ir.Program, log *source.Log) {
	s := newSolver(program, log)
	used := s.solve(s.top)
	newOutput(s, out).lower(used)

	// What is never called is checked the same way, and the result thrown away.
	if roots := s.uncalled(used); len(roots) > 0 {
		discarded := newOutput(s, new(ir.Program))
		discarded.lenient = true
		discarded.lower(s.solve(roots...))
	}
}

// An output is the IR of a whole program, as it is being built.
type output struct {
	*solver
	ir       *ir.Program
	funcs    map[*instance]*ir.Func
	fields   map[*Var]*storage // the globals that functions use
	inFields map[*Var]set
	choosers map[chooserKey]*chooser
	chosen   []*chooser // the same, in order
	owners   *ownership
	lenient  bool // the types are guesses, so there being too many is no error
}

func newOutput(s *solver, out *ir.Program) *output {
	return &output{
		solver: s, ir: out, funcs: map[*instance]*ir.Func{}, fields: map[*Var]*storage{},
		choosers: map[chooserKey]*chooser{}, owners: findOwners(s),
	}
}

func (o *output) lower(instances []*instance) {
	webs := o.findWebTypes(instances)
	byFunc := map[*Func][]*instance{}
	for _, in := range instances {
		byFunc[in.f] = append(byFunc[in.f], in)
		o.funcs[in] = o.signature(in)
	}
	for _, f := range o.program.Funcs {
		o.addCopies(byFunc[f])
	}
	for _, in := range instances {
		(&lowerer{output: o, in: in, fn: o.funcs[in]}).function(webs[in])
	}
	o.addChoosers()
	o.ir.Run = o.funcs[o.top]
}

func (o *output) addCopies(instances []*instance) {
	if len(instances) == 0 {
		return
	}
	copies, params := make([]*ir.Func, len(instances)), make([][]string, len(instances))
	for i, in := range instances {
		copies[i] = o.funcs[in]
		for _, param := range in.params {
			params[i] = append(params[i], param.brief())
		}
	}
	tellApart(copies, params)
	copies[0].Comments = instances[0].f.Comments
	o.ir.Funcs = append(o.ir.Funcs, copies...)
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

// A lowerer builds the IR of one instance.
type lowerer struct {
	*output
	in   *instance
	fn   *ir.Func
	vars *variables
}

func (l *lowerer) function(webs map[*value]set) {
	l.vars = l.newVariables(webs)
	body := l.block(l.in.f.Body)
	body.Stmts = slices.Concat(l.prologue(), body.Stmts)
	if end := l.in.f.Body.End; l.in.ends && l.fn.Result != ir.Void {
		body.Add(&ir.Return{Origin: ir.Origin{Span: end}, Value: ir.Zero(tagged, end)})
	}
	l.vars.declare(body)
	l.fn.Body = body
}

// prologue moves starting values into the variables of their webs.
func (l *lowerer) prologue() []ir.Stmt {
	var stmts []ir.Stmt
	at := l.in.f.Span
	for _, start := range l.in.starts {
		switch i := slices.Index(l.in.f.Params, start.v); {
		case !start.used:
		case i >= 0:
			if v, param := l.variable(start).value, l.fn.Params[i]; v != param {
				stmts = append(stmts, assignment(v, coerce(ir.NewRead(param, at), v.Type, v.Name)))
			}
		case start.v.Inherits != nil:
			stmts = append(stmts, l.inherit(start)...)
		}
	}
	return stmts
}

func (l *lowerer) block(b *Block) *ir.Block {
	out := &ir.Block{Origin: b.Origin, Closing: b.Closing, End: b.End}
	l.vars.blocks[b] = out
	for _, s := range b.Stmts {
		if l.in.reached[s] {
			out.Add(l.stmt(s))
		}
	}
	return out
}

func (l *lowerer) stmt(s Stmt) ir.Stmt {
	switch s := s.(type) {
	case *Block:
		return l.block(s)
	case *Eval:
		stmts := l.simple(s.X, s.Origin)
		if stmts[0] = branching(stmts[0]); len(stmts) > 1 {
			return &ir.Block{Stmts: stmts}
		}
		return stmts[0]
	case *If:
		return &ir.If{Origin: s.Origin, Cond: l.test(s.Cond), Then: l.block(s.Then), Else: l.stmt(s.Else)}
	case *Loop:
		init, cond, post := l.in.clauses(s)
		out := &ir.Loop{Origin: s.Origin, TestLast: s.TestLast, Init: l.clause(init), Cond: l.test(cond)}
		out.Body, out.Post = l.block(s.Body), l.clause(post)
		return out
	case *Break:
		return &ir.Break{Origin: s.Origin}
	case *Continue:
		return &ir.Continue{Origin: s.Origin}
	case *Return:
		out := &ir.Return{Origin: s.Origin}
		if s.Value != nil && l.fn.Result == ir.Void {
			// The value never yields, or the function would have a result.
			return &ir.Block{Stmts: []ir.Stmt{&ir.Eval{Origin: s.Origin, X: l.value(s.Value)}, &ir.Return{}}}
		} else if s.Value != nil {
			out.Value = coerce(l.held(s.Value), l.fn.Result, "the result")
		} else if l.fn.Result != ir.Void {
			out.Value = ir.Zero(tagged, s.Span)
		}
		return branching(out)
	}
	return nil
}

func (l *lowerer) test(cond Expr) ir.Expr {
	if cond == nil {
		return nil
	}
	return coerce(l.value(cond), ir.Bool, "the condition")
}

func (l *lowerer) clause(e Expr) ir.Stmt {
	if e == nil {
		return nil
	}
	stmts := l.simple(e, ir.Origin{Span: e.Span()})
	if len(stmts) == 1 {
		return stmts[0]
	}
	set := func(s ir.Stmt) ir.Expr { return ir.NewSet(s.(*ir.Assign).Var, ir.OwnExpr(s), e.Span()) }
	return &ir.Eval{Origin: *stmts[0].Source(), X: ir.NewSequence(set(stmts[0]), set(stmts[1]))}
}

// simple lowers an expression whose value is not wanted, to one statement or
// to two assignments.
func (l *lowerer) simple(e Expr, origin ir.Origin) []ir.Stmt {
	var x ir.Expr
	var flag *ir.Set
	switch e := e.(type) {
	case *Read:
		x = l.value(e)
	case *Set:
		x, flag = l.set(e)
	default:
		x = l.expr(e)
	}
	set, assigns := x.(*ir.Set)
	if !assigns {
		return []ir.Stmt{&ir.Eval{Origin: origin, X: x}}
	}
	stmts := []ir.Stmt{&ir.Assign{Origin: origin, Var: set.Var, Value: set.Value}}
	if flag != nil {
		stmts = append(stmts, assignment(flag.Var, flag.Value))
	}
	return stmts
}

func assignment(v *ir.Var, value ir.Expr) ir.Stmt {
	return &ir.Assign{Origin: ir.Origin{Span: value.Span()}, Var: v, Value: value}
}
