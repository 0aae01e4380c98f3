package vector

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A state is what the variables and the pixels hold, for the iterations that
// have come this way. A nil state is a way that none can come.
type state struct {
	mask   *value // which iterations, of those that entered the function
	vars   map[*ir.Var]*value
	cells  map[*cell]*value // those that have been written
	result *value
}

func (s *state) fork(mask *value) *state {
	return &state{mask, maps.Clone(s.vars), maps.Clone(s.cells), s.result}
}

// An executor runs a loop's body with symbols.
type executor struct {
	*graph
	*memory
	loop   Loop
	inputs []*ir.Var
	params []*value // one for each input
	guards []*value // each must be false, or a uniform value would fault

	written                    []*ir.Var // every variable assigned so far
	now                        *state
	breaks, continues, returns []*state // on their way to a later place
	budget                     int
}

// The most statements that one iteration may unroll into.
const maxSteps = 3000

func newExecutor(loop Loop) *executor {
	g := &graph{values: map[string]*value{}}
	x := &executor{graph: g, memory: &memory{graph: g}, loop: loop, budget: maxSteps}
	x.now = &state{mask: x.boolean(true), vars: map[*ir.Var]*value{}, cells: map[*cell]*value{}}
	x.now.vars[loop.Counter] = x.intern(&value{typ: ir.Int, op: opCounter}, "")
	for i, total := range loop.Totals {
		x.now.vars[total.Var] = x.intern(&value{typ: ir.Int, op: opTotal, index: i}, strconv.Itoa(i))
	}
	return x
}

// A store is the final value of a pixel.
type store struct {
	cell  *cell
	value *value
}

func (x *executor) run() (stores []store, totals []*value) {
	x.stmt(x.loop.Body)
	end := x.gather(x.continues)
	for _, c := range x.cells {
		if v := end.cells[c]; v != nil {
			stores = append(stores, store{c, v})
		}
	}
	for _, total := range x.loop.Totals {
		totals = append(totals, end.vars[total.Var])
	}
	if len(stores)+len(totals) == 0 {
		refuse(x.at, "leaves nothing for vectors to do")
	}
	return stores, totals
}

// merge joins two ways. The mask tells the iterations of a from those of b.
func (x *executor) merge(mask *value, a, b *state) *state {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	pick := func(a, b *value) *value {
		if a == nil || b == nil {
			return cmp.Or(a, b) // scratch, which the other way will not read
		}
		return x.choose(mask, a, b)
	}
	merged := b.fork(x.binary(a.mask, ir.Or, b.mask))
	// A fixed order keeps the output the same from run to run.
	for _, v := range x.written {
		if either := pick(a.vars[v], b.vars[v]); either != nil {
			merged.vars[v] = either
		}
	}
	for _, c := range x.cells {
		if a.cells[c] != nil || b.cells[c] != nil {
			merged.cells[c] = pick(cmp.Or(a.cells[c], c.loaded), cmp.Or(b.cells[c], c.loaded))
		}
	}
	merged.result = pick(a.result, b.result)
	return merged
}

// gather joins the ways that jumped here with the current one.
func (x *executor) gather(jumps []*state) *state {
	for _, jump := range slices.Backward(jumps) {
		x.now = x.merge(jump.mask, jump, x.now)
	}
	return x.now
}

// branch runs the first way where the condition holds, and the second elsewhere.
func (x *executor) branch(cond *value, yes, no func()) {
	switch {
	case cond.isBool(true):
		yes()
		return
	case cond.isBool(false):
		no()
		return
	}
	before := x.now
	masks := [2]*value{x.binary(before.mask, ir.And, cond), x.binary(before.mask, ir.And, x.not(cond))}
	x.now = before.fork(masks[0])
	yes()
	taken := x.now
	x.now = before.fork(masks[1])
	no()
	whole := taken != nil && x.now != nil && taken.mask == masks[0] && x.now.mask == masks[1]
	if x.now = x.merge(cond, taken, x.now); whole {
		x.now.mask = before.mask
	}
}

func (x *executor) assign(v *ir.Var, to *value) {
	if !slices.Contains(x.written, v) {
		x.written = append(x.written, v)
	}
	x.now.vars[v] = to
}

func (x *executor) stmt(s ir.Stmt) {
	if s == nil || x.now == nil {
		return
	}
	if x.budget--; x.budget < 0 {
		refuse(s.Source().Span, "makes the loop too large")
	}
	switch s := s.(type) {
	case *ir.Block:
		for _, inner := range s.Stmts {
			x.stmt(inner)
		}
	case *ir.Declare:
		x.assign(s.Var, x.expr(cmp.Or[ir.Expr](s.Value, ir.Zero(s.Var.Type, s.Span))))
	case *ir.Assign:
		x.assign(s.Var, x.expr(s.Value))
	case *ir.Eval:
		x.expr(s.X)
	case *ir.If:
		x.branch(x.expr(s.Cond), func() { x.stmt(s.Then) }, func() { x.stmt(s.Else) })
	case *ir.Loop:
		x.unroll(s)
	case *ir.Break:
		x.breaks, x.now = append(x.breaks, x.now), nil
	case *ir.Continue:
		x.continues, x.now = append(x.continues, x.now), nil
	case *ir.Return:
		if s.Value != nil {
			result := x.expr(s.Value)
			x.now.result = result
		}
		x.returns, x.now = append(x.returns, x.now), nil
	}
}

func (x *executor) unroll(l *ir.Loop) {
	breaks, continues := x.breaks, x.continues
	x.breaks = nil
	x.stmt(l.Init)
	for round := 0; x.now != nil; round++ {
		if l.Cond != nil && (round > 0 || !l.TestLast) {
			cond := x.settle(x.expr(l.Cond))
			if cond.constant == nil {
				refuse(l.Span, "is an inner loop whose length is not fixed")
			}
			if !cond.constant.Bool {
				break
			}
		}
		x.continues = nil
		x.stmt(l.Body)
		x.gather(x.continues)
		x.stmt(l.Post)
	}
	x.gather(x.breaks)
	x.breaks, x.continues = breaks, continues
}

// call runs a helper, which is known not to be recursive.
func (x *executor) call(call *ir.Call, args []*value) *value {
	// It cannot change the caller's variables, and its own end with it.
	mask, result, vars, returns := x.now.mask, x.now.result, maps.Clone(x.now.vars), x.returns
	x.now.mask, x.now.result, x.returns = x.boolean(true), nil, nil
	for i, param := range call.Func.Params {
		x.assign(param, args[i])
	}
	if x.stmt(call.Func.Body); x.now != nil && call.Func.Result != ir.Void {
		refuse(call.Span(), "calls %s, which may end without a result", call.Func.Name)
	}
	returned := x.gather(x.returns).result
	x.now.mask, x.now.result, x.now.vars, x.returns = mask, result, vars, returns
	return returned
}
