package iml

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// The routines that IML's syntax for images and pixels stands for.

// A part is a whole pixel or one of its channels.
type part struct {
	set   *ir.Routine // writes it in an image
	store *ir.Routine // does the same, and returns what it wrote

	// These are for a channel of a pixel that is in no image.
	get, with *ir.Routine
	storeAt   *ir.Routine // is store for an element of a list
	mask      int32
}

var (
	getRGB     = imageMethod("GetRGB", ir.Int, ir.ReadsPixels).As(ir.GetRGB)
	wholePixel = newPart("RGB", ir.SetRGB)
	channels   = map[string]*part{
		"red":   newChannel("Red", 0xff0000, ir.SetRed, ir.Red, ir.WithRed),
		"green": newChannel("Green", 0x00ff00, ir.SetGreen, ir.Green, ir.WithGreen),
		"blue":  newChannel("Blue", 0x0000ff, ir.SetBlue, ir.Blue, ir.WithBlue),
	}
)

func imageMethod(name string, result ir.Type, effects ir.Effects) *ir.Routine {
	return &ir.Routine{Name: "[x, y]", Result: result, Effects: ir.Faults | effects, Go: ir.Symbol{Form: ir.Method, Name: name}}
}

func newPart(name string, set ir.Intrinsic) *part {
	store := imageMethod("Store"+name, ir.Int, ir.WritesPixels)
	store.Name = "the value of an assignment to a pixel"
	return &part{set: imageMethod("Set"+name, ir.Void, ir.WritesPixels).As(set), store: store}
}

func newChannel(name string, mask int32, set, get, with ir.Intrinsic) *part {
	p := newPart(name, set)
	p.get = ir.NewFunction(ir.Raster, name, ir.Int, ir.Pure).As(get)
	p.with = ir.NewFunction(ir.Raster, "With"+name, ir.Int, ir.Pure).As(with)
	p.storeAt = ir.NewFunction(ir.Raster, "Store"+name+"At", ir.Int, ir.Faults|ir.WritesElements)
	p.mask = mask
	return p
}

const constructorHint = "an image comes from image::open(path) or image::create(w, h)"

// notNull refuses the constant null where an image is needed.
func (c *checker) notNull(x ir.Expr) ir.Expr {
	if !isNull(x) {
		return x
	}
	c.log.Errorf(x.Span(), "null means no image, so it cannot be used here").Hintf(constructorHint)
	return ir.NewBad(x.Span())
}

func (c *checker) field(e *syntax.Member) ir.Expr {
	of, name := c.notNull(c.value(e.X)), e.Name.Text
	c.bindMember(e, isValue)
	switch t := c.typeOf(of); {
	case t.base == ir.Invalid:
	case t.base == ir.Int && channels[name] != nil:
		return ir.NewInvoke(channels[name].get, e.Span, of)
	case t.base == ir.Image && (name == "width" || name == "height"):
		return Dialect.Call(c.log, Dialect.Find(name), []ir.Expr{of}, e.Span)
	default:
		d := c.log.Errorf(e.Name.Span, "%s has no field %s", t, e.Name)
		switch {
		case t.base == ir.Int:
			d.Hintf("a pixel has red, green and blue").Suggest(name, []string{"red", "green", "blue"})
		case t.base == ir.Image && slices.Contains(Dialect.Methods(), name):
			d.Hintf("it is a method, so it needs parentheses")
		case t.base == ir.Image:
			d.Hintf("an image has width and height").Suggest(name, []string{"width", "height"})
		default:
			d.Hint = habit.IML.MemberHint(syntax.Unparen(e.X).Extent().Brief("x"), name)
		}
	}
	return ir.NewBad(e.Span)
}
