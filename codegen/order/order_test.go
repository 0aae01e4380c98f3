package order

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/imagen2go/imagen2go/codegen/effects"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Running generated Go shows only the order that today's compiler happens to
// choose. Here each expression runs in many of the orders that Go's rules allow.
func TestEveryOrderThatGoAllowsIsTheScripts(t *testing.T) {
	changed, needed := 0, 0
	for seed := range uint64(1500) {
		w := newWorld(seed)
		body := &ir.Block{Stmts: []ir.Stmt{w.statement()}}
		want := w.run(body, nil)

		fixed := body.Copy(nil)
		Fix(nil, fixed, effects.Analyse(w.program))
		if len(fixed.Stmts) > 1 {
			changed++
		}
		for range 12 {
			if got := w.run(fixed, w.Rand); got != want {
				t.Fatalf("seed %d:\ngot  %s\nwant %s", seed, got, want)
			}
		}
		if !ir.Contains(ir.OwnExpr(body.Stmts[0]), isBeyondGo) && w.run(body, w.Rand) != want {
			needed++
		}
	}
	if changed < 300 || needed < 30 {
		t.Errorf("the test shows little: %d statements were split, and %d went wrong unfixed", changed, needed)
	}
}

func TestWhatCannotShowItsOrderIsLeftAlone(t *testing.T) {
	w := newWorld(0)
	g, local := ir.NewRead(w.vars[0], nowhere), ir.NewRead(w.vars[2], nowhere)
	call := func(f int, x ir.Expr) ir.Expr { return ir.NewCall(w.program.Funcs[f], []ir.Expr{x}, nowhere) }
	add := func(x, y ir.Expr) ir.Expr { return ir.NewBinary(x, ir.Add, y, nowhere) }
	ratio := ir.NewBinary(g, ir.Div, local, nowhere)
	for name, x := range map[string]ir.Expr{
		"a local beside a call":         add(local, call(0, local)),
		"a global that the call spares": add(g, call(1, local)),
		"an argument of the writer":     call(0, g),
		"an argument of an earlier one": add(call(1, g), call(0, local)),
		"two divisions on a line":       add(ratio, ratio),
		"a division inside a call":      add(call(1, ratio), call(1, local)),
	} {
		body := &ir.Block{Stmts: []ir.Stmt{&ir.Return{Value: x}}}
		if Fix(nil, body, effects.Analyse(w.program)); ir.OwnExpr(body.Stmts[0]) != x {
			t.Errorf("%s was changed", name)
		}
	}
}

func isBeyondGo(x ir.Expr) bool {
	switch x.(type) {
	case *ir.Set, *ir.Sequence, *ir.Choose:
		return true
	}
	return false
}

var (
	nowhere source.Span
	say     = ir.NewFunction("", "say", ir.Int, ir.Ordered) // prints its argument, and returns it
	check   = ir.NewFunction("", "check", ir.Int, ir.Faults)
)

// A world has two globals and two locals. Each global has a function that changes it.
type world struct {
	*rand.Rand
	program *ir.Program
	vars    []*ir.Var
}

func newWorld(seed uint64) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 0)), program: &ir.Program{Run: &ir.Func{Body: new(ir.Block), Result: ir.Void}}}
	for i := range 4 {
		w.vars = append(w.vars, &ir.Var{Name: fmt.Sprint("v", i), Type: ir.Int, Global: i < 2})
	}
	for _, global := range w.vars[:2] {
		n := &ir.Var{Name: "n", Type: ir.Int}
		sum := ir.NewBinary(ir.NewRead(global, nowhere), ir.Add, ir.NewRead(n, nowhere), nowhere)
		body := &ir.Block{Stmts: []ir.Stmt{
			&ir.Assign{Var: global, Value: ir.NewBinary(sum, ir.Add, ir.NewInt(1, nowhere), nowhere)},
			&ir.Return{Value: ir.NewInvoke(say, nowhere, sum)},
		}}
		w.program.Globals = append(w.program.Globals, &ir.Global{Var: global})
		w.program.Funcs = append(w.program.Funcs, &ir.Func{Name: "bump", Params: []*ir.Var{n}, Result: ir.Int, Body: body})
	}
	return w
}

func (w *world) statement() ir.Stmt {
	x := w.expr(1 + w.IntN(4))
	if w.IntN(3) > 0 {
		return &ir.Assign{Var: w.vars[w.IntN(4)], Value: x}
	}
	// The loop ends by its test, or when the machine tires.
	skip := &ir.If{Cond: w.test(1), Then: &ir.Block{Stmts: []ir.Stmt{new(ir.Continue)}}}
	body := &ir.Block{Stmts: []ir.Stmt{&ir.Eval{X: ir.NewInvoke(say, nowhere, ir.NewInt(9, nowhere))}, skip, &ir.Eval{X: ir.NewInvoke(say, nowhere, x)}}}
	if w.IntN(3) == 0 {
		return &ir.Loop{Cond: w.test(2), Body: body, TestLast: true}
	}
	return &ir.Loop{Init: &ir.Eval{X: w.expr(2)}, Cond: w.test(2), Post: &ir.Assign{Var: w.vars[2], Value: w.expr(2)}, Body: body}
}

func (w *world) test(depth int) ir.Expr {
	if depth > 0 && w.IntN(2) == 0 {
		return ir.NewBinary(w.test(depth-1), []ir.Op{ir.And, ir.Or}[w.IntN(2)], w.test(depth-1), nowhere)
	}
	return ir.NewBinary(w.expr(depth), ir.Le, w.expr(depth), nowhere)
}

func (w *world) expr(depth int) ir.Expr {
	v := w.vars[w.IntN(4)]
	if depth <= 0 {
		return ir.NewRead(v, nowhere)
	}
	part := func() ir.Expr { return w.expr(depth - 1 - w.IntN(2)) }
	switch w.IntN(14) {
	case 0:
		return ir.NewSet(v, part(), nowhere)
	case 1:
		return ir.NewChoose(w.test(depth-1), part(), part(), nowhere)
	case 2:
		return ir.NewSequence(part(), part())
	case 3:
		return ir.To(ir.Int, w.test(depth-1))
	case 4, 5, 6:
		return ir.NewCall(w.program.Funcs[w.IntN(2)], []ir.Expr{part()}, nowhere)
	case 7:
		return ir.NewInvoke([]*ir.Routine{say, check}[w.IntN(2)], nowhere, part())
	case 8:
		return ir.NewInvoke(ir.Extreme(ir.Max, ir.Int), nowhere, part(), part())
	}
	return ir.NewBinary(part(), []ir.Op{ir.Add, ir.Sub, ir.Div}[w.IntN(3)], part(), nowhere)
}
