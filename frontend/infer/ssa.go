package infer

import (
	"cmp"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Values and live ranges
//
// This is static single assignment, kept beside the tree. Each assignment makes
// a value, and where paths meet, a phi that merges theirs. The values that one
// read can see form a live range. None of it depends on types, so all instances of
// a function share it.
//
// A global that functions use has, besides its values in each function, one
// shared set of types. Calls and assignments in functions
// feed that set, and each function's starting value for the global draws on it.

type value struct {
	v      *Var
	inputs []*value // that it merges
	users  []*value // that merge it
	used   bool     // some read can see it
	parent *value   // toward the root of its live range
}

func (v *value) liveRange() *value {
	for v.parent != nil {
		if v.parent.parent != nil {
			v.parent = v.parent.parent
		}
		v = v.parent
	}
	return v
}

func (v *value) join(other *value) {
	if a, b := v.liveRange(), other.liveRange(); a != b {
		b.parent = a
	}
}

// merge adds an input, which is nil on a path that does not get here.
func (v *value) merge(input *value) {
	if input != nil && input != v {
		v.inputs, input.users = append(v.inputs, input), append(input.users, v)
	}
}

// use marks what a read of v can see, all of which must be one Go variable.
func (v *value) use() {
	for pending := []*value{v}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if v.join(next); !next.used {
			next.used = true
			pending = append(pending, next.inputs...)
		}
	}
}

// sees reports whether other is among the values that v merges, however indirectly.
func (v *value) sees(other *value) bool {
	seen := map[*value]bool{v: true}
	for pending := []*value{v}; len(pending) > 0; pending = pending[1:] {
		for _, input := range pending[0].inputs {
			if !seen[input] {
				seen[input], pending = true, append(pending, input)
			}
		}
	}
	return seen[other]
}

// A graph is the values of one function.
type graph struct {
	values  []*value
	start   map[*Var]*value
	starts  []*value           // the same, in order
	outside map[*Var]*value    // for a global, what other functions may have left in it
	of      map[Expr]*value    // for each Read and Set that can be reached
	exports map[*Call][]*value // the globals as they are handed to a call
	reached map[Stmt]bool
	repeats map[*Loop]bool // the end of its body can be reached
	returns []*Return
	exit    *joinPoint // the globals that it writes, as it returns
	ends    bool       // control can reach the end of the body
}

type ssaBuilder struct {
	*solver
	*graph
	current map[*Var]*value
	dead    bool
	loop    *loopJoins
}

// A join point is a place where paths meet.
type joinPoint struct {
	vars    []*Var
	values  []*value
	reached bool
}

type loopJoins struct{ next, exit *joinPoint }

func (s *solver) newGraph(f *Func) *graph {
	g := &ssaBuilder{solver: s, current: map[*Var]*value{}, graph: &graph{
		start: map[*Var]*value{}, outside: map[*Var]*value{}, of: map[Expr]*value{},
		exports: map[*Call][]*value{}, reached: map[Stmt]bool{}, repeats: map[*Loop]bool{},
	}}
	for _, param := range f.Params {
		g.valueOf(param)
	}
	g.exit = g.newJoinPoint(cmp.Or(s.summaries[f], new(summary)).mayWrite)
	g.stmt(f.Body)
	g.arrive(g.exit)
	g.ends = !g.dead

	// Only now do the merges at the heads of loops have all their inputs.
	for e, v := range g.of {
		if _, ok := e.(*Read); ok {
			v.use()
		}
	}
	for _, values := range g.exports {
		for _, v := range values {
			v.use()
		}
	}
	return g.graph
}

func (g *ssaBuilder) newValue(v *Var) *value {
	g.values = append(g.values, &value{v: v})
	return g.values[len(g.values)-1]
}

func (g *ssaBuilder) valueOf(v *Var) *value {
	if g.current[v] == nil {
		g.start[v] = g.newValue(v)
		g.current[v], g.starts = g.start[v], append(g.starts, g.start[v])
	}
	return g.current[v]
}

func (g *ssaBuilder) newJoinPoint(vars []*Var) *joinPoint {
	j := &joinPoint{vars: vars}
	for _, v := range vars {
		g.valueOf(v)
		j.values = append(j.values, g.newValue(v))
	}
	return j
}

// arrive records a path to the join point, if there is one.
func (g *ssaBuilder) arrive(j *joinPoint) {
	if g.dead {
		return
	}
	j.reached = true
	for i, v := range j.vars {
		j.values[i].merge(g.current[v])
	}
}

// leave carries on from the join point.
func (g *ssaBuilder) leave(j *joinPoint) {
	g.dead = !j.reached
	for i, v := range j.vars {
		g.current[v] = j.values[i]
	}
}

// branch follows alternative paths that change the given variables.
func (g *ssaBuilder) branch(vars []*Var, paths ...func()) {
	before, after := g.newJoinPoint(vars), g.newJoinPoint(vars)
	g.arrive(before)
	for _, path := range paths {
		g.leave(before)
		path()
		g.arrive(after)
	}
	g.leave(after)
}

func (g *ssaBuilder) stmt(s Stmt) {
	if s == nil || g.dead {
		return
	}
	g.reached[s] = true
	switch s := s.(type) {
	case *Block:
		for _, inner := range s.Stmts {
			g.stmt(inner)
		}
	case *Eval:
		g.expr(s.X)
		if apply, ok := s.X.(*Apply); ok && apply.Rule.Stops {
			g.dead = true
		}
	case *If:
		g.expr(s.Cond)
		g.branch(g.written(s), func() { g.stmt(s.Then) }, func() { g.stmt(s.Else) })
	case *Loop:
		g.loopStmt(s)
	case *Break:
		g.arrive(g.loop.exit)
		g.dead = true
	case *Continue:
		g.arrive(g.loop.next)
		g.dead = true
	case *Return:
		g.expr(s.Value)
		g.arrive(g.exit)
		g.returns, g.dead = append(g.returns, s), true
	}
}

func (g *ssaBuilder) loopStmt(l *Loop) {
	g.expr(l.Init)
	vars, outer := g.written(l), g.loop
	head := g.newJoinPoint(vars)
	g.loop = &loopJoins{g.newJoinPoint(vars), g.newJoinPoint(vars)}
	test := func() {
		if g.expr(l.Cond); l.Cond != nil && !isTrue(l.Cond) {
			g.arrive(g.loop.exit)
		}
	}
	g.arrive(head)
	if g.leave(head); !l.TestLast {
		test()
	}
	g.stmt(l.Body)
	g.arrive(g.loop.next)
	g.leave(g.loop.next)
	g.repeats[l] = !g.dead
	if g.expr(l.Post); l.TestLast {
		test()
	}
	g.arrive(head)
	g.leave(g.loop.exit)
	g.loop = outer
}

// isTrue recognises a literal true, bare or inside the Rule that checks a condition.
func isTrue(cond Expr) bool {
	if check, ok := cond.(*Apply); ok && check.Rule == Condition {
		cond = check.Args[0]
	}
	literal, ok := cond.(*Typed)
	return ok && ir.IsConst(literal.Expr, true)
}

func (g *ssaBuilder) expr(e Expr) {
	if e == nil || g.dead {
		return
	}
	if c, ok := e.(*Choose); ok {
		g.expr(c.Cond)
		g.branch(g.assigned(c), func() { g.expr(c.Then) }, func() { g.expr(c.Else) })
		return
	}
	for i, operand := range operands(e) {
		if apply, ok := e.(*Apply); ok && apply.Rule.Lazy && i > 0 {
			g.branch(g.assigned(operand), func() { g.expr(operand) }, func() {})
		} else {
			g.expr(operand)
		}
	}
	switch e := e.(type) {
	case *Read:
		g.of[e] = g.valueOf(e.Var)
	case *Set:
		before := g.valueOf(e.Var)
		g.of[e] = g.newValue(e.Var)
		if g.current[e.Var] = g.of[e]; e.InPlace {
			before.join(g.of[e])
		}
	case *Call:
		g.call(e)
	}
}

func (g *ssaBuilder) call(call *Call) {
	summary := g.summaries[call.Func]
	for _, v := range summary.mayRead {
		g.exports[call] = append(g.exports[call], g.valueOf(v))
	}
	for _, v := range summary.mayWrite {
		if g.outside[v] == nil {
			g.outside[v] = g.newValue(v)
		}
		after := g.newValue(v)
		if before := g.valueOf(v); !summary.mustWrite[v] {
			after.merge(before)
		}
		after.merge(g.outside[v])
		g.current[v] = after
	}
}
