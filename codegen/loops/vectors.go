package loops

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/codegen/vector"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A Kernel is a loop's vector form. The loop calls it by a variable, which
// holds a function that does nothing until the vector file replaces it.
type Kernel struct {
	Variable string
	*vector.Kernel
}

// The size of a loops.Span's table.
const maxTotals = 8

// A vectoriser gives kernels to the loops of one function, which then read
//
//	done := applyVector(start, limit, inputs…)
//	for x := start; x < limit; x++ {
//		x = done.Skip(x)
//		body
//	}
//
// A kernel that must run in its turn is called from inside:
//
//	done := loops.Pending()
//	for x := start; x < limit; x++ {
//		if done.Due(x) {
//			done = applyVector(x, limit, inputs…)
//			x = done.Skip(x)
//		}
//		body
//	}
type vectoriser struct {
	*planner
	calls map[*ir.Loop]*kernelCall
}

// A kernelCall is what goes before a loop, and at the top of its body.
type kernelCall struct {
	before []ir.Stmt
	top    ir.Stmt
}

// vectorise works on the body of a function, or of a band.
func (o *optimiser) vectorise(f *ir.Func, body *ir.Block) {
	v := &vectoriser{newPlanner(o, f, body), map[*ir.Loop]*kernelCall{}}
	v.walk(body, v.consider)
	ir.WalkExprs(body, func(e ir.Expr) {
		if closure, ok := e.(*ir.Closure); ok {
			o.vectorise(f, closure.Body)
		}
	})
	var insert func(*ir.Loop) []ir.Stmt
	insert = func(l *ir.Loop) []ir.Stmt {
		call := v.calls[l]
		if call == nil {
			replaceLoops(l.Body, insert)
			return []ir.Stmt{l}
		}
		l.Body.Stmts = slices.Insert(l.Body.Stmts, 0, call.top)
		return ir.Replacing(l, append(call.before, l))
	}
	replaceLoops(body, insert)
}

// consider tries a loop, and reports whether those inside it need a look.
func (v *vectoriser) consider(l *ir.Loop) bool {
	if !v.isSweep(l) || v.sweepsIn(l.Body) {
		return true
	}
	if obstacle := v.attempt(l); obstacle != nil {
		v.note(l).add("it is not vectorised: %s", obstacle.describe(l.Span))
	} else {
		v.note(l).add("it is vectorised, eight pixels at a time")
	}
	return false
}

// sweepsIn reports whether s, or what it calls, has a sweep or bands of its own.
func (v *vectoriser) sweepsIn(s ir.Stmt) bool {
	found := slices.ContainsFunc(loopsIn(s), v.isSweep)
	ir.WalkExprs(s, func(e ir.Expr) {
		switch e := e.(type) {
		case *ir.Closure:
			found = true
		case *ir.Call:
			found = found || slices.ContainsFunc(loopsIn(e.Func.Body), v.isSweep)
		}
	})
	return found
}

// isSweep reports whether a loop goes over many pixels.
func (v *vectoriser) isSweep(l *ir.Loop) bool {
	c, _ := v.count(l, l.Cond)
	return c != nil && !v.isWindow(c) && v.measure(l).pixels
}

func (v *vectoriser) attempt(l *ir.Loop) *obstacle {
	c, _ := v.count(l, l.Cond)
	start := c.start()
	if l.Init == nil {
		start = read(c.counter)
	}
	switch {
	case !c.byOne():
		return blocked(c.advance.Span, "does not count up by 1")
	case start == nil || !v.changesIn().spares(start):
		return blocked(l.Span, "does more than set the counter when it starts")
	}
	if obstacle := v.checkControl(c); obstacle != nil {
		return obstacle
	}
	totals, obstacle := v.totalsOf(c)
	if obstacle != nil {
		return obstacle
	}
	name, base := v.kernelName()
	loop := vector.Loop{Counter: c.counter, Inclusive: c.op == ir.Le, Body: c.body, Changes: c.changes.has}
	for _, s := range totals {
		loop.Totals = append(loop.Totals, vector.Total{Var: s.v, Identity: s.reduction.identity, Op: s.reduction.op, Extreme: s.reduction.extreme})
	}
	kernel, refusal := vector.Compile(name, loop)
	if refusal != nil {
		// A radius kept in a variable may still give inner loops a fixed length.
		loop.Likely = v.likely
		kernel, _ = vector.Compile(name, loop)
	}
	if kernel == nil {
		return blocked(cmp.Or(refusal.At, l.Span), "%s", refusal.Why)
	}
	v.kernels = append(v.kernels, Kernel{name, kernel})
	v.kernelCounts[base]++
	// A call before the loop changes the totals, so the loop's start must not read them.
	inside := kernel.InTurn || len(totals) > 0 && l.Init != nil && !c.changes.spares(start)
	if inside {
		start = read(c.counter)
	}
	v.calls[l] = callKernel(name, kernel, c, start, totals, inside)
	return nil
}

// totalsOf returns the loop's reductions, if its other variables need nothing
// from the kernel: the last iteration sets them, or nothing reads them after.
func (v *vectoriser) totalsOf(c *counted) ([]*scalar, *obstacle) {
	scalars, obstacle := v.scalarsOf(c)
	reads := countReads(c.loop)
	var totals []*scalar
	for _, s := range scalars {
		switch at := firstWrite(c.body, s.v, c.loop.Span); {
		case s.reduction != nil && len(totals) == maxTotals:
			return nil, blocked(at, "has more than %d totals", maxTotals)
		case s.reduction != nil:
			totals = append(totals, s)
		case v.flags[s.v]: // the variable that it flags is the one to name
		case !s.definite && v.liveAfter(s.v, reads[s.v]):
			return nil, blocked(at, "sets %q in some iterations only, and it is used after the loop", s.v.Name)
		}
	}
	return totals, obstacle
}

// kernelName numbers a function's kernels after the first.
func (v *vectoriser) kernelName() (name, base string) {
	base = cmp.Or(v.function.Name, "run") + "Vector"
	if n := v.kernelCounts[base]; n > 0 {
		return fmt.Sprint(base, n+1), base
	}
	return base, base
}

var pending = ir.NewFunction(loopsPackage, "Pending", vector.SpanType, ir.Pure)

func callKernel(name string, kernel *vector.Kernel, c *counted, start ir.Expr, totals []*scalar, inside bool) *kernelCall {
	at := c.loop.Span
	args := []ir.Expr{start, c.limit}
	for _, input := range kernel.Inputs {
		args = append(args, read(input))
	}
	call := ir.NewInvoke(ir.NewFunction("", name, vector.SpanType, ir.ReadsPixels|ir.WritesPixels), at, args...)
	done := &ir.Var{Name: "done", Type: vector.SpanType, Span: at}
	var folds []ir.Stmt
	for i, s := range totals {
		part := method("Part", ir.Int, at, read(done), ir.NewInt(int32(i), at), s.neutral(at))
		folds = append(folds, assign(s.v, s.reduction.combine(read(s.v), part), at))
	}
	skip := assign(c.counter, method("Skip", ir.Int, at, read(done), read(c.counter)), at)
	if !inside {
		return &kernelCall{append([]ir.Stmt{declare(done, call, at)}, folds...), skip}
	}
	then := &ir.Block{Stmts: slices.Concat([]ir.Stmt{assign(done, call, at)}, folds, []ir.Stmt{skip})}
	return &kernelCall{
		before: []ir.Stmt{declare(done, ir.NewInvoke(pending, at), at)},
		top:    &ir.If{Origin: ir.Origin{Span: at}, Cond: method("Due", ir.Bool, at, read(done), read(c.counter)), Then: then},
	}
}
