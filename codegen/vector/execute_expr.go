package vector

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

func (x *executor) expr(e ir.Expr) *value {
	if ir.IsList(e.Type()) {
		refuse(e.Span(), "uses a list, which has no vector form")
	}
	if c := e.Const(); c != nil {
		return x.literal(c)
	}
	if b, ok := e.(*ir.Binary); ok && b.Op.IsLogical() {
		return x.logical(b)
	}
	if c, ok := e.(*ir.Choose); ok {
		return x.choice(c)
	}
	var args []*value
	for _, operand := range ir.Operands(e) {
		args = append(args, x.expr(operand))
	}
	x.at = e.Span()
	switch e := e.(type) {
	case *ir.Read:
		return x.variable(e.Var)
	case *ir.Set:
		x.assign(e.Var, args[0])
		return args[0]
	case *ir.Unary:
		return x.unary(e.Op, args[0])
	case *ir.Binary:
		if e.MayFault() {
			args[1] = x.divisor(args[1])
		}
		return x.binary(args[0], e.Op, args[1])
	case *ir.Convert:
		op := map[[2]ir.Type]string{{ir.Bool, ir.Int}: opToInt, {ir.Real, ir.Int}: opTrunc, {ir.Int, ir.Real}: opToReal}[[2]ir.Type{e.X.Type(), e.Type()}]
		return x.make(e.Type(), op, func(args []ir.Expr) ir.Expr { return ir.To(e.Type(), args[0]) }, args...)
	case *ir.Call:
		return x.call(e, args)
	case *ir.Invoke:
		return x.invoke(e.Routine, args)
	}
	refuse(e.Span(), "has no vector form")
	return nil
}

func (x *executor) variable(v *ir.Var) *value {
	if known := x.now.vars[v]; known != nil {
		return known
	}
	if x.loop.Changes(v) {
		// Scratch, of which some channels are about to be filled in.
		return x.literal(ir.Zero(v.Type, nowhere))
	}
	i := slices.Index(x.inputs, v)
	if i < 0 {
		param := &ir.Var{Name: v.Name, Type: v.Type}
		input := &value{typ: v.Type, op: opInput, scalar: func([]ir.Expr) ir.Expr { return ir.NewRead(param, nowhere) }}
		i, x.inputs, x.params = len(x.inputs), append(x.inputs, v), append(x.params, x.intern(input, strconv.Itoa(len(x.inputs))))
	}
	if likely := x.loop.Likely[v]; likely != nil {
		x.guard(x.binary(x.params[i], ir.Ne, x.literal(likely)))
		return x.literal(likely)
	}
	return x.params[i]
}

// logical runs the right operand only where it is reached, for its assignments.
func (x *executor) logical(b *ir.Binary) *value {
	left := x.expr(b.X)
	reached, right := left, x.boolean(b.Op == ir.And)
	if b.Op == ir.Or {
		reached = x.not(left)
	}
	x.branch(reached, func() { right = x.expr(b.Y) }, func() {})
	return x.binary(left, b.Op, right)
}

// choice runs each side only where it is chosen, as an if does.
func (x *executor) choice(c *ir.Choose) *value {
	var then, otherwise *value
	cond := x.expr(c.Cond)
	x.branch(cond, func() { then = x.expr(c.Then) }, func() { otherwise = x.expr(c.Else) })
	if then == nil || otherwise == nil {
		return cmp.Or(then, otherwise)
	}
	return x.choose(cond, then, otherwise)
}

func (x *executor) unary(op ir.Op, a *value) *value {
	switch {
	case op == ir.Not:
		return x.not(a)
	case op == ir.Complement:
		return x.with(a, ir.BitXor, -1)
	case a.typ == ir.Int:
		return x.binary(x.integer(0), ir.Sub, a)
	}
	return x.make(ir.Real, opNegate, func(args []ir.Expr) ir.Expr { return ir.NewUnary(ir.Neg, args[0], nowhere) }, a)
}

func (x *executor) invoke(r *ir.Routine, args []*value) *value {
	i := r.Intrinsic
	switch onPixel := i.GetsPixel() || i.SetsPixel(); {
	case (onPixel || i.IsSize()) && args[0].constant != nil:
		refuse(x.at, "uses no image")
	case onPixel:
		return x.access(i, args)
	case i.IsSize():
		x.guard(x.binary(args[0], ir.Eq, x.literal(ir.Zero(ir.Image, nowhere))))
		guarded := *r
		guarded.Effects = ir.Pure
		return x.make(r.Result, r.Key(), invoking(&guarded), args...)
	case i == ir.Reach:
		return nil
	}
	if v := x.intrinsic(r, args); v != nil {
		return v
	}
	// The setup function has no Env to call a routine with.
	if !r.Effects.IsPure() || r.Go.Form == ir.EnvMethod || r.Go.Form == ir.EnvFunction || slices.ContainsFunc(args, varies) {
		refuse(x.at, "uses %s, which has no vector form", r.Name)
	}
	return x.make(r.Result, r.Key(), invoking(r), args...)
}

func varies(v *value) bool { return !v.uniform() }

// access reads or writes one pixel.
func (x *executor) access(i ir.Intrinsic, args []*value) *value {
	c := x.cellAt(args[0], args[1], args[2])
	old := x.now.cells[c]
	if old == nil {
		old = c.loaded
	}
	var new *value
	switch i {
	case ir.GetPixel, ir.GetRGB:
		if c.readLate = c.readLate || x.hasWritten; i == ir.GetRGB {
			return x.with(old, ir.BitAnd, 0xffffff)
		}
		return old
	case ir.SetPixel:
		new, c.row.setsAlpha = args[3], true
	case ir.SetRGB:
		new = x.replaced(old, -1<<24, x.with(args[3], ir.BitAnd, 0xffffff))
	default:
		index, _ := i.Channel(ir.SetBlue)
		new = x.replaced(old, ^(255 << (8 * index)), x.placed(args[3], index))
	}
	x.now.cells[c], c.row.written, x.hasWritten = new, x.at, true
	return nil
}
