package loops

import (
	"fmt"
	"maps"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// An access is a place where a loop touches pixels.
type access struct {
	image  *ir.Var   // unchanged by the loop; nil if it could be any image
	x, y   *interval // nil for anywhere
	writes bool
	at     source.Span
}

// Helpers that call helpers can multiply without limit.
const maxTraced = 20_000

func tooLarge(l *ir.Loop) *obstacle { return blocked(l.Span, "is too large to analyse") }

// A tracer runs through one iteration with symbols in place of numbers, into
// the functions that it calls, to find which pixels and elements it touches.
type tracer struct {
	*optimiser
	changed  *changes
	values   map[*ir.Var]*interval
	holders  map[string]*ir.Var // by their symbolic value
	accesses []access
	touched  []elementAccess
	step     linear
	recorded map[string]bool
	writes   int // how many of the accesses are
	budget   int
}

// trace finds the accesses of one iteration, and the step as a symbol.
func (o *optimiser) trace(c *counted) (*tracer, *obstacle) {
	t := &tracer{optimiser: o, changed: c.changes, values: map[*ir.Var]*interval{}, budget: maxTraced}
	t.holders, t.recorded = map[string]*ir.Var{}, map[string]bool{}
	step := t.expr(c.step)
	t.values[c.counter] = exactly(unknown(theCounter))
	if t.stmt(c.body); t.budget < 0 || !step.fixed() {
		return nil, tooLarge(c.loop)
	}
	t.step = step.low
	return t, nil
}

// forget drops what is known of the variables that s writes.
func (t *tracer) forget(s ir.Stmt) {
	ir.WalkWrites(s, func(v *ir.Var, _ ir.Expr) { t.values[v] = nil })
}

func (t *tracer) stmt(s ir.Stmt) {
	if t.budget < 0 {
		return
	}
	switch s := s.(type) {
	case *ir.Block:
		for _, inner := range s.Stmts {
			t.stmt(inner)
		}
	case *ir.Declare:
		t.values[s.Var] = t.whole(s.Value)
		if s.Value == nil && s.Var.Type == ir.Int {
			t.values[s.Var] = exactly(linear{})
		} else if s.Value == nil && ir.IsList(s.Var.Type) {
			t.values[s.Var] = ownList
		}
	case *ir.Assign:
		t.values[s.Var] = t.whole(s.Value)
	case *ir.If:
		t.branches(s)
		t.forget(s)
	case *ir.Loop:
		t.loop(s)
	default:
		if steps := stepsOfStore(s); steps != nil {
			t.stmt(&ir.Block{Stmts: steps})
		} else if !t.addition(s) {
			t.whole(ir.OwnExpr(s))
		}
	}
}

// branches traces each way through a chain of ifs, from the same values.
func (t *tracer) branches(s ir.Stmt) {
	for t.budget >= 0 {
		test, ok := s.(*ir.If)
		if !ok {
			t.stmt(s)
			return
		}
		t.whole(test.Cond)
		before := maps.Clone(t.values)
		t.budget -= len(before) / 8
		t.stmt(test.Then)
		t.values, s = before, test.Else
	}
}

func (t *tracer) loop(l *ir.Loop) {
	t.stmt(l.Init)
	before := maps.Clone(t.values)
	forget := func() {
		t.forget(&ir.Loop{Cond: l.Cond, Post: l.Post, Body: l.Body})
	}
	forget()
	t.whole(l.Cond)
	for _, test := range ir.Chain(l.Cond, ir.And) {
		if c, _ := t.count(l, test); c != nil && isInt(c.step, 1) && t.values[c.counter] == nil {
			t.values[c.counter] = t.rangeOf(c, before[c.counter])
		}
	}
	t.stmt(l.Body)
	forget()
	t.stmt(l.Post)
	forget()
}

// rangeOf bounds the counter of an inner loop.
func (t *tracer) rangeOf(c *counted, start *interval) *interval {
	limit := c.limit
	if cap, ok := limit.(*ir.Invoke); ok && cap.Routine.Intrinsic == ir.Min && !c.down() {
		// Either operand is a bound. The one that follows the outer loop is the tight one.
		if limit = cap.Args[0]; t.expr(limit).fixed() {
			limit = cap.Args[1]
		}
	}
	end := t.expr(limit)
	if c.op == ir.Lt || c.op == ir.Gt {
		end = end.plus(map[ir.Op]int32{ir.Lt: -1, ir.Gt: 1}[c.op], exactly(linear{constant: 1}))
	}
	switch {
	case start == nil || end == nil:
		return nil
	case c.down():
		start, end = end, start
	}
	if whole := (&interval{start.low, end.high}); !whole.isWide() {
		return whole
	}
	return nil
}

// whole traces an expression that is not part of another, or nil.
func (t *tracer) whole(e ir.Expr) *interval {
	if e == nil {
		return nil
	}
	t.forget(&ir.Eval{X: e})
	return t.expr(e)
}

func (t *tracer) expr(e ir.Expr) *interval {
	if t.budget--; t.budget < 0 {
		return nil
	}
	if c := e.Const(); c != nil && e.Type() == ir.Int {
		return exactly(linear{constant: c.Int})
	}
	var args []*interval
	for _, operand := range ir.Operands(e) {
		args = append(args, t.expr(operand))
	}
	switch e := e.(type) {
	case *ir.Read:
		return t.variable(e.Var)
	case *ir.Unary:
		if e.Op == ir.Neg && e.Type() == ir.Int {
			return args[0].times(-1)
		}
	case *ir.Binary:
		if e.Type() == ir.Int {
			return arithmetic(args[0], e.Op, args[1])
		}
	case *ir.Call:
		return t.call(e.Func, args)
	case *ir.Invoke:
		return t.invoke(e, args)
	}
	return nil
}

func (t *tracer) variable(v *ir.Var) *interval {
	if value, known := t.values[v]; known || t.changed.has(v) {
		return value
	}
	value := unknown(fmt.Sprintf("%p", v))
	t.holders[value.String()] = v
	return exactly(value)
}

// call traces a function, which is known to write no global and not to recurse.
func (t *tracer) call(f *ir.Func, args []*interval) *interval {
	result := soleResult(f.Body.Stmts)
	if result == nil && !t.effects.Of(f).Effects.Has(ir.ReadsPixels|ir.WritesPixels|ir.ReadsElements|ir.WritesElements) {
		return nil
	}
	for i, param := range f.Params {
		t.values[param] = args[i]
	}
	if result != nil {
		return t.whole(result)
	}
	t.stmt(f.Body)
	return nil
}

func (t *tracer) invoke(call *ir.Invoke, args []*interval) *interval {
	if pixel, writes := asPixelAccess(call); pixel != nil {
		t.record(access{t.holder(args[0]), args[1], args[2], writes, call.Span()})
		return nil
	}
	switch t.elements(call, args); {
	case call.Routine.Intrinsic == ir.Sort:
		return args[0]
	case call.Type() == ir.Int && t.changed.sparesList(call):
		return opaque(call.Routine.Key(), args...)
	}
	effects := call.Routine.Effects
	for i, arg := range call.Args {
		if ir.IsList(arg.Type()) {
			args[i] = nil // its elements may be any images
		}
		if holdsImages(arg.Type()) && effects.Has(ir.ReadsPixels|ir.WritesPixels) {
			t.record(access{image: t.holder(args[i]), writes: effects.Writes(i), at: call.Span()})
		}
	}
	if call.Type() == ir.Int && effects.Repeatable() {
		return opaque(call.Routine.Key(), args...)
	}
	if ir.IsList(call.Type()) {
		return ownList
	}
	return nil
}

func holdsImages(t ir.Type) bool {
	list, _ := t.(ir.List)
	return t == ir.Image || list.Element == ir.Image
}

// record adds an access, unless it is like an earlier one. Each write will be
// compared with every access, which the budget pays for.
func (t *tracer) record(a access) {
	key := fmt.Sprintf("%p %v %v %v", a.image, a.x, a.y, a.writes)
	if t.recorded[key] {
		return
	}
	t.recorded[key], t.accesses = true, append(t.accesses, a)
	if t.budget -= t.writes; a.writes {
		t.writes++
		t.budget -= len(t.accesses)
	}
}

// holder returns the variable from outside the loop that has a value, or nil.
func (t *tracer) holder(value *interval) *ir.Var {
	if !value.fixed() {
		return nil
	}
	return t.holders[value.low.String()]
}
