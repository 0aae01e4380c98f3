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

// A tracer runs through one iteration with symbols in place of numbers, into
// the functions that it calls, to find which pixels it touches.
type tracer struct {
	*optimiser
	changed  *changes
	values   map[*ir.Var]*interval
	images   map[string]*ir.Var // by their symbolic value
	accesses []access
	budget   int
}

// trace returns the accesses of one iteration, and the step as a symbol.
func (o *optimiser) trace(c *counted) ([]access, linear, *obstacle) {
	t := &tracer{optimiser: o, changed: c.changes, values: map[*ir.Var]*interval{}, images: map[string]*ir.Var{}, budget: maxTraced}
	step := t.expr(c.step)
	t.values[c.counter] = exactly(unknown(theCounter))
	if t.stmt(c.body); t.budget < 0 || !step.fixed() {
		return nil, linear{}, blocked(c.loop.Span, "is too large to analyse")
	}
	return t.accesses, step.low, nil
}

// forget drops what is known of the variables that s writes.
func (t *tracer) forget(s ir.Stmt) {
	ir.WalkWrites(s, func(v *ir.Var, _ ir.Expr) { t.values[v] = nil })
}

func (t *tracer) stmt(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Block:
		for _, inner := range s.Stmts {
			t.stmt(inner)
		}
	case *ir.Declare:
		t.values[s.Var] = t.whole(s.Value)
		if s.Value == nil && s.Var.Type == ir.Int {
			t.values[s.Var] = exactly(linear{})
		}
	case *ir.Assign:
		t.values[s.Var] = t.whole(s.Value)
	case *ir.If:
		t.whole(s.Cond)
		before := maps.Clone(t.values)
		t.budget -= len(before) / 8
		t.stmt(s.Then)
		t.values = before
		t.stmt(s.Else)
		t.forget(s.Then)
		t.forget(s.Else)
	case *ir.Loop:
		t.loop(s)
	default:
		t.whole(ir.OwnExpr(s))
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
	t.images[value.String()] = v
	return exactly(value)
}

func arithmetic(x *interval, op ir.Op, y *interval) *interval {
	isSmall := func(i *interval) bool {
		return i.exact() && i.low.isConstant() && -1<<12 < i.low.constant && i.low.constant < 1<<12
	}
	switch {
	case op == ir.Add:
		return x.plus(1, y)
	case op == ir.Sub:
		return x.plus(-1, y)
	case op == ir.Mul && isSmall(x):
		return y.times(x.low.constant)
	case op == ir.Mul && isSmall(y):
		return x.times(y.low.constant)
	case (op == ir.Div || op == ir.Rem) && x.exact() && x.low.String() == unknown(theCounter).String() && y.fixed():
		return exactly(unknown(theCounter + string(op) + y.low.String()))
	}
	return opaque(string(op), x, y)
}

// opaque stands for the result of any pure operation on fixed values.
func opaque(name string, args ...*interval) *interval {
	for _, arg := range args {
		if !arg.fixed() {
			return nil
		}
		name += "(" + arg.low.String() + ")"
	}
	if len(name) > 1000 {
		return nil
	}
	return exactly(unknown(name))
}

// call traces a function, which is known to write no global and not to recurse.
func (t *tracer) call(f *ir.Func, args []*interval) *interval {
	result := soleResult(f.Body.Stmts)
	if result == nil && !t.effects.Of(f).Effects.Has(ir.ReadsPixels|ir.WritesPixels) {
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
		t.accesses = append(t.accesses, access{t.image(args[0]), args[1], args[2], writes, call.Span()})
		return nil
	}
	effects := call.Routine.Effects
	for i, arg := range call.Args {
		if arg.Type() == ir.Image && effects.Has(ir.ReadsPixels|ir.WritesPixels) {
			t.accesses = append(t.accesses, access{image: t.image(args[i]), writes: effects.Writes(i), at: call.Span()})
		}
	}
	if call.Type() == ir.Int && effects.Repeatable() {
		return opaque(call.Routine.Key(), args...)
	}
	return nil
}

func (t *tracer) image(value *interval) *ir.Var {
	if !value.fixed() {
		return nil
	}
	return t.images[value.low.String()]
}
