package fotoscript

import (
	"maps"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt/option"
)

var fieldNames = slices.Sorted(maps.Keys(fields))

func isField(t scan.Token) bool { return t.Kind != scan.String && fields[t.Text].get != nil }

// batch returns fotos, for a use at the given place.
func (p *parser) batch(at source.Span) ir.Expr {
	p.lastUse = max(p.lastUse, at.Start)
	return ir.NewRead(p.fotos, at)
}

// foto returns the current image.
func (p *parser) foto(at source.Span) ir.Expr { return ir.NewInvoke(current, at, p.batch(at)) }

// pixels turns a photo into its data. Other values pass through.
func pixels(x ir.Expr) ir.Expr {
	if x.Type() != photoType {
		return x
	}
	return ir.NewInvoke(readPixels, x.Span(), x)
}

func (p *parser) fieldName() scan.Token {
	switch {
	case p.Tok.NewLine || p.Tok.Kind != scan.Name && !isField(p.Tok):
		p.expected("a field's name")
	case !isField(p.Tok):
		d := p.Log.Errorf(p.Tok.Span, "an image has no field %s", p.Tok).Hintf("the fields are %s", strings.Join(fieldNames, ", "))
		suggest(d, p.Tok, fieldNames)
		p.Fail(d)
	}
	return p.Next()
}

func (p *parser) readField(image ir.Expr, name scan.Token) ir.Expr {
	at := image.Span().To(name.Span)
	switch {
	case image.Type() != ir.Image:
		return invoke(fields[name.Text].get, at, image)
	case name.Text == "data":
		return image
	case name.Text == "width" || name.Text == "height":
		return ir.To(ir.Real, dialect.Call(p.Log, dialect.Find(name.Text), []ir.Expr{image}, at))
	}
	p.Log.Errorf(name.Span, "image data has a width and a height, but no %s", name.Text).Hintf("only open and new make images with all the fields")
	return ir.NewBad(at)
}

func (p *parser) setField(photo ir.Expr, name scan.Token) ir.Stmt {
	value, f := p.value(name), fields[name.Text]
	at := p.Since(photo.Span())
	switch {
	case name.Text == "modified":
		p.Log.Errorf(name.Span, `"modified" cannot be set`).Hintf("it becomes 1 when the image is edited")
		return &ir.Eval{X: ir.NewBad(at)}
	case name.Text == "data" && value.Type() == ir.Image:
		return &ir.Eval{X: setData(photo, value, at)}
	case name.Text == "data":
		return &ir.Eval{X: invoke(f.set, at, photo, p.want(photoType, value, `the source of "data"`))}
	}
	value = p.want(f.get.Result, value, name.String())
	if c := value.Const(); c != nil {
		p.checkField(name.Text, c, value.Span())
	}
	if name.Text == "stem" {
		f = fields["name"]
		value = arithmetic(value, ir.Add, invoke(extension, at, invoke(f.get, at, photo)), at)
	}
	return &ir.Eval{X: invoke(f.set, at, photo, value)}
}

func setData(photo, data ir.Expr, at source.Span) ir.Expr {
	if calls(data, readPixels) {
		return invoke(fields["data"].set, at, photo, ir.Operands(data)[0])
	}
	return invoke(setPixels, at, photo, data)
}

// formatName respells a constant that is compared with the field format, which
// reads "jpeg" even after it is set to "JPG".
func (p *parser) formatName(x ir.Expr) ir.Expr {
	c := x.Const()
	if c == nil {
		return x
	}
	format, err := option.ParseFormat(c.Text)
	if err != nil {
		p.Log.Warnf(x.Span(), "%v", err)
		return x
	}
	return ir.NewString(strings.ToLower(string(format)), x.Span())
}

// checkField reports a constant that is sure to be refused at run time.
func (p *parser) checkField(name string, value *ir.Literal, at source.Span) {
	switch name {
	case "format":
		if _, err := option.ParseFormat(value.Text); err != nil {
			p.Log.Errorf(at, "%v", err)
		}
	case "depth":
		if value.Real != 8 && value.Real != 24 && value.Real != 32 {
			p.Log.Errorf(at, "the depth must be 8, 24 or 32")
		}
	case "width", "height":
		if library.Rounded(value).Const().Int < 1 {
			p.Log.Errorf(at, "the %s must be at least 1", name)
		}
	}
}
