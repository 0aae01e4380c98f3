package loops

import (
	"math"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A reduction is a way to fold integers whose order does not matter. Each
// band folds its own part, starting from the identity.
type reduction struct {
	noun     string
	identity int32
	op       ir.Op // or else the extreme
	extreme  ir.Intrinsic
}

var (
	sum     = &reduction{noun: "sum", op: ir.Add}
	minimum = &reduction{noun: "minimum", identity: math.MaxInt32, extreme: ir.Min}
	maximum = &reduction{noun: "maximum", identity: math.MinInt32, extreme: ir.Max}

	byOperator = map[ir.Op]*reduction{
		ir.Add: sum, ir.Sub: sum,
		ir.BitOr:  {noun: "union of bits", op: ir.BitOr},
		ir.BitXor: {noun: "parity of bits", op: ir.BitXor},
		ir.BitAnd: {noun: "intersection of bits", op: ir.BitAnd, identity: -1},
	}
	byIntrinsic = map[ir.Intrinsic]*reduction{ir.Min: minimum, ir.Max: maximum}
)

// combine folds two parts into one.
func (r *reduction) combine(a, b ir.Expr) ir.Expr {
	if r.op != "" {
		return ir.NewBinary(a, r.op, b, a.Span())
	}
	return ir.NewInvoke(ir.Extreme(r.extreme, ir.Int), a.Span(), a, b)
}

// neutral returns a value that leaves a total as it is. Where the identity is
// not 0, the total itself does too, and reads better.
func (s *scalar) neutral(at source.Span) ir.Expr {
	if s.reduction.identity == 0 {
		return ir.NewInt(0, at)
	}
	return read(s.v)
}

// reductionOf returns the reduction that accounts for every use of v in the
// loop, or nil.
func (c *counted) reductionOf(v *ir.Var, reads int) *reduction {
	if v.Type != ir.Int {
		return nil
	}
	var kind *reduction
	folds, mixed := 0, false
	ir.WalkStmt(c.body, func(s ir.Stmt) {
		if r := c.asFold(s, v); r != nil {
			mixed = mixed || kind != nil && kind != r
			kind = r
			folds++
			if _, chooses := ir.OwnExpr(s).(*ir.Choose); chooses {
				reads-- // it names v in its test too
			}
		}
	})
	// Each fold reads v once and writes it once; anything more looks at a partial result.
	if mixed || folds != reads || folds != c.changes.direct[v] {
		return nil
	}
	return kind
}

// asFold recognises v = v + x, v = min(v, x), v = x < v ? x : v and if (x < v) v = x.
func (c *counted) asFold(s ir.Stmt, v *ir.Var) *reduction {
	switch s := s.(type) {
	case *ir.Assign:
		if s.Var != v {
			return nil
		}
		if e, ok := s.Value.(*ir.Choose); ok && ir.IsRead(e.Then, v) != ir.IsRead(e.Else, v) && !ir.Contains(e, c.acts) {
			return choice(e.Cond, e.Then, e.Else)
		}
		return foldIn(s.Value, v)
	case *ir.If:
		if s.Else != nil || len(s.Then.Stmts) != 1 {
			return nil
		}
		if set, ok := s.Then.Stmts[0].(*ir.Assign); ok && set.Var == v && !ir.Contains(set.Value, c.acts) {
			return choice(s.Cond, set.Value, read(v))
		}
	}
	return nil
}

// acts reports whether it matters how often e is evaluated. A band meets more
// new extremes than the whole loop would.
func (c *counted) acts(e ir.Expr) bool {
	return isSet(e) || c.changes.table.Own(e).Acts()
}

func isSet(e ir.Expr) bool {
	_, ok := e.(*ir.Set)
	return ok
}

// foldIn returns the reduction by which e combines v with other things.
func foldIn(e ir.Expr, v *ir.Var) *reduction {
	var kind *reduction
	operands := ir.Operands(e)
	switch e := e.(type) {
	case *ir.Binary:
		if kind = byOperator[e.Op]; e.Op == ir.Sub {
			operands = operands[:1]
		}
	case *ir.Invoke:
		kind = byIntrinsic[e.Routine.Intrinsic]
	case *ir.Call:
		kind = extremeOf(e.Func)
	}
	for _, operand := range operands {
		if kind != nil && (ir.IsRead(operand, v) || foldIn(operand, v) == kind) {
			return kind
		}
	}
	return nil
}

// choice says whether "then if cond, otherwise other" is a minimum or a maximum.
func choice(cond, then, other ir.Expr) *reduction {
	test, ok := cond.(*ir.Binary)
	if !ok || test.Op.Mirrored() == "" || then.Type() != ir.Int {
		return nil
	}
	op := test.Op
	switch {
	case ir.Same(test.X, then) && ir.Same(test.Y, other):
	case ir.Same(test.Y, then) && ir.Same(test.X, other):
		op = op.Mirrored()
	default:
		return nil
	}
	if op == ir.Lt || op == ir.Le {
		return minimum
	}
	return maximum
}

// extremeOf recognises a script's own min or max of two integers.
func extremeOf(f *ir.Func) *reduction {
	cond, a, b := alternatives(f.Body.Stmts)
	if len(f.Params) != 2 || a == nil || b == nil {
		return nil
	}
	for i, param := range f.Params {
		if ir.IsRead(a, param) && ir.IsRead(b, f.Params[1-i]) {
			return choice(cond, a, b)
		}
	}
	return nil
}

// alternatives recognises statements that return a if cond holds, and otherwise b.
func alternatives(stmts []ir.Stmt) (cond, a, b ir.Expr) {
	if e, ok := soleResult(stmts).(*ir.Choose); ok {
		return e.Cond, e.Then, e.Else
	}
	if len(stmts) == 0 {
		return nil, nil, nil
	}
	test, ok := stmts[0].(*ir.If)
	if !ok {
		return nil, nil, nil
	}
	rest := stmts[1:]
	if otherwise, ok := test.Else.(*ir.Block); ok {
		rest = otherwise.Stmts
	} else if test.Else != nil {
		return nil, nil, nil
	}
	return test.Cond, soleResult(test.Then.Stmts), soleResult(rest)
}

// soleResult returns x if the statements are just "return x".
func soleResult(stmts []ir.Stmt) ir.Expr {
	if len(stmts) == 1 {
		if r, ok := stmts[0].(*ir.Return); ok {
			return r.Value
		}
	}
	return nil
}
