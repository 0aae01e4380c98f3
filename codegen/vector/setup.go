package vector

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

var jobType = ir.Named{Package: Package, Name: "Job"}

// A setupBuilder writes the Go function that prepares a loops.Job and runs a kernel.
type setupBuilder struct {
	body  *ir.Block
	job   *ir.Var
	exprs map[*value]ir.Expr
}

func (x *executor) setup(name, symbol string, code *program) *ir.Func {
	from, limit := &ir.Var{Name: "from", Type: ir.Int}, &ir.Var{Name: "limit", Type: ir.Int}
	b := &setupBuilder{body: new(ir.Block), job: &ir.Var{Name: "job", Type: jobType}, exprs: map[*value]ir.Expr{}}
	f := &ir.Func{Name: name, Params: []*ir.Var{from, limit}, Result: SpanType, Body: b.body}
	for _, input := range x.params {
		f.Params = append(f.Params, b.expr(input).(*ir.Read).Var)
	}
	// Each guard comes before the values that it protects, which are computed as needed.
	for _, faults := range x.guards {
		cond := b.expr(faults)
		b.body.Add(&ir.If{Cond: cond, Then: &ir.Block{Stmts: []ir.Stmt{&ir.Return{Value: ir.Zero(SpanType, nowhere)}}}})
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
	return f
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

// expr returns a uniform value, computing it first if that has not been done.
func (b *setupBuilder) expr(v *value) ir.Expr {
	if b.exprs[v] != nil {
		return b.exprs[v]
	}
	var args []ir.Expr
	for _, arg := range v.args {
		args = append(args, b.expr(arg))
	}
	e := v.scalar(args)
	if len(args) > 0 {
		temporary := &ir.Var{Name: fmt.Sprint("u", len(b.body.Stmts)), Type: v.typ}
		b.body.Add(&ir.Declare{Var: temporary, Value: e})
		e = read(temporary)
	}
	b.exprs[v] = e
	return e
}
