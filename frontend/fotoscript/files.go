package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/syntax"
	"github.com/imagen2go/imagen2go/rt/option"
)

// The language's own commands, which open, make and save the batch's images.

// counted types a command's arguments, or returns nil if their number is wrong.
func (c *checker) counted(e *syntax.Command, usage string, least, most int) []ir.Expr {
	args := c.arguments(e.Args)
	if len(args) < least || len(args) > most {
		c.log.Errorf(e.Span, "%s", library.WrongCount(e.Name.Text, least, most, len(args))).Hintf("use it as %s", usage)
		return nil
	}
	return args
}

func (c *checker) open(e *syntax.Command) ir.Expr {
	args := c.counted(e, "open path", 1, 1)
	if args == nil {
		return ir.NewBad(e.Span)
	}
	return invoke(openPath, e.Span, c.batch(e.Name.Span), c.want(ir.String, args[0], "the path"))
}

func (c *checker) create(e *syntax.Command) ir.Expr {
	const usage = "new name [width height]"
	args, at := c.counted(e, usage, 1, 3), e.Span
	switch len(args) {
	case 0:
		return ir.NewBad(at)
	case 2:
		c.log.Errorf(at, `"new" needs a height after the width`).Hintf("use it as %s", usage)
		return ir.NewBad(at)
	}
	size := []ir.Expr{ir.NewInt(640, at), ir.NewInt(480, at)}
	for i, side := range args[1:] {
		word := []string{"width", "height"}[i]
		if size[i] = c.integer(side, "the "+word); size[i].Const() != nil {
			c.checkField(word, side.Const(), side.Span())
		}
	}
	return invoke(createPhoto, at, c.batch(e.Name.Span), c.want(ir.String, args[0], "the name"), size[0], size[1])
}

func (c *checker) save(e *syntax.Command) ir.Expr {
	args, at := c.counted(e, "save image [path] [quality] [options]", 1, 4), e.Span
	switch {
	case args == nil:
		return ir.NewBad(at)
	case args[0].Type() == ir.String:
		c.log.Errorf(args[0].Span(), `"save" needs an image before the path`).Hintf("for the current image, write save foto %.40s", args[0].Span().Text())
		return ir.NewBad(at)
	}
	photo, rest := c.want(photoType, args[0], "what is saved"), args[1:]
	var options ir.Expr
	// A lone string is the path.
	if last := len(rest) - 1; last == 2 || last == 1 && rest[last].Type() == ir.String {
		options, rest = c.saveOptions(rest[last]), rest[:last]
	}
	var target, quality ir.Expr = ir.NewString("", at), constant("AnyQuality", at)
	if len(rest) == 2 || len(rest) == 1 && rest[0].Type() != ir.Real {
		target, rest = c.want(ir.String, rest[0], "the path"), rest[1:]
	}
	if len(rest) == 1 {
		quality = c.integer(rest[0], "the quality")
		if known := quality.Const(); known != nil && (known.Int < 1 || known.Int > 100) {
			c.log.Errorf(quality.Span(), "the quality must be from 1 to 100")
		}
	}
	if options != nil {
		return invoke(saveWith, at, c.batch(e.Name.Span), photo, target, quality, options)
	}
	return invoke(savePhoto, at, c.batch(e.Name.Span), photo, target, quality)
}

func (c *checker) saveOptions(x ir.Expr) ir.Expr {
	if x = c.want(ir.String, x, "the options"); x.Const() != nil {
		if _, err := option.ParseSaving(x.Const().Text); err != nil {
			c.log.Errorf(x.Span(), "%v", err)
		}
	}
	return x
}

func (c *checker) integer(x ir.Expr, role string) ir.Expr {
	if x = c.want(ir.Real, x, role); x.Type() == ir.Invalid {
		return x
	}
	return library.Rounded(x)
}
