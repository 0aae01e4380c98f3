package iml

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A place is what can be assigned: a variable, a pixel of an image, or a
// channel of either. One that has been reported as wrong is neither.
type place struct {
	at       source.Span
	variable *ir.Var
	pixel    []ir.Expr // the image, x and y
	channel  *part     // nil for the whole
}

func (p place) isBad() bool { return p.variable == nil && p.pixel == nil }

func (p place) part() *part {
	if p.channel == nil {
		return wholePixel
	}
	return p.channel
}

func (l *lowerer) place(e expr) place {
	p := place{at: e.span()}
	switch e := e.(type) {
	case *name:
		p.variable = l.variable(e)
	case *index:
		p.pixel = l.coordinates(e)
	case *field:
		return l.channelPlace(e)
	default:
		l.notAssignable(e)
	}
	return p
}

func (l *lowerer) channelPlace(e *field) place {
	p := place{at: e.span(), channel: channels[e.name.Text]}
	switch of := e.of.(type) {
	case *index:
		if p.channel != nil {
			p.pixel = l.coordinates(of)
			return p
		}
	case *name:
		if v := l.variable(of); v != nil && l.varTypes[v].pixel && p.channel != nil {
			p.variable = v
			return p
		}
	}
	l.notAssignable(e)
	return p
}

func (l *lowerer) notAssignable(e expr) {
	if isBad(l.anyExpr(e)) {
		return
	}
	switch f, ok := e.(*field); {
	case !ok:
		l.log.Errorf(e.span(), "this cannot be assigned").Hintf(`"=" needs a variable, a pixel or a channel on its left; "==" compares`)
	case channels[f.name.Text] == nil:
		l.log.Errorf(e.span(), "an image's %s cannot be assigned", f.name.Text).Hintf("resize returns an image of another size")
	default:
		l.log.Errorf(e.span(), "this channel cannot be assigned").Hintf("only those of a pixel variable or of an image's pixel can")
	}
}

// source lowers the right side of an assignment.
func (l *lowerer) source(e expr, to place) ir.Expr {
	switch c, ok := e.(*call); {
	case !ok || !l.isParam(c):
	case to.isBad():
		return ir.NewBad(e.span())
	case to.variable != nil && to.channel == nil:
		return l.param(c, to.variable)
	}
	return l.value(e)
}

// fit converts a value for a place. Clamping a channel, and masking a pixel
// that goes into an image, are left to the routine that stores it.
func (l *lowerer) fit(x ir.Expr, to place) ir.Expr {
	switch {
	case to.isBad():
		return ir.NewBad(x.Span())
	case to.channel != nil:
		return l.convert(x, integerType, "a channel")
	case to.variable != nil:
		return l.convert(x, l.varTypes[to.variable], quoted(to.variable.Name))
	case ir.IsNumber(x.Type()):
		return ir.To(ir.Int, x)
	}
	return l.convert(x, pixelType, "what is stored in an image")
}

// assign returns the statement that stores a fitted value.
func (p place) assign(x ir.Expr) ir.Stmt {
	origin := ir.Origin{Span: p.at}
	switch {
	case isBad(x):
		return &ir.Eval{Origin: origin, X: x}
	case p.variable != nil:
		return &ir.Assign{Origin: origin, Var: p.variable, Value: p.updated(x)}
	}
	return &ir.Eval{Origin: origin, X: p.write(p.part().set, x)}
}

// set is assign as an expression, whose value is what was stored.
func (p place) set(x ir.Expr, at source.Span) ir.Expr {
	switch {
	case isBad(x):
		return ir.NewBad(at)
	case p.variable == nil:
		return p.write(p.part().store, x)
	case p.channel == nil:
		return ir.NewSet(p.variable, x, at)
	}
	return ir.NewInvoke(p.channel.get, at, ir.NewSet(p.variable, p.updated(x), at))
}

func (p place) write(routine *ir.Routine, x ir.Expr) ir.Expr {
	return ir.NewInvoke(routine, p.at, append(slices.Clone(p.pixel), x)...)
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
