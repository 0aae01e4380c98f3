package fotoscript

import (
	"maps"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
	"github.com/imagen2go/imagen2go/rt/option"
)

var fieldNames = slices.Sorted(maps.Keys(fields))

func isField(t scan.Token) bool { return t.Kind != scan.String && fields[t.Text].get != nil }

// batch returns fotos, for a use at the given place.
func (c *checker) batch(at source.Span) ir.Expr {
	c.lastUse = max(c.lastUse, at.Start)
	return ir.NewRead(c.fotos, at)
}

// foto returns the current image.
func (c *checker) foto(at source.Span) ir.Expr { return ir.NewInvoke(current, at, c.batch(at)) }

// pixels turns a photo into its data. Other values pass through.
func pixels(x ir.Expr) ir.Expr {
	if x.Type() != photoType {
		return x
	}
	return ir.NewInvoke(readPixels, x.Span(), x)
}

// field binds what follows the dot after an image or its data, and reports whether that is a field.
func (c *checker) field(owner ir.Type, e syntax.Expr) bool {
	name, isName := e.(*syntax.Name)
	switch {
	case !isName:
		c.log.Errorf(e.Extent(), "expected a field's name, found a value").Hintf("the fields are %s", strings.Join(fieldNames, ", "))
		c.skim(e)
	case fields[name.Text].get == nil:
		d := c.log.Errorf(name.Span, "an image has no field %s", name).Hintf("the fields are %s", strings.Join(fieldNames, ", "))
		suggest(d, name, fieldNames)
	default:
		c.bind(name)
		if s := dataFields.Local(name.Text, symbols.Any); s != nil && owner == ir.Image {
			c.info.Uses[name] = s
		}
		return true
	}
	return false
}

func (c *checker) readField(image ir.Expr, name *syntax.Name) ir.Expr {
	at := image.Span().To(name.Span)
	switch {
	case image.Type() != ir.Image:
		return invoke(fields[name.Text].get, at, image)
	case name.Text == "data":
		return image
	case name.Text == "width" || name.Text == "height":
		return ir.To(ir.Real, Dialect.Call(c.log, Dialect.Find(name.Text), []ir.Expr{image}, at))
	}
	c.log.Errorf(name.Span, "image data has a width and a height, but no %s", name.Text).Hintf("only open and new make images with all the fields")
	return ir.NewBad(at)
}

func (c *checker) setField(photo ir.Expr, name *syntax.Name, set *syntax.Command) ir.Expr {
	value, f := c.value(name, set), fields[name.Text]
	at := photo.Span().To(set.Span)
	switch {
	case name.Text == "modified":
		c.log.Errorf(name.Span, `"modified" cannot be set`).Hintf("it becomes 1 when the image is edited")
		return ir.NewBad(at)
	case name.Text == "data" && value.Type() == ir.Image:
		return setData(photo, value, at)
	case name.Text == "data":
		return invoke(f.set, at, photo, c.want(photoType, value, `the source of "data"`))
	}
	value = c.want(f.get.Result, value, name.String())
	if known := value.Const(); known != nil {
		c.checkField(name.Text, known, value.Span())
	}
	if name.Text == "stem" {
		f = fields["name"]
		value = arithmetic(value, ir.Add, invoke(extension, at, invoke(f.get, at, photo)), at)
	}
	return invoke(f.set, at, photo, value)
}

func setData(photo, data ir.Expr, at source.Span) ir.Expr {
	if calls(data, readPixels) {
		return invoke(fields["data"].set, at, photo, ir.Operands(data)[0])
	}
	return invoke(setPixels, at, photo, data)
}

// formatName respells a constant that is compared with the field format, which
// reads "jpeg" even after it is set to "JPG".
func (c *checker) formatName(x ir.Expr) ir.Expr {
	if x.Const() == nil {
		return x
	}
	format, err := option.ParseFormat(x.Const().Text)
	if err != nil {
		c.log.Warnf(x.Span(), "%v", err)
		return x
	}
	return ir.NewString(strings.ToLower(string(format)), x.Span())
}

// checkField reports a constant that is sure to be refused at run time.
func (c *checker) checkField(name string, value *ir.Literal, at source.Span) {
	switch name {
	case "format":
		if _, err := option.ParseFormat(value.Text); err != nil {
			c.log.Errorf(at, "%v", err)
		}
	case "depth":
		if value.Real != 8 && value.Real != 24 && value.Real != 32 {
			c.log.Errorf(at, "the depth must be 8, 24 or 32")
		}
	case "width", "height":
		if library.Rounded(value).Const().Int < 1 {
			c.log.Errorf(at, "the %s must be at least 1", name)
		}
	}
}
