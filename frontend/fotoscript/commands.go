package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// command types a line. A param has no value, since it does nothing where it stands.
func (c *checker) command(e *syntax.Command, line syntax.Stmt) ir.Expr {
	s := findCommand(e.Name.Text)
	if s == nil {
		return c.unknown(e)
	}
	switch c.info.Uses[e.Name] = s; s.Name {
	case "set":
		return c.set(e, line)
	case "param":
		c.param(e, line)
		return nil
	case "open":
		return c.open(e)
	case "new":
		return c.create(e)
	case "save":
		return c.save(e)
	}
	return c.perform(s.Entry, e)
}

func (c *checker) unknown(e *syntax.Command) ir.Expr {
	unknownCommand(c.log, e.Name)
	c.excuse(e)
	c.skim(e.Args...)
	return ir.NewBad(e.Span)
}

// perform types a routine that stands as a line. An image that it returns replaces the one that it was given.
func (c *checker) perform(r *library.Entry, e *syntax.Command) ir.Expr {
	image, args := c.routineArguments(r, e)
	replaces := r.IsMethod() && r.Result == library.Image
	switch {
	case !replaces && r.Result != nil && !r.Effects.Has(ir.WritesPixels):
		c.log.Errorf(e.Name.Span, "the result of %s is not used", e.Name).Hintf("keep it with set, as in set x (%s)", Dialect.Usage(r))
		return ir.NewBad(e.Span)
	case !replaces:
		return c.apply(r, image, args, e.Span)
	}
	image = c.want(photoType, image, "what "+e.Name.String()+" changes")
	return invoke(replacePixels, e.Span, image, c.apply(r, image, args, e.Span))
}

// call types a routine that stands in parentheses, for its result.
func (c *checker) call(e *syntax.Command) ir.Expr {
	s := findCommand(e.Name.Text)
	if s == nil {
		return c.unknown(e)
	}
	if c.info.Uses[e.Name] = s; s.Type == "" {
		c.log.Errorf(e.Name.Span, "%s has no result", e.Name).Hintf("write it on a line of its own, without parentheses")
		c.skim(e.Args...)
		return ir.NewBad(e.Span)
	}
	image, args := c.routineArguments(s.Entry, e)
	if image != nil && len(args) == 0 && fields[s.Name].get != nil {
		return c.readField(image, e.Name)
	}
	result := c.apply(s.Entry, image, args, e.Span)
	if result.Type() == ir.Int {
		return ir.To(ir.Real, result)
	}
	return result
}

// routineArguments types the arguments, and sets apart the image that the
// routine works on, if it takes one. That is foto unless another comes first.
func (c *checker) routineArguments(r *library.Entry, e *syntax.Command) (image ir.Expr, args []ir.Expr) {
	args = c.arguments(e.Args)
	if !r.IsMethod() {
		return nil, args
	}
	others := 0
	if second, _ := r.ParamAt(1); second.Type == ir.Image {
		others = 1
	}
	if len(args) > others && isImage(args[0].Type()) && isImage(args[others].Type()) {
		return args[0], args[1:]
	}
	return c.foto(e.Name.Span), args
}

// apply calls a routine of the library.
func (c *checker) apply(r *library.Entry, image ir.Expr, args []ir.Expr, at source.Span) ir.Expr {
	if image == nil {
		return Dialect.Call(c.log, r, c.asArguments(r, args), at)
	}
	args = c.asArguments(r, append([]ir.Expr{image}, args...))
	return Dialect.CallMethod(c.log, r, args[0], args[1:], at)
}

// asArguments turns photos into their pixels, and printed numbers into text.
func (c *checker) asArguments(r *library.Entry, args []ir.Expr) []ir.Expr {
	for i, arg := range args {
		switch param, _ := r.ParamAt(i); {
		case param.Conversion == library.Formatted && !r.HasPattern():
			args[i] = text(pixels(arg))
		case param.Type == ir.Image && r.Effects.Writes(i) && (arg.Type() == photoType || r.Effects != ir.Unknown):
			args[i] = invoke(editPixels, arg.Span(), c.want(photoType, arg, "what is drawn on"))
		default:
			args[i] = pixels(arg)
		}
	}
	return args
}
