package loops

import "github.com/imagen2go/imagen2go/frontend/ir"

// A scalar is a variable from outside a loop that the loop writes. Each band
// gets its own copy, which is sound in two cases: the variable is a reduction,
// or it is scratch, which every iteration assigns before it reads.
type scalar struct {
	v         *ir.Var
	reduction *reduction // nil for scratch
	definite  bool       // every iteration assigns it
	live      bool       // the code after the loop may read it
}

// Each takes a pass over the loop.
const maxScalars = 256

// checkControl looks for what ties a loop's iterations to their order, the
// variables, the pixels and the lists apart.
func (o *optimiser) checkControl(c *counted) (found *obstacle) {
	if !c.changes.spares(c.limit) {
		return blocked(c.limit.Span(), "has a limit that may change while the loop runs")
	}
	if jump := findJump[*ir.Break](c.body); jump != nil {
		return blocked(jump.Span, "may leave the loop early")
	}
	ir.WalkStmt(c.body, func(s ir.Stmt) {
		if _, ok := s.(*ir.Return); ok && found == nil {
			found = blocked(s.Source().Span, "may leave the loop early")
		}
		ir.WalkExpr(ir.OwnExpr(s), func(e ir.Expr) {
			if found == nil {
				found = o.checkCall(e, c.changes)
			}
		})
	})
	return found
}

func (o *optimiser) checkCall(e ir.Expr, changed *changes) *obstacle {
	switch e := e.(type) {
	case *ir.Invoke:
		if e.Routine.Effects.Has(ir.Ordered) {
			return blocked(e.Span(), "uses %s, which must happen in order", e.Routine.Name)
		}
	case *ir.Call:
		summary, name := o.effects.Of(e.Func), e.Func.Name
		switch shared := changed.readBy(e.Func); {
		case summary.Effects.Has(ir.Ordered):
			return blocked(e.Span(), "calls %s, which prints, uses files or draws random numbers", name)
		case summary.Recurses:
			return blocked(e.Span(), "calls %s, which uses recursion", name)
		case !summary.Writes.Empty():
			return blocked(e.Span(), "calls %s, which changes a global variable", name)
		case shared != nil:
			return blocked(e.Span(), "calls %s, which reads %q while the loop changes it", name, shared.Name)
		}
	}
	return nil
}

// scalarsOf classifies the variables that the loop writes, but for its counter.
func (o *optimiser) scalarsOf(c *counted) ([]*scalar, *obstacle) {
	inside := map[*ir.Var]bool{c.counter: true}
	ir.WalkStmt(c.body, func(s ir.Stmt) {
		if d, ok := s.(*ir.Declare); ok {
			inside[d.Var] = true
		}
	})
	reads := countReads(c.body)
	var scalars []*scalar
	for _, v := range c.changes.order {
		if inside[v] {
			continue
		}
		if len(scalars) == maxScalars {
			return nil, tooLarge(c.loop)
		}
		u := o.follow(v, c.body)
		s := &scalar{v: v, definite: u.definite()}
		if u.exposed {
			if s.reduction = c.reductionOf(v, reads[v]); s.reduction == nil {
				return nil, carried(v, u)
			}
		}
		scalars = append(scalars, s)
	}
	return scalars, nil
}

func carried(v *ir.Var, u *usage) *obstacle {
	o := blocked(u.at, "reads the value that an earlier iteration left in %q", v.Name)
	if v.Type == ir.Real {
		o.why += " (a sum of reals depends on its order)"
	}
	return o
}

// traceable reports whether a flag, set beside each assignment, can tell that
// a band has given v a whole new value.
func (o *optimiser) traceable(v *ir.Var, body *ir.Block) bool {
	ok := true
	ir.WalkStmt(body, func(s ir.Stmt) {
		ok = ok && !ir.Contains(ir.OwnExpr(s), func(e ir.Expr) bool { return isSet(e) && e.(*ir.Set).Var == v })
		switch s := s.(type) {
		case *ir.Loop:
			// A step such as x = x + 1 follows some assignment that is flagged.
			for _, clause := range []ir.Stmt{s.Init, s.Post} {
				u := o.follow(v, clause)
				ok = ok && (!assigns(clause, v) || u.exposed || clause == s.Init && u.definite())
			}
		case *ir.Block:
			for _, inner := range s.Stmts {
				if set, _ := channelUpdate(v, ir.OwnExpr(inner)); set != 0 && assigns(inner, v) {
					ok = ok && (o.follow(v, s).definite() || o.wholeBefore(v, body))
				}
			}
		}
	})
	return ok
}

// wholeBefore reports whether v is assigned as a whole before any of its channels is.
func (o *optimiser) wholeBefore(v *ir.Var, body *ir.Block) bool {
	u := &usage{optimiser: o, v: v, jumped: allChannels, wholeOnly: true}
	u.stmt(body)
	return !u.exposed
}

func assigns(s ir.Stmt, v *ir.Var) bool {
	a, ok := s.(*ir.Assign)
	return ok && a.Var == v
}
