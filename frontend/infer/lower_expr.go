package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// value lowers an expression that must have a value, in the representation of
// its types.
func (l *lowerer) value(e Expr) ir.Expr {
	types, x := l.in.exprs[e], l.expr(e)
	switch {
	case types.onlyVoid():
		l.reportNoValue(e)
		return ir.NewBad(e.Span())
	case len(types) == 0:
		return x
	}
	want := l.representation(types.defined())
	if isArray(want) && isArray(x.Type()) {
		return x // converting it would cost a copy
	} else if isArray(want) {
		want = AnyArray
	}
	if want == tagged && types.has(ir.Void) {
		return defined(x, subject(e))
	}
	return coerce(x, want, subject(e))
}

// expr lowers e to whatever Go type comes naturally.
func (l *lowerer) expr(e Expr) ir.Expr {
	switch e := e.(type) {
	case *Read:
		return ir.NewRead(l.variable(l.in.of[e]), e.At)
	case *Set:
		return l.set(e)
	case *Call:
		return l.call(e)
	case *Apply:
		return l.apply(e)
	case *Choose:
		return l.choose(e)
	case *sequence:
		return l.sequence(e)
	case *Index:
		return l.index(e)
	case *EmptyArray:
		return ir.Zero(AnyArray, e.At)
	case *store:
		return l.store(e)
	}
	return e.(*Typed).Expr
}

func (l *lowerer) set(e *Set) *ir.Set {
	value, v := l.held(e.Value), l.variable(l.in.of[e])
	return ir.NewSet(v, coerce(value, v.Type, subject(e.Value)), e.At)
}

// stuck returns what stands for an operation that is never reached, because an
// argument is wrong or never yields. Otherwise it returns nil.
func (l *lowerer) stuck(types []set, args []ir.Expr) ir.Expr {
	if i := slices.IndexFunc(args, func(x ir.Expr) bool { return x.Type() == ir.Invalid }); i >= 0 {
		return args[i]
	}
	switch i := slices.IndexFunc(types, func(s set) bool { return len(s) == 0 }); {
	case i < 0:
		return nil
	case i == 0:
		return args[0]
	default:
		return l.lastOf(args[:i+1])
	}
}

// lastOf evaluates the arguments in order, and has the value of the last.
func (l *lowerer) lastOf(args []ir.Expr) ir.Expr {
	last := args[len(args)-1]
	f := &ir.Func{Name: "last", Result: last.Type(), Body: new(ir.Block)}
	for i, arg := range args {
		f.Params = append(f.Params, nthParam(i, arg.Type()))
	}
	f.Body.Add(&ir.Return{Value: ir.NewRead(f.Params[len(args)-1], nowhere)})
	l.ir.Funcs = append(l.ir.Funcs, f)
	return ir.NewCall(f, args, last.Span())
}

func nthParam(i int, t ir.Type) *ir.Var { return &ir.Var{Name: string(rune('a' + i%26)), Type: t} }

func (l *lowerer) arguments(operands []Expr, lower func(Expr) ir.Expr) ([]ir.Expr, []set) {
	args, types := make([]ir.Expr, len(operands)), make([]set, len(operands))
	for i, operand := range operands {
		args[i], types[i] = lower(operand), l.in.exprs[operand].defined()
	}
	return args, types
}

func (l *lowerer) call(e *Call) ir.Expr {
	args, types := l.arguments(e.Args, l.held)
	if x := l.stuck(types, args); x != nil {
		return x
	}
	callee := l.funcs[l.in.calls[e]]
	for i, param := range callee.Params {
		args[i] = coerce(args[i], param.Type, subject(e.Args[i]))
	}
	return ir.NewCall(callee, args, e.At)
}

func (l *lowerer) apply(e *Apply) ir.Expr {
	args, types := l.arguments(e.Args, l.value)
	types = l.asHeld(e.Rule.assume(types))
	if x := l.stuck(types, args); x != nil {
		return x
	}
	switch fit := l.fit(e.Rule, types); {
	case fit.tooMany && !l.lenient:
		l.log.Errorf(e.At, "too many of these values have a type that depends on the path taken")
	case fit.tooMany:
	case len(fit.ways) == 0:
		l.reportMisfit(e, types)
	case len(fit.ways) == 1:
		for i, t := range fit.ways[0].args {
			args[i] = coerce(args[i], t, subject(e.Args[i]))
		}
		return e.Rule.Build(l.log, args, e.At)
	default:
		chooser := l.chooser(e, types, fit.ways)
		for i, param := range chooser.Params {
			args[i] = coerce(args[i], param.Type, subject(e.Args[i]))
		}
		return ir.NewCall(chooser, args, e.At)
	}
	return ir.NewBad(e.At)
}

// chooser returns a function that applies the rule in whichever way the types
// of its arguments turn out to need. It has no place in the script, so a fault
// inside it names the line that called it.
func (l *lowerer) chooser(e *Apply, types []set, ways []way) *ir.Func {
	key := keyOf(e.Rule, types)
	if f := l.choosers[key]; f != nil {
		return f
	}
	f := &ir.Func{Name: e.Rule.Name + labels(types), Result: ir.Void, Body: new(ir.Block)}
	var result set
	for _, way := range ways {
		result, _ = result.union(single(way.result, e.At))
	}
	if !result.onlyVoid() {
		f.Result = l.representation(result)
	}
	var params []ir.Expr
	for i, t := range types {
		f.Params = append(f.Params, nthParam(i, l.representation(t)))
		params = append(params, ir.NewRead(f.Params[i], nowhere))
	}
	for _, way := range ways {
		f.Body.Add(l.choice(e.Rule, f, slices.Clone(params), way))
	}
	f.Body.Add(&ir.Eval{X: mismatch(e.Rule.Symbol, params)})
	l.choosers[key], l.ir.Funcs = f, append(l.ir.Funcs, f)
	return f
}

func (l *lowerer) choice(rule *Rule, f *ir.Func, args []ir.Expr, way way) ir.Stmt {
	branch := &ir.If{Then: new(ir.Block)}
	for i, arg := range args {
		if args[i] = coerce(arg, way.args[i], ""); arg.Type() != tagged {
			continue
		}
		if test := holds(arg, way.args[i]); branch.Cond == nil {
			branch.Cond = test
		} else {
			branch.Cond = ir.NewBinary(branch.Cond, ir.And, test, nowhere)
		}
	}
	switch x := rule.Build(l.log, args, nowhere); {
	case f.Result == ir.Void:
		branch.Then.Add(&ir.Eval{X: x}, &ir.Return{})
	case x.Type() == ir.Void:
		branch.Then.Add(&ir.Eval{X: x}, &ir.Return{Value: ir.Zero(tagged, nowhere)})
	default:
		branch.Then.Add(&ir.Return{Value: coerce(x, f.Result, "")})
	}
	return branch
}
