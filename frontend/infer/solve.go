package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A function is specialised for at most this many lists of argument types. Calls with
// any other list share one more instance, whose parameters are tagged where need be.
const maxInstances = 8

type solver struct {
	log         *source.Log
	program     *Program
	excused     func(name string) bool // a syntax error may have hidden an assignment
	summaries   map[*Func]*summary
	graphs      map[*Func]*graph
	top         *instance
	instances   map[*Func][]*instance
	globalsIn   map[*Var]set    // what a function may find in a global
	globalsOut  map[*Var]set    // what a function may leave in one
	changedBy   map[Stmt][]*Var // see written
	mayBeArray  map[Expr]bool   // the elements that may be arrays, in any instance of their function
	resolutions map[resolutionKey]*resolution

	round   int
	visited []*instance // in this round
	changed bool
}

// An instance is a function, or the top level, for some types of argument.
type instance struct {
	*graph
	f      *Func
	params []set
	result set
	types  map[*value]set
	arrays map[*value]set // by live range
	exprs  map[Expr]set
	calls  map[*Call]*instance

	round  int
	caller *instance // with site, the first call found to lead here
	site   source.Span
}

// written returns the types of the parameters that the script itself declares.
func (in *instance) written() (params []set) {
	for i, param := range in.f.Params {
		if param.Hidden == nil {
			params = append(params, in.params[i])
		}
	}
	return params
}

func newSolver(program *Program, excused func(string) bool, log *source.Log) *solver {
	s := &solver{
		log: log, program: program, excused: excused, summaries: map[*Func]*summary{}, graphs: map[*Func]*graph{},
		instances: map[*Func][]*instance{}, globalsIn: map[*Var]set{}, globalsOut: map[*Var]set{}, resolutions: map[resolutionKey]*resolution{},
		mayBeArray: map[Expr]bool{}, changedBy: map[Stmt][]*Var{},
	}
	s.graphFuncs()
	s.top = newInstance(&Func{Body: program.Top}, s.newGraph(&Func{Body: program.Top}), nil)
	return s
}

func newInstance(f *Func, g *graph, params []set) *instance {
	return &instance{graph: g, f: f, params: params, types: map[*value]set{}, arrays: map[*value]set{}, exprs: map[Expr]set{}, calls: map[*Call]*instance{}}
}

// solve goes over the roots and what they call until no set grows, which must
// happen since there are only so many types and instances. It returns the
// instances that are in use.
func (s *solver) solve(roots ...*instance) []*instance {
	for s.changed = true; s.changed; {
		s.round, s.visited, s.changed = s.round+1, nil, false
		for _, root := range roots {
			s.visit(root)
		}
	}
	return s.visited
}

func (s *solver) grow(into set, more set) set {
	into, grew := into.union(more)
	s.changed = s.changed || grew
	return into
}

// flow gives a value more types, and those that merge it too.
func (s *solver) flow(in *instance, v *value, types set) {
	for pending := []*value{v}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if all, grew := in.types[next].union(types); grew {
			in.types[next], s.changed = all, true
			pending = append(pending, next.users...)
		}
	}
}

func (s *solver) visit(in *instance) {
	if in.round == s.round {
		return
	}
	in.round, s.visited = s.round, append(s.visited, in)
	for _, v := range in.starts {
		s.flow(in, v, s.startTypes(in, v.v))
	}
	for v, outside := range in.outside {
		s.flow(in, outside, s.globalsOut[v])
	}
	if in.f.unknownResult() {
		in.result = s.grow(in.result, unknown)
	}
	s.stmt(in, in.f.Body)
	if in.ends {
		in.result = s.grow(in.result, single(ir.Void, in.f.Body.End))
	}
}

func (s *solver) startTypes(in *instance, v *Var) set {
	switch i := slices.Index(in.f.Params, v); {
	case i >= 0:
		return in.params[i]
	case v.Inherits != nil:
		return s.globalsIn[v.Inherits]
	case v.Global && in != s.top:
		return s.globalsIn[v]
	case s.excused(v.Name):
		return unknown
	}
	return single(ir.Void, v.Span)
}

func (s *solver) stmt(in *instance, stmt Stmt) {
	if !in.reached[stmt] {
		return
	}
	switch stmt := stmt.(type) {
	case *Block:
		for _, inner := range stmt.Stmts {
			s.stmt(in, inner)
		}
	case *Eval:
		s.expr(in, stmt.X)
	case *If:
		s.expr(in, stmt.Cond)
		s.stmt(in, stmt.Then)
		s.stmt(in, stmt.Else)
	case *Loop:
		init, cond, post := in.clauses(stmt)
		s.expr(in, init)
		s.expr(in, cond)
		s.stmt(in, stmt.Body)
		s.expr(in, post)
	case *Return:
		types := single(ir.Void, stmt.Span)
		if stmt.Value != nil {
			types = s.expr(in, stmt.Value).defined()
		}
		in.result = s.grow(in.result, types)
	}
}

// clauses returns those of a loop's that can be reached.
func (g *graph) clauses(l *Loop) (init, cond, post Expr) {
	switch {
	case g.repeats[l]:
		return l.Init, l.Cond, l.Post
	case l.TestLast:
		return l.Init, nil, nil
	}
	return l.Init, l.Cond, nil
}

// expr returns the types of e, and remembers them for the checker.
func (s *solver) expr(in *instance, e Expr) (types set) {
	args := make([]set, len(operands(e)))
	for i, operand := range operands(e) {
		args[i] = s.expr(in, operand).defined()
	}
	if spreadsUnknown(e) && slices.ContainsFunc(args, set.isUnknown) {
		in.exprs[e] = unknown
		return unknown
	}
	switch e := e.(type) {
	case *Typed:
		if types = single(e.Type(), e.Span()); e.Type() == ir.Int && e.Const() != nil && slices.Contains(s.program.Types, ir.Type(ir.Real)) {
			types[0].bounds = exactly(e.Const().Int)
		}
	case *Read:
		types = s.inRange(in, in.of[e])
	case *Set:
		types = args[0]
		s.flow(in, in.of[e], types)
		types = s.inRange(in, in.of[e])
		if e.Var.Global && in != s.top {
			s.globalsOut[e.Var] = s.grow(s.globalsOut[e.Var], types)
			s.globalsIn[e.Var] = s.grow(s.globalsIn[e.Var], types)
		}
	case *Call:
		types = s.call(in, e, args)
	case *Apply:
		types = s.resolve(e.Rule, e.Rule.assume(args)).results(args, e.At)
		if e.Rule.reorders && len(types) > 0 {
			types = set{args[0][args[0].index(AnyArray)]}
		}
	case *Choose:
		types, _ = args[1].union(args[2])
	case *sequence:
		types = args[1]
	case *Index, *take:
		types = s.elementsOf(args[0])
		s.mayBeArray[e] = s.mayBeArray[e] || types.has(AnyArray)
	case *EmptyArray:
		types = set{{typ: AnyArray, origin: e.At, elements: set{}}}
	case *store:
		types = s.storeTypes(e, args)
	}
	if len(types.defined()) > 2 {
		types.numeric(ir.Int).class.keepExact() // it is tagged in any case
	}
	in.exprs[e] = types
	return types
}

func (s *solver) call(in *instance, call *Call, args []set) set {
	for _, v := range in.exports[call] {
		s.globalsIn[v.v] = s.grow(s.globalsIn[v.v], s.inRange(in, v))
	}
	if slices.ContainsFunc(args, func(arg set) bool { return len(arg) == 0 }) {
		return nil
	}
	callee := s.instanceFor(call.Func, args)
	if in.calls[call] = callee; callee.round != s.round {
		callee.caller, callee.site = in, call.At
	}
	s.visit(callee)
	return callee.result
}

func (s *solver) instanceFor(f *Func, args []set) *instance {
	instances := s.instances[f]
	n := slices.IndexFunc(instances[:min(len(instances), maxInstances)], func(in *instance) bool {
		return slices.EqualFunc(in.params, args, func(a, b set) bool { return a.label() == b.label() })
	})
	if n < 0 {
		if n = min(len(instances), maxInstances); n == len(instances) {
			s.instances[f] = append(instances, newInstance(f, s.graphs[f], args))
		}
	}
	in := s.instances[f][n]
	for i, arg := range args {
		in.params[i] = s.grow(in.params[i], arg)
	}
	return in
}

// uncalled returns an instance, for any arguments, of each function that the
// program does not use.
func (s *solver) uncalled(used []*instance) []*instance {
	called := map[*Func]bool{}
	for _, in := range used {
		called[in.f] = true
	}
	anything := s.anything()
	var roots []*instance
	for _, f := range s.program.Funcs {
		if called[f] {
			continue
		}
		params := slices.Repeat([]set{anything}, len(f.Params))
		for i, param := range f.Params {
			if param.Hidden != nil {
				params[i] = single(param.Hidden, f.Span)
			}
		}
		roots = append(roots, newInstance(f, s.graphs[f], params))
		for _, v := range s.summaries[f].mayRead {
			s.globalsIn[v] = s.grow(s.globalsIn[v], anything)
		}
	}
	return roots
}
