package loops

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Channels are the parts of a variable that have been given a value. People
// fill a pixel one channel at a time; any other assignment gives all three.
type channels uint8

const allChannels channels = 7

// channelOf returns the channel of v that e works on, if e is one of the three
// intrinsics from blue on.
func channelOf(v *ir.Var, e ir.Expr, blue ir.Intrinsic) channels {
	if index, ok := ir.IntrinsicOf(e).Channel(blue); ok && ir.IsRead(ir.Operands(e)[0], v) {
		return 1 << index
	}
	return 0
}

// channelUpdate recognises v = WithRed(v, value) and its like.
func channelUpdate(v *ir.Var, e ir.Expr) (set channels, value ir.Expr) {
	if set = channelOf(v, e, ir.WithBlue); set != 0 {
		return set, ir.Operands(e)[1]
	}
	return 0, nil
}

// A usage follows one variable through some code, to find whether the value
// that it had before can be seen, and whether it is sure to be replaced.
type usage struct {
	*optimiser
	v       *ir.Var
	have    channels    // assigned on every path to here
	jumped  channels    // assigned on every path to a break or continue out of the code
	exposed bool        // the earlier value may be read
	at      source.Span // where
	depth   int         // of loops entered
	returns bool        // it may return before v is assigned

	wholeOnly bool // assigning a channel counts as reading the others
}

func (o *optimiser) follow(v *ir.Var, stmts ...ir.Stmt) *usage {
	u := &usage{optimiser: o, v: v, jumped: allChannels}
	for _, s := range stmts {
		u.stmt(s)
	}
	return u
}

// definite reports whether every way through the code assigns the variable.
func (u *usage) definite() bool { return u.have&u.jumped == allChannels }

func (u *usage) need(wanted channels, at source.Span) {
	if wanted&^u.have != 0 && !u.exposed {
		u.exposed, u.at = true, at
	}
}

func (u *usage) expr(e ir.Expr) {
	switch e := e.(type) {
	case nil:
		return
	case *ir.Read:
		if e.Var == u.v {
			u.need(allChannels, e.Span())
		}
	case *ir.Closure:
		before := u.have
		u.stmt(e.Body)
		u.have = before
	case *ir.Set:
		u.write(e.Var, e.Value)
		return
	case *ir.Invoke:
		if wanted := channelOf(u.v, e, ir.Blue); wanted != 0 {
			u.need(wanted, e.Span())
			return
		}
	}
	for i, operand := range ir.Operands(e) {
		before := u.have
		if u.expr(operand); ir.IsLazy(e) && i > 0 {
			u.have = before
		}
	}
	if call, ok := e.(*ir.Call); ok && u.effects.Holds(&u.effects.Of(call.Func).Reads, u.v) {
		u.need(allChannels, call.Span())
	}
}

func (u *usage) write(v *ir.Var, value ir.Expr) {
	if set, channel := channelUpdate(u.v, value); v == u.v && set != 0 && !u.wholeOnly {
		before := u.have
		u.expr(channel)
		u.have = before | set
		return
	}
	if u.expr(value); v == u.v {
		u.have = allChannels
	}
}

func (u *usage) stmt(s ir.Stmt) {
	if u.have == allChannels || u.exposed {
		return
	}
	switch s := s.(type) {
	case *ir.Block:
		for _, inner := range s.Stmts {
			u.stmt(inner)
		}
	case *ir.Declare:
		u.write(s.Var, s.Value)
	case *ir.Assign:
		u.write(s.Var, s.Value)
	case *ir.Eval:
		u.expr(s.X)
	case *ir.If:
		u.expr(s.Cond)
		before := u.have
		u.stmt(s.Then)
		then := u.have
		u.have = before
		u.stmt(s.Else)
		u.have &= then
	case *ir.Loop:
		u.loop(s)
	case *ir.Return:
		u.expr(s.Value)
		u.returns = u.returns || u.have != allChannels
		u.have = allChannels // nothing after it is reached
	case *ir.Break, *ir.Continue:
		if u.depth == 0 {
			u.jumped &= u.have
		}
		u.have = allChannels
	}
}

// loop credits nothing to the body, which may not run, or not to its end.
func (u *usage) loop(l *ir.Loop) {
	u.stmt(l.Init)
	if !l.TestLast {
		u.expr(l.Cond)
	}
	before := u.have
	u.depth++
	u.stmt(l.Body)
	u.depth--
	if findJump[*ir.Continue](l.Body) != nil {
		u.have = before
	}
	if u.stmt(l.Post); l.TestLast {
		u.expr(l.Cond)
	}
	if !l.TestLast || ir.Breaks(l.Body) {
		u.have = before
	}
}
