package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// value lowers an expression that must have a value, in the representation of
// its types.
func (c *checker) value(e Expr) ir.Expr {
	x := c.indexed(e)
	// Its variable may hold reals at other times, which the next holder cannot know.
	if want, ok := c.in.exprs[e].defined().representation().(ir.Array); ok && innermost(x.Type()) == ir.Real && innermost(want) == ir.Int {
		return retype(x, want)
	}
	return x
}

// indexed is value, but leaves an array as it is held.
func (c *checker) indexed(e Expr) ir.Expr {
	types, x := c.in.exprs[e], c.expr(e)
	switch {
	case types.onlyVoid():
		c.reportNoValue(e)
		return ir.NewBad(e.Span())
	case types.isUnknown():
		return ir.NewBad(e.Span())
	case len(types) == 0:
		return x
	}
	if read, ok := e.(*Read); ok && types.has(ir.Void) {
		x = c.checked(read, x)
	}
	want := types.defined().representation()
	if isArray(want) && isArray(x.Type()) {
		return x
	} else if isArray(want) {
		want = AnyArray
	}
	if want == tagged && x.Type() == tagged && types.has(ir.Void) {
		return defined(x, subject(e))
	}
	return coerce(x, want, subject(e))
}

// expr lowers e to whatever Go type comes naturally.
func (c *checker) expr(e Expr) ir.Expr {
	switch e := e.(type) {
	case *Read:
		return ir.NewRead(c.variable(c.in.of[e]).value, e.At)
	case *Set:
		set, flag := c.set(e)
		if flag != nil {
			return ir.NewSequence(set, ir.NewSequence(flag, ir.NewRead(set.Var, e.At)))
		}
		return set
	case *Call:
		return c.call(e)
	case *Apply:
		return c.apply(e)
	case *Choose:
		return c.choose(e)
	case *sequence:
		return c.sequence(e)
	case *Index:
		return c.index(e)
	case *EmptyArray:
		return ir.Zero(AnyArray, e.At)
	case *store:
		return c.store(e, nil)
	}
	return e.(*Typed).Expr
}

// set also returns what notes that the variable has a value, if that is needed.
func (c *checker) set(e *Set) (set, flag *ir.Set) {
	held := c.variable(c.in.of[e])
	v := held.value
	set = ir.NewSet(v, coerce(c.heldAs(e.Value, v.Type), v.Type, subject(e.Value)), e.At)
	if c.mustFlag(e, held) {
		flag = ir.NewSet(held.flag, ir.NewBool(true, e.At), e.At)
	}
	return set, flag
}

// diverging returns what stands for an operation that is never reached, because an
// argument is wrong or never yields. Otherwise it returns nil.
func (c *checker) diverging(types []set, args []ir.Expr) ir.Expr {
	if i := slices.IndexFunc(args, func(x ir.Expr) bool { return x.Type() == ir.Invalid }); i >= 0 {
		return args[i]
	}
	last := slices.IndexFunc(types, func(s set) bool { return len(s) == 0 })
	if last < 0 {
		return nil
	}
	x := args[last]
	for _, earlier := range slices.Backward(args[:last]) {
		x = ir.NewSequence(earlier, x)
	}
	return x
}

func (c *checker) arguments(operands []Expr, lower func(Expr) ir.Expr) ([]ir.Expr, []set) {
	args, types := make([]ir.Expr, len(operands)), make([]set, len(operands))
	for i, operand := range operands {
		args[i], types[i] = lower(operand), c.in.exprs[operand].defined()
	}
	return args, types
}

func (c *checker) call(e *Call) ir.Expr {
	args, types := c.arguments(e.Args, c.held)
	if x := c.diverging(types, args); x != nil {
		return x
	}
	callee := c.funcs[c.in.calls[e]]
	for i, param := range callee.Params {
		args[i] = coerce(args[i], param.Type, subject(e.Args[i]))
	}
	return ir.NewCall(callee, args, e.At)
}

func (c *checker) apply(e *Apply) ir.Expr {
	args, types := c.arguments(e.Args, c.value)
	if c.in.exprs[e].isUnknown() {
		return ir.NewBad(e.At)
	}
	types = e.Rule.assume(types)
	types = c.resolve(e.Rule, types).asReals(types)
	if x := c.diverging(types, args); x != nil {
		return x
	}
	switch resolution := c.resolve(e.Rule, types); {
	case resolution.tooMany && !c.lenient:
		c.log.Errorf(e.At, "too many of these values have a type that depends on the path taken")
	case resolution.tooMany:
	case len(resolution.overloads) == 0:
		c.reportMismatch(e, types)
	case len(resolution.overloads) == 1:
		for i, t := range resolution.overloads[0].args {
			if !e.Rule.anyArray || !isArray(args[i].Type()) {
				args[i] = coerce(args[i], t, subject(e.Args[i]))
			}
		}
		return e.Rule.Build(c.log, args, e.At)
	default:
		dispatcher := c.dispatcher(e.Rule, types, resolution, c.in.exprs[e])
		for i, param := range dispatcher.Params {
			args[i] = coerce(args[i], param.Type, subject(e.Args[i]))
		}
		return ir.NewCall(dispatcher, args, e.At)
	}
	return ir.NewBad(e.At)
}
