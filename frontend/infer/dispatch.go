package infer

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A dispatcher is a function that picks one of a rule's overloads by the run-time types
// of its arguments. It has no place in the script, so a fault inside it names the line
// that called it. Uses of a rule with one Go signature share one.
type dispatcher struct {
	*ir.Func
	rule      *Rule
	overloads []overload
	complete  bool // no use can have types that fit none of the overloads
}

type dispatcherKey struct {
	rule      *Rule
	signature string
}

func (o *output) dispatcher(rule *Rule, args []set, resolution *resolution, result set) *ir.Func {
	f := &ir.Func{Name: rule.Name, Result: ir.Void, Body: new(ir.Block)}
	if !result.onlyVoid() {
		f.Result = result.representation()
	}
	key := dispatcherKey{rule, fmt.Sprintf("%#v", f.Result)}
	for i, arg := range args {
		f.Params = append(f.Params, &ir.Var{Name: string(rune('a' + i%26)), Type: arg.representation()})
		key.signature += fmt.Sprintf("%#v", f.Params[i].Type)
	}
	c := o.bySignature[key]
	if c == nil {
		c = &dispatcher{Func: f, rule: rule, complete: true}
		o.bySignature[key], o.dispatchers = c, append(o.dispatchers, c)
	}
	for _, w := range resolution.overloads {
		if !slices.ContainsFunc(c.overloads, func(known overload) bool { return slices.Equal(known.args, w.args) }) {
			c.overloads = append(c.overloads, w)
		}
	}
	c.complete = c.complete && resolution.complete
	return c.Func
}

// addDispatchers writes the dispatchers' bodies, once all their uses are known.
func (u *unit) addDispatchers() {
	instances, params := map[*Rule][]*ir.Func{}, map[*Rule][][]string{}
	for _, c := range u.dispatchers {
		var args []ir.Expr
		var types []string
		for _, v := range c.Params {
			args, types = append(args, ir.NewRead(v, nowhere)), append(types, title(v.Type))
		}
		c.leaveToReals()
		for i, w := range c.overloads {
			choice := c.choice(slices.Clone(args), w)
			if c.complete && i == len(c.overloads)-1 {
				c.Body.Add(choice.Then.Stmts...)
			} else {
				c.Body.Add(choice)
			}
		}
		if !c.complete {
			c.Body.Add(&ir.Eval{X: mismatch(c.rule.Symbol, args)})
		}
		if others := params[c.rule]; others == nil || len(others[0]) == len(types) {
			instances[c.rule], params[c.rule] = append(instances[c.rule], c.Func), append(others, types)
		}
		u.ir.Funcs = append(u.ir.Funcs, c.Func)
	}
	for rule := range instances {
		mangle(instances[rule], params[rule])
	}
}

// leaveToReals drops the overloads that the last one covers, since it needs no test,
// and rt.As gives an integer as a real.
func (c *dispatcher) leaveToReals() {
	last := c.overloads[len(c.overloads)-1]
	covered := func(w overload) bool {
		return c.complete && w.result.Type() == last.result.Type() &&
			slices.EqualFunc(w.args, last.args, func(a, b ir.Type) bool { return a == b || a == ir.Int && b == ir.Real })
	}
	c.overloads = append(slices.DeleteFunc(c.overloads[:len(c.overloads)-1], covered), last)
}

func (c *dispatcher) choice(args []ir.Expr, w overload) *ir.If {
	branch := &ir.If{Then: new(ir.Block)}
	for i, arg := range args {
		if args[i] = coerce(arg, w.args[i], ""); arg.Type() != tagged {
			continue
		}
		if test := holds(arg, w.args[i]); branch.Cond == nil {
			branch.Cond = test
		} else {
			branch.Cond = ir.NewBinary(branch.Cond, ir.And, test, nowhere)
		}
	}
	// The rule has accepted these types, so it has nothing to log.
	switch x := c.rule.Build(new(source.Log), args, nowhere); {
	case c.Result == ir.Void:
		branch.Then.Add(&ir.Eval{X: x}, &ir.Return{})
	case x.Type() == ir.Void:
		branch.Then.Add(&ir.Eval{X: x}, &ir.Return{Value: ir.Zero(tagged, nowhere)})
	default:
		branch.Then.Add(&ir.Return{Value: coerce(x, c.Result, "")})
	}
	return branch
}
