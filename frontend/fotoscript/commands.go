package fotoscript

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

var statementWords = []string{"break", "foreach", "if", "new", "open", "param", "set", "while"}

// Command = ( "open" | "new" | name ) Arguments .
func (p *parser) command() ir.Expr {
	name := p.Tok
	if name.Kind != scan.Name && !p.At("open", "new") {
		if isField(name) || name.Is("foto") {
			p.Fail(p.Log.Errorf(name.Span, "%s is not a command", name).Hintf("to change an image's field, use set, as in set width 800"))
		}
		p.expected("a command")
	}
	p.Next()
	switch name.Text {
	case "open":
		return p.open(name)
	case "new":
		return p.create(name)
	case "save":
		return p.save(name)
	}
	e := p.routine(name)
	image, args := p.routineArguments(e, name)
	at := p.Since(name.Span)
	replaces := e.IsMethod() && e.Result == library.Image
	switch {
	case !replaces && e.Result != nil && !e.Effects.Has(ir.WritesPixels):
		p.Log.Errorf(name.Span, "the result of %s is not used", name).Hintf("keep it with set, as in set x (%s)", dialect.Usage(e))
		return ir.NewBad(at)
	case !replaces:
		return p.apply(e, image, args, at)
	}
	image = p.want(photoType, image, "what "+name.String()+" changes")
	return invoke(replacePixels, at, image, p.apply(e, image, args, at))
}

// call reads a routine's arguments, and returns its result.
func (p *parser) call(name scan.Token) ir.Expr {
	e := p.routine(name)
	if e.Result == nil {
		p.Fail(p.Log.Errorf(name.Span, "%s has no result", name).Hintf("write it on a line of its own, without parentheses"))
	}
	image, args := p.routineArguments(e, name)
	if image != nil && len(args) == 0 && isField(name) {
		return p.readField(image, name)
	}
	result := p.apply(e, image, args, p.Since(name.Span))
	if result.Type() == ir.Int {
		return ir.To(ir.Real, result)
	}
	return result
}

func (p *parser) routine(name scan.Token) *library.Entry {
	e := dialect.Find(name.Text)
	if e == nil {
		d := p.Log.Errorf(name.Span, "unknown command %s", name)
		suggest(d, name, slices.Concat(dialect.Names(), statementWords))
		p.Fail(d)
	}
	return e
}

// routineArguments reads the arguments, and sets apart the image that the
// routine works on, if it takes one. That is foto unless another comes first.
func (p *parser) routineArguments(e *library.Entry, name scan.Token) (image ir.Expr, args []ir.Expr) {
	args = p.arguments()
	if !e.IsMethod() {
		return nil, args
	}
	others := 0
	if second, _ := e.ParamAt(1); second.Type == ir.Image {
		others = 1
	}
	if len(args) > others && isImage(args[0].Type()) && isImage(args[others].Type()) {
		return args[0], args[1:]
	}
	return p.foto(name.Span), args
}

// apply calls a routine of the library.
func (p *parser) apply(e *library.Entry, image ir.Expr, args []ir.Expr, at source.Span) ir.Expr {
	if image == nil {
		return dialect.Call(p.Log, e, p.asArguments(e, args), at)
	}
	args = p.asArguments(e, append([]ir.Expr{image}, args...))
	return dialect.CallMethod(p.Log, e, args[0], args[1:], at)
}

// asArguments turns photos into their pixels, and printed numbers into text.
func (p *parser) asArguments(e *library.Entry, args []ir.Expr) []ir.Expr {
	for i, arg := range args {
		switch param, _ := e.ParamAt(i); {
		case param.Conversion == library.Formatted:
			args[i] = text(pixels(arg))
		case param.Type == ir.Image && e.Effects.Writes(i) && (arg.Type() == photoType || e.Effects != ir.Unknown):
			args[i] = invoke(editPixels, arg.Span(), p.want(photoType, arg, "what is drawn on"))
		default:
			args[i] = pixels(arg)
		}
	}
	return args
}

// counted reads the arguments of one of the language's own commands.
func (p *parser) counted(name scan.Token, usage string, least, most int) []ir.Expr {
	args := p.arguments()
	if len(args) < least || len(args) > most {
		p.Fail(p.Log.Errorf(p.Since(name.Span), "%s", library.WrongCount(name.Text, least, most, len(args))).Hintf("use it as %s", usage))
	}
	return args
}

func (p *parser) open(name scan.Token) ir.Expr {
	path := p.want(ir.String, p.counted(name, "open path", 1, 1)[0], "the path")
	return invoke(openPath, p.Since(name.Span), p.batch(name.Span), path)
}

func (p *parser) create(name scan.Token) ir.Expr {
	const usage = "new name [width height]"
	args := p.counted(name, usage, 1, 3)
	at := p.Since(name.Span)
	size := []ir.Expr{ir.NewInt(640, at), ir.NewInt(480, at)}
	if len(args) == 2 {
		p.Fail(p.Log.Errorf(at, `"new" needs a height after the width`).Hintf("use it as %s", usage))
	}
	for i, side := range args[1:] {
		word := []string{"width", "height"}[i]
		if size[i] = p.integer(side, "the "+word); size[i].Const() != nil {
			p.checkField(word, side.Const(), side.Span())
		}
	}
	return invoke(createPhoto, at, p.batch(name.Span), p.want(ir.String, args[0], "the name"), size[0], size[1])
}

func (p *parser) save(name scan.Token) ir.Expr {
	args := p.counted(name, "save image [path] [quality]", 1, 3)
	at := p.Since(name.Span)
	if args[0].Type() == ir.String {
		p.Fail(p.Log.Errorf(args[0].Span(), `"save" needs an image before the path`).Hintf("for the current image, write save foto %.40s", args[0].Span().Text()))
	}
	photo, rest := p.want(photoType, args[0], "what is saved"), args[1:]
	var target, quality ir.Expr = ir.NewString("", at), constant("AnyQuality", at)
	if len(rest) == 2 || len(rest) == 1 && rest[0].Type() != ir.Real {
		target, rest = p.want(ir.String, rest[0], "the path"), rest[1:]
	}
	if len(rest) == 1 {
		quality = p.integer(rest[0], "the quality")
		if c := quality.Const(); c != nil && (c.Int < 1 || c.Int > 100) {
			p.Log.Errorf(quality.Span(), "the quality must be from 1 to 100")
		}
	}
	return invoke(savePhoto, at, p.batch(name.Span), photo, target, quality)
}

func (p *parser) integer(x ir.Expr, role string) ir.Expr {
	if x = p.want(ir.Real, x, role); x.Type() == ir.Invalid {
		return x
	}
	return library.Rounded(x)
}
