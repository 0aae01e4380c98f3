package loops

import (
	"slices"

	"github.com/imagen2go/imagen2go/codegen/vector"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

const loopsPackage = vector.Package

var (
	rangeType = ir.Named{Package: loopsPackage, Name: "Range"}
	bandType  = ir.Named{Package: loopsPackage, Name: "Band", Pointer: true}
	ranges    = map[ir.Op]string{ir.Lt: "Below", ir.Le: "UpTo", ir.Gt: "Above", ir.Ge: "DownTo"}
	reach     = ir.NewMethod("Reach", ir.Void, ir.Pure).As(ir.Reach)

	listsDiffer = ir.NewFunction(loopsPackage, "Differ", ir.Bool, ir.ReadsElements)
)

// apply rewrites the loops that have plans, and returns the variables that their
// bands hand back.
func (p *planner) apply(body *ir.Block) (handedBack []*ir.Var) {
	moved := map[*ir.Var]bool{}
	var replace func(*ir.Loop) []ir.Stmt
	replace = func(l *ir.Loop) []ir.Stmt {
		plan := p.plans[l]
		if plan == nil {
			replaceLoops(l.Body, replace)
			return []ir.Stmt{l}
		}
		b := newParalleliser(plan, p.flags)
		for v := range b.copies {
			moved[v] = true
		}
		handedBack = append(handedBack, b.handedBack()...)
		return ir.Replacing(l, b.rewrite())
	}
	replaceLoops(body, replace)
	p.dropUnused(body, moved)
	return handedBack
}

// A paralleliser rewrites one loop as
//
//	loops.Below(start, limit).Parallel(func(band *loops.Band) {
//		the band's own copies of the variables that the loop writes
//		for counter := band.From(); counter < band.Limit(); counter++ { body }
//		band.Then(func() { hand the results back })
//	})
type paralleliser struct {
	*plan
	band   *ir.Var
	copies ir.Substitution
	inside *ir.Block // of the function
	merge  *ir.Block
	flags  map[*ir.Var]bool
}

func newParalleliser(plan *plan, flags map[*ir.Var]bool) *paralleliser {
	b := &paralleliser{plan: plan, flags: flags, copies: ir.Substitution{}, inside: new(ir.Block), merge: new(ir.Block)}
	b.band = &ir.Var{Name: "band", Type: bandType, Span: plan.loop.Span}
	b.copies[plan.counter] = read(local(plan.counter))
	for _, s := range plan.scalars {
		b.copies[s.v] = read(local(s.v))
	}
	for _, list := range plan.histograms {
		b.copies[list] = read(local(list))
	}
	return b
}

// handedBack returns the copies that are named beside their originals.
func (b *paralleliser) handedBack() (copies []*ir.Var) {
	if b.counterLive && b.rows == nil {
		copies = append(copies, b.copyOf(b.counter))
	}
	for _, s := range b.scalars {
		if s.live {
			copies = append(copies, b.copyOf(s.v))
		}
	}
	for _, list := range b.histograms {
		copies = append(copies, b.copyOf(list))
	}
	return copies
}

func (b *paralleliser) copyOf(v *ir.Var) *ir.Var { return b.copies[v].(*ir.Read).Var }

func (b *paralleliser) ask(name string, result ir.Type, args ...ir.Expr) ir.Expr {
	return method(name, result, b.loop.Span, append([]ir.Expr{read(b.band)}, args...)...)
}

func (b *paralleliser) rewrite() []ir.Stmt {
	at := b.loop.Span
	var stmts []ir.Stmt
	start := b.start()
	if start == nil || b.counterLive {
		if start = read(b.counter); b.loop.Init != nil {
			stmts = append(stmts, b.loop.Init)
		}
	}

	whole, run := new(ir.Block), "Parallel"
	if b.rows == nil {
		whole.Add(b.bandLoop(b.body))
	} else {
		whole.Add(b.interchanged())
		run = "Columns"
	}
	for _, list := range b.histograms {
		b.inside.Add(declare(b.copyOf(list), b.countsFor(list), at))
	}
	for _, s := range b.scalars {
		b.scalar(s, whole)
	}
	b.inside.Add(whole.Stmts...)
	if len(b.merge.Stmts) > 0 {
		b.inside.Add(eval(b.ask("Then", ir.Void, ir.NewClosure(nil, b.merge, at))))
	}
	stmts = append(stmts, eval(method(run, ir.Void, at, b.rangeFrom(start), ir.NewClosure([]*ir.Var{b.band}, b.inside, at))))

	if _, scoped := stmts[0].(*ir.Declare); scoped {
		return []ir.Stmt{&ir.Block{Origin: ir.Origin{Span: at}, Stmts: stmts}}
	}
	return stmts
}

func (b *paralleliser) rangeFrom(start ir.Expr) ir.Expr {
	at, name := b.loop.Span, ranges[b.op]
	constructor := ir.NewFunction(loopsPackage, name, rangeType, ir.Pure)
	var r ir.Expr = ir.NewInvoke(constructor, at, start, b.limit)
	if !isInt(b.step, 1) {
		r = method("By", rangeType, at, r, b.step)
	}
	for _, two := range b.distinct {
		var differ ir.Expr = ir.NewInvoke(listsDiffer, at, read(two[0]), read(two[1]))
		if !ir.IsList(two[0].Type) {
			differ = ir.NewBinary(read(two[0]), ir.Ne, read(two[1]), at)
		}
		r = method("When", rangeType, at, r, differ)
	}
	for _, list := range b.histograms {
		r = method("Counting", rangeType, at, r, read(list))
	}
	return r
}

// bandLoop returns the loop over the band's share of the counter.
func (b *paralleliser) bandLoop(body *ir.Block) *ir.Loop {
	at, counter := b.loop.Span, b.copyOf(b.counter)
	l := &ir.Loop{
		Origin: ir.Origin{Span: at},
		Init:   declare(counter, b.ask("From", ir.Int), at),
		Cond:   ir.NewBinary(read(counter), b.op, b.ask("Limit", ir.Int), at),
		Post:   ir.Clone(b.advance, b.copies),
		Body:   body.Clone(b.copies),
	}
	if !b.counterLive {
		return l
	}
	end := read(counter)
	if b.rows == nil {
		b.inside.Add(l.Init)
		l.Init = nil
	} else if end = b.ask("Limit", ir.Int); b.op == ir.Le {
		end = ir.NewBinary(end, ir.Add, ir.NewInt(1, at), at)
	}
	b.merge.Add(assign(b.counter, end, at))
	return l
}

// interchanged returns the nest with the loop over rows outside.
func (b *paralleliser) interchanged() *ir.Loop {
	rows, at := b.rows, b.rows.loop.Span
	columns := b.bandLoop(rows.body)
	row := b.copies.Expr(read(rows.counter)).(*ir.Read)
	here := ir.NewInvoke(reach, b.loop.Span, read(b.band), ir.NewRead(b.copyOf(b.counter), at), ir.NewRead(row.Var, at))
	columns.Body.Stmts = slices.Insert(columns.Body.Stmts, 0, ir.Stmt(eval(here)))
	nest := &ir.Loop{
		Origin: rows.loop.Origin,
		Init:   assign(row.Var, b.ask("Top", ir.Int, b.firstRow), at),
		Cond:   b.copies.Expr(rows.loop.Cond),
		Post:   ir.Clone(rows.advance, b.copies),
		Body:   &ir.Block{Stmts: []ir.Stmt{columns}},
	}
	if _, declared := rows.loop.Init.(*ir.Declare); declared {
		nest.Init = declare(row.Var, ir.OwnExpr(nest.Init), at)
	}
	return nest
}

// scalar declares the band's copy of a variable, and hands its value back.
func (b *paralleliser) scalar(s *scalar, nest *ir.Block) {
	at, own := b.loop.Span, b.copyOf(s.v)
	declaration, result := declare(own, nil, at), read(own)
	b.inside.Add(declaration)
	switch {
	case s.reduction != nil:
		if s.reduction.identity != 0 {
			declaration.Value = s.neutral(at)
		}
		b.merge.Add(assign(s.v, s.reduction.combine(read(s.v), result), at))
	case s.flagged():
		flag := &ir.Var{Name: s.v.Name + "Set", Type: ir.Bool, Span: at}
		b.inside.Add(declare(flag, nil, at))
		raiseFlag(nest, own, flag)
		b.flags[flag] = true
		b.merge.Add(&ir.If{Origin: ir.Origin{Span: at}, Cond: read(flag), Then: &ir.Block{Stmts: []ir.Stmt{assign(s.v, result, at)}}})
	case s.live:
		b.merge.Add(assign(s.v, result, at))
	}
}

// raiseFlag sets the flag before the first assignment of v in each block.
func raiseFlag(nest *ir.Block, v, flag *ir.Var) {
	ir.WalkStmt(nest, func(s ir.Stmt) {
		b, ok := s.(*ir.Block)
		if !ok {
			return
		}
		i := slices.IndexFunc(b.Stmts, func(s ir.Stmt) bool {
			l, ok := s.(*ir.Loop)
			return assigns(s, v) || ok && assigns(l.Init, v)
		})
		if i >= 0 {
			at := b.Stmts[i].Source().Span
			b.Stmts = slices.Insert(b.Stmts, i, ir.Stmt(assign(flag, ir.NewBool(true, at), at)))
		}
	})
}
