package infer

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A chooser is a function that applies a rule in whichever way the types of its
// arguments turn out to need. It has no place in the script, so a fault inside it
// names the line that called it. Uses of a rule with one Go signature share one.
type chooser struct {
	*ir.Func
	rule     *Rule
	ways     []way
	complete bool // no use can have types that fit none of the ways
}

type chooserKey struct {
	rule      *Rule
	signature string
}

func (o *output) chooser(rule *Rule, args []set, fit *fit, result set) *ir.Func {
	f := &ir.Func{Name: rule.Name, Result: ir.Void, Body: new(ir.Block)}
	if !result.onlyVoid() {
		f.Result = result.representation()
	}
	key := chooserKey{rule, fmt.Sprintf("%#v", f.Result)}
	for i, arg := range args {
		f.Params = append(f.Params, &ir.Var{Name: string(rune('a' + i%26)), Type: arg.representation()})
		key.signature += fmt.Sprintf("%#v", f.Params[i].Type)
	}
	c := o.choosers[key]
	if c == nil {
		c = &chooser{Func: f, rule: rule, complete: true}
		o.choosers[key], o.chosen = c, append(o.chosen, c)
	}
	for _, w := range fit.ways {
		if !slices.ContainsFunc(c.ways, func(known way) bool { return slices.Equal(known.args, w.args) }) {
			c.ways = append(c.ways, w)
		}
	}
	c.complete = c.complete && fit.complete
	return c.Func
}

// addChoosers writes the choosers' bodies, once all their uses are known.
func (u *unit) addChoosers() {
	copies, params := map[*Rule][]*ir.Func{}, map[*Rule][][]string{}
	for _, c := range u.chosen {
		var args []ir.Expr
		var types []string
		for _, v := range c.Params {
			args, types = append(args, ir.NewRead(v, nowhere)), append(types, title(v.Type))
		}
		c.leaveToReals()
		for i, w := range c.ways {
			choice := c.choice(slices.Clone(args), w)
			if c.complete && i == len(c.ways)-1 {
				c.Body.Add(choice.Then.Stmts...)
			} else {
				c.Body.Add(choice)
			}
		}
		if !c.complete {
			c.Body.Add(&ir.Eval{X: mismatch(c.rule.Symbol, args)})
		}
		if others := params[c.rule]; others == nil || len(others[0]) == len(types) {
			copies[c.rule], params[c.rule] = append(copies[c.rule], c.Func), append(others, types)
		}
		u.ir.Funcs = append(u.ir.Funcs, c.Func)
	}
	for rule := range copies {
		tellApart(copies[rule], params[rule])
	}
}

// leaveToReals drops the ways that the last one covers, since it needs no test,
// and rt.As gives an integer as a real.
func (c *chooser) leaveToReals() {
	last := c.ways[len(c.ways)-1]
	covered := func(w way) bool {
		return c.complete && w.result.Type() == last.result.Type() &&
			slices.EqualFunc(w.args, last.args, func(a, b ir.Type) bool { return a == b || a == ir.Int && b == ir.Real })
	}
	c.ways = append(slices.DeleteFunc(c.ways[:len(c.ways)-1], covered), last)
}

func (c *chooser) choice(args []ir.Expr, w way) *ir.If {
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
