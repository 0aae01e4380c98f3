package iml

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A place is what can be assigned: a variable, a pixel of an image, an element of a
// list, or a channel of any. One that has been reported as wrong is none of them.
type place struct {
	at       source.Span
	typ      typ
	variable *ir.Var
	operands []ir.Expr // the image, x and y; or the list and the index
	channel  *part     // nil for the whole
}

// String names the place in a message.
func (p place) String() string {
	switch {
	case p.channel != nil:
		return "a channel"
	case p.variable != nil:
		return quoted(p.variable.Name)
	case p.inList():
		return "an element of this list"
	}
	return "what is stored in an image"
}

func (p place) isBad() bool { return p.variable == nil && p.operands == nil }

func (p place) inList() bool  { return len(p.operands) == 2 }
func (p place) inImage() bool { return len(p.operands) == 3 }

func (p place) part() *part {
	if p.channel == nil {
		return wholePixel
	}
	return p.channel
}

// fit converts a value for a place. Clamping a channel, and masking a pixel
// that goes into an image, are left to the routine that stores it.
func (t typing) fit(x ir.Expr, to place) ir.Expr {
	switch {
	case to.isBad():
		return ir.NewBad(x.Span())
	case to.inImage() && ir.IsNumber(x.Type()):
		return ir.To(ir.Int, x)
	}
	return t.convert(x, to.typ)
}

// assign returns the statement that stores a fitted value.
func (p place) assign(x ir.Expr) ir.Stmt {
	origin := ir.Origin{Span: p.at}
	switch {
	case isBad(x):
		return &ir.Eval{Origin: origin, X: x}
	case p.variable != nil:
		return &ir.Assign{Origin: origin, Var: p.variable, Value: p.updated(x)}
	case p.inList() && p.channel == nil:
		return &ir.Eval{Origin: origin, X: ir.NewStore(p.operands[0], p.operands[1], x, p.at)}
	case p.inList():
		return &ir.Eval{Origin: origin, X: p.write(p.channel.storeAt, x)}
	}
	return &ir.Eval{Origin: origin, X: p.write(p.part().set, x)}
}

// set is assign as an expression, whose value is what was stored.
func (p place) set(x ir.Expr, at source.Span) ir.Expr {
	switch {
	case isBad(x):
		return ir.NewBad(at)
	case p.inList() && p.channel == nil:
		return ir.NewStoreValue(p.operands[0], p.operands[1], x, p.at)
	case p.inList():
		return p.write(p.channel.storeAt, x)
	case p.variable == nil:
		return p.write(p.part().store, x)
	case p.channel == nil:
		return ir.NewSet(p.variable, x, at)
	}
	return ir.NewInvoke(p.channel.get, at, ir.NewSet(p.variable, p.updated(x), at))
}

func (p place) write(routine *ir.Routine, x ir.Expr) ir.Expr {
	return ir.NewInvoke(routine, p.at, append(slices.Clone(p.operands), x)...)
}

// updated returns what the variable holds once x is stored in it or its channel.
func (p place) updated(x ir.Expr) ir.Expr {
	if p.channel == nil {
		return x
	}
	old, at := ir.NewRead(p.variable, p.at), p.at.After()
	if !mayChange(x, p.variable) {
		return ir.NewInvoke(p.channel.with, p.at, old, x)
	}
	// The other channels are read after x, so that its changes to them last.
	others := ir.NewBinary(old, ir.BitAnd, ir.NewHex(pixelMask&^p.channel.mask, at), at)
	return ir.NewBinary(ir.NewInvoke(p.channel.with, p.at, ir.NewInt(0, at), x), ir.BitOr, others, at)
}

// mayChange reports whether evaluating x could assign v.
func mayChange(x ir.Expr, v *ir.Var) bool {
	return ir.Contains(x, func(x ir.Expr) bool {
		set, isSet := x.(*ir.Set)
		_, isCall := x.(*ir.Call)
		return isSet && set.Var == v || isCall && v.Global
	})
}
