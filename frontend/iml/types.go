package iml

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A typ is one of IML's types. To the IR a pixel is an Int, 0xRRGGBB.
type typ struct {
	base  ir.Type
	pixel bool
}

var (
	invalidType = typ{base: ir.Invalid}
	nullType    = typ{base: ir.Void}
	integerType = typ{base: ir.Int}
	pixelType   = typ{base: ir.Int, pixel: true}

	types = map[string]typ{
		"integer": integerType, "real": {base: ir.Real}, "string": {base: ir.String}, "pixel": pixelType, "image": {base: ir.Image},
	}
)

// String names the type in a message, with its article.
func (t typ) String() string {
	if t.pixel {
		return "a pixel"
	}
	return ir.Describe(t.base)
}

func (l *lowerer) typeOf(x ir.Expr) typ {
	switch x := x.(type) {
	case *ir.Read:
		return l.varTypes[x.Var]
	case *ir.Set:
		return l.varTypes[x.Var]
	case *ir.Call:
		return l.functions[x.Func.Name].result
	case *ir.Invoke:
		if r := x.Routine; r == getRGB || r == wholePixel.store || r.Intrinsic == ir.RGB {
			return pixelType
		}
	}
	return typ{base: x.Type()}
}

// convert gives x the type of the place described, or reports that it cannot.
func (l *lowerer) convert(x ir.Expr, want typ, place string) ir.Expr {
	switch have := l.typeOf(x); {
	case have == want || have.base == ir.Invalid:
		return x
	case want.base == ir.Invalid:
	case ir.IsNumber(have.base) && want.pixel:
		return masked(ir.To(ir.Int, x))
	case ir.IsNumber(have.base) && ir.IsNumber(want.base):
		return ir.To(want.base, x)
	default:
		d := l.log.Errorf(x.Span(), "%s must be %s, not %s", place, want, have)
		if d.Hint = conversionHints[[2]typ{have, want}]; want.base == ir.Int {
			habit.IML.SuggestColour(d, x)
		}
	}
	return ir.NewBad(x.Span())
}

var conversionHints = map[[2]typ]string{
	{integerType, types["string"]}:    "intToString converts it",
	{integerType, types["image"]}:     "null stands for no image",
	{types["string"], integerType}:    "stringToInt converts a number, and color a colour",
	{types["string"], pixelType}:      "color gives the pixel for a colour's name",
	{types["string"], types["image"]}: "image::open reads an image from a path",
	{types["image"], pixelType}:       "[x, y] picks one of its pixels",
}

const pixelMask = 0xffffff

// masked keeps the 24 bits of an integer that a pixel has.
func masked(x ir.Expr) ir.Expr {
	// The new literal must not claim the spelling of the old.
	at := x.Span().After()
	switch c := x.Const(); {
	case c == nil:
		return ir.NewBinary(x, ir.BitAnd, ir.NewHex(pixelMask, at), at)
	case c.Int&pixelMask != c.Int:
		return ir.NewHex(c.Int&pixelMask, at)
	}
	return x
}
