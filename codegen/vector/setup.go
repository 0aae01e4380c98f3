package vector

import (
	"fmt"
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

var jobType = ir.Named{Package: Package, Name: "Job"}

// A setupBuilder writes the Go function that prepares a loops.Job and runs a kernel.
type setupBuilder struct {
	body        *ir.Block
	job         *ir.Var
	exprs       map[*value]ir.Expr
	temporaries int
}

// setup returns the function, and the script's variables that it takes.
func (x *executor) setup(name, symbol string, code *program) (*ir.Func, []*ir.Var) {
	from, limit := x.ownParam("from", "fromColumn"), x.ownParam("limit", "columnLimit")
	b := &setupBuilder{body: new(ir.Block), job: &ir.Var{Name: "job", Type: jobType}, exprs: map[*value]ir.Expr{}}
	// Each guard comes before the values that it protects, which are computed as needed.
	for _, faults := range x.guards {
		b.guard(b.expr(faults))
	}
	b.body.Add(&ir.Declare{Var: b.job})
	b.do(map[bool]string{false: "Below", true: "UpTo"}[x.loop.Inclusive], read(from), read(limit))
	b.memory(x.memory)
	for _, v := range code.uniforms {
		b.do(map[ir.Type]string{ir.Int: "Int", ir.Real: "Real", ir.Bool: "Bool"}[v.typ], b.expr(v))
	}
	if c := code.streamed; c != nil {
		b.do("Overwrite", number(c.row.number), ir.NewBool(code.keepsAlpha, nowhere))
	}
	kernel := ir.NewInvoke(ir.NewFunction("", symbol, ir.Void, ir.ReadsPixels|ir.WritesPixels), nowhere, b.ask("Arguments", ir.Void))
	b.body.Add(
		&ir.Loop{Cond: b.ask("Next", ir.Bool), Body: &ir.Block{Stmts: []ir.Stmt{&ir.Eval{X: kernel}}}},
		&ir.Return{Value: b.ask("Done", SpanType)},
	)
	f := &ir.Func{Name: name, Params: []*ir.Var{from, limit}, Result: SpanType, Body: b.body}
	var used []*ir.Var
	for i, param := range x.params {
		if e, ok := b.exprs[param].(*ir.Read); ok {
			f.Params, used = append(f.Params, e.Var), append(used, x.inputs[i])
		}
	}
	return f, used
}

// ownParam returns an integer whose name gives way to the script's.
func (x *executor) ownParam(name, otherwise string) *ir.Var {
	if slices.ContainsFunc(x.inputs, func(v *ir.Var) bool { return v.Name == name }) {
		name = otherwise
	}
	return &ir.Var{Name: name, Type: ir.Int}
}

// guard leaves the row to the scalar loop if a test holds. A few tests share an if.
func (b *setupBuilder) guard(test ir.Expr) {
	if n := len(b.body.Stmts); n > 0 {
		if last, ok := b.body.Stmts[n-1].(*ir.If); ok && len(ir.Chain(last.Cond, ir.Or)) < 4 {
			last.Cond = ir.NewBinary(last.Cond, ir.Or, test, nowhere)
			return
		}
	}
	b.body.Add(&ir.If{Cond: test, Then: &ir.Block{Stmts: []ir.Stmt{&ir.Return{Value: ir.Zero(SpanType, nowhere)}}}})
}

func (b *setupBuilder) memory(m *memory) {
	for _, r := range m.rows {
		name := "Read"
		if r.setsAlpha {
			name = "Edit"
		} else if r.written.File != nil {
			name = "Recolour"
		}
		b.do(name, b.expr(r.image), b.expr(r.y), b.expr(r.offset), number(int(r.first)), number(int(r.last)))
	}
	for _, o := range m.overlaps {
		b.do(map[bool]string{false: "Apart", true: "ApartOrAligned"}[o.aligned], number(o.a.number), number(o.b.number))
	}
	for _, l := range m.limits {
		b.do(map[ir.Op]string{ir.Lt: "Less", ir.Le: "AtMost", ir.Gt: "More", ir.Ge: "AtLeast"}[l.op], b.expr(l.offset), b.expr(l.bound))
	}
	if m.runsInTurn() {
		b.do("InTurn")
	}
}

func read(v *ir.Var) ir.Expr { return ir.NewRead(v, nowhere) }
func number(n int) ir.Expr   { return ir.NewInt(int32(n), nowhere) }

func (b *setupBuilder) ask(name string, result ir.Type, args ...ir.Expr) ir.Expr {
	routine := ir.NewMethod(name, result, ir.Pure)
	return ir.NewInvoke(routine, nowhere, append([]ir.Expr{read(b.job)}, args...)...)
}

func (b *setupBuilder) do(name string, args ...ir.Expr) {
	b.body.Add(&ir.Eval{X: b.ask(name, ir.Void, args...)})
}

// A longer expression gets a variable, so that using it twice cannot double the code.
const maxRepeated = 7

// expr returns a uniform value, computing it first if it needs a variable.
func (b *setupBuilder) expr(v *value) ir.Expr {
	if b.exprs[v] != nil {
		return b.exprs[v]
	}
	var args []ir.Expr
	for _, arg := range v.args {
		args = append(args, b.expr(arg))
	}
	e, size := natural(v.scalar(args)), 0
	if ir.WalkExpr(e, func(ir.Expr) { size++ }); size > maxRepeated && v.constant == nil {
		b.temporaries++
		temporary := &ir.Var{Name: fmt.Sprint("value", b.temporaries), Type: v.typ}
		b.body.Add(&ir.Declare{Var: temporary, Value: e})
		e = read(temporary)
	}
	b.exprs[v] = e
	return e
}

// natural undoes the graph's normal forms: y + -1, 0 - r and !(a < b).
func natural(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Binary:
		switch x, y := e.X.Const(), e.Y.Const(); {
		case e.Type() != ir.Int:
		case e.Op == ir.Add && y != nil && y.Int < 0 && y.Int != math.MinInt32:
			return ir.NewBinary(e.X, ir.Sub, number(int(-y.Int)), nowhere)
		case e.Op == ir.Sub && x != nil && x.Int == 0:
			return ir.NewUnary(ir.Neg, e.Y, nowhere)
		}
	case *ir.Unary:
		if test, ok := e.X.(*ir.Binary); ok && test.X.Type() == ir.Int && negated[test.Op] != "" {
			return ir.NewBinary(test.X, negated[test.Op], test.Y, nowhere)
		} else if e.Op == ir.Not {
			return ir.Negate(e.X, nowhere)
		}
	}
	return e
}
