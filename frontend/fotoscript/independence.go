package fotoscript

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A foreach is what is known about such a loop, besides its ir.Loop.
type foreach struct {
	outer    ir.Expr // the batch that it visits
	fotos    *ir.Var // its body's view of that
	repeated bool    // it is inside another loop

	obstacle string    // why it runs in order; "" if its rounds are independent
	last     bool      // a photo is of no more use once its round is over
	shared   []*ir.Var // the photos from outside that its body reads
}

// plan decides how each foreach in b runs. Later holds the runs of statements
// that can follow b, each of which starts where control may arrive.
func (l *lowerer) plan(b *ir.Block, later [][]ir.Stmt) {
	for i, s := range b.Stmts {
		after := append(slices.Clip(later), b.Stmts[i+1:])
		if loop, ok := s.(*ir.Loop); ok {
			if f := l.foreaches[loop]; f != nil {
				l.planForeach(loop, f, after)
			}
			after = append(after, []ir.Stmt{loop})
		}
		for _, inner := range ir.BlocksOf(s) {
			l.plan(inner, after)
		}
	}
}

func (l *lowerer) planForeach(loop *ir.Loop, f *foreach, after [][]ir.Stmt) {
	f.last = !f.repeated && l.lastUse < loop.Span.End
	l.checkCommands(loop, f)

	carried, sets := inputs(loop.Body), written(loop.Body)
	scratch := ir.Substitution{}
	for _, v := range sets.inTextOrder() {
		if at, ok := carried[v]; ok {
			f.block(at, "reads the value that an earlier round left in %q", v.Name)
		} else if at, ok := readIn(after, v); ok {
			f.block(sets[v], "sets %q, which line %d reads afterwards", v.Name, at.Line())
		} else {
			scratch[v] = ir.NewRead(&ir.Var{Name: v.Name, Type: v.Type, Span: v.Span}, v.Span)
			continue
		}
		f.last = f.last && v.Type != photoType
	}
	substitute(loop.Body, scratch)
	for _, v := range carried.inTextOrder() {
		if v.Type == photoType {
			f.shared = append(f.shared, v)
		}
	}
}

// readIn finds where one of the runs may read the value that v has now.
func readIn(runs [][]ir.Stmt, v *ir.Var) (source.Span, bool) {
	for _, run := range slices.Backward(runs) {
		if at, ok := inputs(run...)[v]; ok {
			return at, true
		}
	}
	return source.Span{}, false
}

// block records the first reason why the loop has to run in order.
func (f *foreach) block(at source.Span, format string, args ...any) {
	if f.obstacle == "" {
		f.obstacle = fmt.Sprintf("line %d %s", at.Line(), fmt.Sprintf(format, args...))
	}
}

func (l *lowerer) checkCommands(loop *ir.Loop, f *foreach) {
	if at := breakIn(loop.Body); at != nil {
		f.block(at.Span, "can leave the loop early")
	}
	ir.WalkStmt(loop.Body, func(s ir.Stmt) {
		if inner, ok := s.(*ir.Loop); ok && l.foreaches[inner] != nil {
			f.block(inner.Span, "visits all the images again")
			f.last = false
		}
	})
	ir.WalkExprs(loop.Body, func(e ir.Expr) {
		call, ok := e.(*ir.Invoke)
		if !ok {
			return
		}
		if r := call.Routine; r.Effects.Has(ir.Ordered) && !r.Effects.Has(ir.Isolated) {
			f.block(call.Span(), "%s", cmp.Or(r.Because, "uses "+r.Name+", which must happen in order"))
		}
		if other, ok := changedBy(call).(*ir.Read); ok {
			f.block(call.Span(), "changes or saves %q, which need not be the current image", other.Var.Name)
		}
	})
}

// changedBy returns the photo that a call changes or saves, or nil.
func changedBy(call *ir.Invoke) ir.Expr {
	switch r := call.Routine; {
	case r == savePhoto, r == saveWith:
		return call.Args[1]
	case len(call.Args) > 0 && call.Args[0].Type() == photoType && r.Effects.Writes(0):
		return call.Args[0]
	}
	return nil
}

// breakIn returns the first break in b that leaves the loop around it, or nil.
func breakIn(b *ir.Block) *ir.Break {
	for _, s := range b.Stmts {
		switch s := s.(type) {
		case *ir.Break:
			return s
		case *ir.If:
			for _, inner := range ir.BlocksOf(s) {
				if found := breakIn(inner); found != nil {
					return found
				}
			}
		}
	}
	return nil
}

// substitute changes variables in place, since a loop is known by its address.
func substitute(b *ir.Block, sub ir.Substitution) {
	ir.WalkStmt(b, func(s ir.Stmt) {
		ir.SetOwnExpr(s, sub.Expr(ir.OwnExpr(s)))
		if a, ok := s.(*ir.Assign); ok && sub[a.Var] != nil {
			a.Var = sub[a.Var].(*ir.Read).Var
		}
	})
}
