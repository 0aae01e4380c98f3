package library

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Call checks a call of a routine and returns it, with its arguments
// converted and the optional ones filled in.
func (d Dialect) Call(log *source.Log, e *Entry, args []ir.Expr, span source.Span) ir.Expr {
	b := binding{Dialect: d, log: log, entry: e, number: ir.Int}
	if !d.checkCount(log, e, len(args), span) {
		return ir.NewBad(span)
	}
	for i, arg := range args {
		switch p, _ := e.ParamAt(i); {
		case p.Conversion == Widened && arg.Type() == ir.Real:
			b.number = ir.Real
		case p.Conversion == Measured && ir.IsList(arg.Type()):
			return ir.NewLength(arg, span)
		case p.Conversion == Listed:
			b.list, _ = arg.Type().(ir.List)
		}
	}
	var bound []ir.Expr
	for i, arg := range args {
		p, _ := e.ParamAt(i)
		if i == 0 || !e.HasPattern() {
			arg = b.argument(p, arg)
		}
		if arg.Type() == ir.Invalid {
			b.failed = true
		}
		bound = append(bound, arg)
	}
	for i := len(args); i < len(e.Params) && !e.variadic() && e.Params[i].Go.Name == ""; i++ {
		bound = append(bound, e.Params[i].Default)
	}
	if e.HasPattern() {
		b.formatted(bound[0], bound[1:])
	}
	if b.failed {
		return ir.NewBad(span)
	}
	if e.Intrinsic == ir.ParseColour && bound[0].Const() != nil {
		return b.colour(bound[0])
	}
	return ir.NewInvoke(b.routine(len(args)), span, bound...)
}

func (d Dialect) checkCount(log *source.Log, e *Entry, given int, span source.Span) bool {
	least, most := e.required(), len(e.Params)
	fits := given >= least && (given <= most || e.variadic())
	if e.variadic() {
		most = math.MaxInt
	}
	if !fits {
		log.Errorf(span, "%s", WrongCount(d.Spell(e), least, most, given)).Hintf("use it as %s", d.Usage(e))
	}
	return fits
}

// WrongCount words the complaint about a call's number of arguments.
func WrongCount(name string, least, most, given int) string {
	count := fmt.Sprint(most, " arguments")
	switch {
	case most == math.MaxInt && least == 1:
		count = "at least 1 argument"
	case least+1 == most:
		count = fmt.Sprint(least, " or ", count)
	case least != most:
		count = fmt.Sprint(least, " to ", count)
	case most == 0:
		count = "no arguments"
	case most == 1:
		count = "1 argument"
	}
	return fmt.Sprintf("%q takes %s, not %d", name, count, given)
}

// A binding is the checking of one call.
type binding struct {
	Dialect
	log     *source.Log
	entry   *Entry
	number  ir.Type // what Number stands for
	list    ir.List // what a Listed kind stands for; it has no Element if the argument is no list
	variant string  // ends the Go function's name
	failed  bool
}

func (b *binding) routine(given int) *ir.Routine {
	e := b.entry
	r := &ir.Routine{Name: b.Spell(e), Result: b.typeOf(e.Result), Effects: e.Effects, Because: e.Because, Intrinsic: e.Intrinsic, Go: e.Go}
	r.Setup, r.TakesAny, r.Go.Name = e.Setup, e.HasPattern(), r.Go.Name+b.variant
	if e.NeedsLists() {
		r.Effects = r.Effects.Explicit() | ir.ReadsElements
	}
	if b.number == ir.Real && e.RealGo.Name != "" {
		r.Go = e.RealGo
	}
	if last, ok := e.ParamAt(max(given-1, 0)); ok && given > 0 && last.Go.Name != "" {
		r.Go = last.Go
	}
	return r
}

func (b *binding) typeOf(kind *Kind) ir.Type {
	switch {
	case kind == nil:
		return ir.Void
	case kind.Conversion == Widened:
		return b.number
	case kind.Conversion == Listed && b.list.Element != nil:
		return b.list
	case kind.Conversion == Element && b.list.Element != nil:
		return b.list.Element
	}
	return kind.Type
}

func (b *binding) argument(p Param, arg ir.Expr) ir.Expr {
	have, want := arg.Type(), b.typeOf(p.Kind)
	switch {
	case have == ir.Invalid:
		return arg
	case p.Conversion == Element && b.list.Element == nil:
		return ir.NewBad(arg.Span())
	case p.Conversion == Element && have == want:
		return arg
	case p.Elements != nil && !slices.Contains(p.Elements, b.list.Element):
		return b.mismatch(p, arg)
	case have == ir.Real && want == ir.Int && b.OneNumber:
		return Rounded(arg)
	case p.Conversion == Formatted && (have == ir.Bool || ir.IsNumber(have)),
		have == ir.Int && want == ir.Real,
		have == ir.Real && want == ir.Int && b.Truncates:
		return ir.To(want, arg)
	case p.Conversion == Named && have == ir.String:
		return b.colour(arg)
	case have != want:
		return b.mismatch(p, arg)
	case want == ir.Image && arg.Const() != nil:
		b.log.Errorf(arg.Span(), "%q needs an image, and 0 means no image", b.Spell(b.entry))
		return ir.NewBad(arg.Span())
	case p.Validate != nil && arg.Const() != nil:
		if err := p.Validate(arg.Const().Text); err != nil {
			b.log.Errorf(arg.Span(), "%v", err)
			return ir.NewBad(arg.Span())
		}
	}
	return arg
}

func (b *binding) mismatch(p Param, arg ir.Expr) ir.Expr {
	name, have := b.Spell(b.entry), b.Describe(arg.Type())
	want := b.Describe(b.typeOf(p.Kind))
	switch {
	case p.Conversion == Formatted:
		if d := b.log.Errorf(arg.Span(), "cannot print %s", have); ir.IsList(arg.Type()) {
			d.Hintf("print its elements in a loop")
		}
		return ir.NewBad(arg.Span())
	case p.Elements != nil:
		want = "a list of numbers or strings"
	case p.Conversion == Listed:
		want = "a list"
	case p.Conversion == Measured && b.Lists && b.Inferred:
		want = "a string or an array"
	case p.Conversion == Measured && b.Lists:
		want = "a string or a list"
	case p.Conversion == Named:
		want = "a colour"
	case p.Conversion == Widened, p.Type == ir.Real:
		want = "a number"
	}
	b.log.Errorf(arg.Span(), "argument %q of %q must be %s, not %s", p.Name, name, want, have).
		Hintf("use it as %s", b.Usage(b.entry))
	return ir.NewBad(arg.Span())
}

var round = ir.NewFunction(ir.RT, "Round", ir.Int, ir.Pure).As(ir.Round)

// Rounded returns the integer nearest to a real.
func Rounded(x ir.Expr) ir.Expr {
	if c, ok := x.(*ir.Convert); ok && c.X.Type() == ir.Int {
		return c.X
	}
	if x.Const() != nil {
		return ir.NewInt(rt.Round(x.Const().Real), x.Span())
	}
	return ir.NewInvoke(round, x.Span(), x)
}

var parseColour = ir.NewFunction(ir.Raster, "Color", ir.Int, ir.Faults).As(ir.ParseColour)

// colour turns a string into a colour: now if it is constant, or at run time.
func (b *binding) colour(name ir.Expr) ir.Expr {
	if name.Const() == nil {
		return ir.NewInvoke(parseColour, name.Span(), name)
	}
	value, err := option.ParseColor(name.Const().Text)
	if err != nil {
		b.log.Errorf(name.Span(), "%v", err).Suggest(strings.ToLower(name.Const().Text), colornames.Names)
		return ir.NewBad(name.Span())
	}
	return ir.NewColour(value, name.Const().Text, name.Span())
}
