package iml

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A typ is one of IML's types. To the IR a pixel is an Int, 0xRRGGBB.
type typ struct {
	base  ir.Type
	pixel bool // or a list of them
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

// typeNamed returns the type of a variable. The parser has reported one that is unknown.
func typeNamed(name *syntax.Name, list bool) typ {
	t, ok := types[name.Text]
	if !ok {
		return invalidType
	}
	if list {
		t.base = ir.List{Element: t.base}
	}
	return t
}

// element returns what a list holds, or invalidType if t is no list.
func (t typ) element() typ {
	if list, ok := t.base.(ir.List); ok {
		return typ{list.Element, t.pixel}
	}
	return invalidType
}

// word returns t as a script writes it, or "" if no variable can have it.
func (t typ) word() string {
	if ir.IsList(t.base) {
		return t.element().word() + "[]"
	}
	for word, named := range types {
		if named == t {
			return word
		}
	}
	return ""
}

// String names the type in a message, with its article.
func (t typ) String() string {
	switch pixelType {
	case t:
		return "a pixel"
	case t.element():
		return "a list of pixels"
	}
	return ir.Describe(t.base)
}

// A typing has what the IR's own types leave out: which integers are pixels.
type typing struct {
	varTypes map[*ir.Var]typ
	results  map[*ir.Func]typ
}

func (t typing) newVar(name string, of typ, at source.Span) *ir.Var {
	v := &ir.Var{Name: name, Type: of.base, Span: at}
	t.varTypes[v] = of
	return v
}

func (t typing) typeOf(x ir.Expr) typ {
	switch x := x.(type) {
	case *ir.Read:
		return t.varTypes[x.Var]
	case *ir.Set:
		return t.varTypes[x.Var]
	case *ir.Call:
		return t.results[x.Func]
	case *ir.Invoke:
		switch r := x.Routine; {
		case r == getRGB || r == wholePixel.store || r.Intrinsic == ir.RGB:
			return pixelType
		case r.Intrinsic == ir.GetElement || r.Intrinsic == ir.SetElement:
			return t.typeOf(x.Args[0]).element()
		case r.Intrinsic == ir.Sort:
			return t.typeOf(x.Args[0])
		}
	}
	return typ{base: x.Type()}
}

// convert gives x a type, or returns a Bad if it cannot.
func (t typing) convert(x ir.Expr, want typ) ir.Expr {
	switch have := t.typeOf(x); {
	case have == want || have == invalidType:
		return x
	case ir.IsNumber(have.base) && want == pixelType:
		return masked(ir.To(ir.Int, x))
	case ir.IsNumber(have.base) && ir.IsNumber(want.base):
		return ir.To(want.base, x)
	}
	return ir.NewBad(x.Span())
}

// require is convert that reports a failure, for the place described.
func (c *checker) require(x ir.Expr, want typ, place string) ir.Expr {
	converted := c.convert(x, want)
	if have := c.typeOf(x); isBad(converted) && have != invalidType && want != invalidType {
		d := c.log.Errorf(x.Span(), "%s must be %s, not %s", place, want, have)
		if d.Hint = conversionHints[[2]typ{have, want}]; want.base == ir.Int {
			habit.IML.SuggestColour(d, x)
		}
	}
	return converted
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
