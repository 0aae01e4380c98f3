package fotoscript

import (
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt/option"
)

func (p *parser) variable(name scan.Token) ir.Expr {
	if v := p.variables[name.Text]; v != nil {
		if v.Type == photoType {
			p.lastUse = name.Span.Start
		}
		return ir.NewRead(v, name.Span)
	}
	if p.Skipped[name.Text] {
		return ir.NewBad(name.Span)
	}
	d := p.Log.Errorf(name.Span, "variable %s has not been set", name)
	if _, err := option.ParseColor(name.Text); err == nil && dialect.Find(name.Text) != nil {
		d.Hintf("a colour's name needs quotes: write %q", name.Text)
	} else if e := dialect.Find(name.Text); e != nil && e.Result != nil {
		d.Hintf("to use the routine's result, put the call in parentheses: (%s)", dialect.Usage(e))
	} else {
		if before := p.Peek(-2); before.Is("open") || before.Is("new") || before.Is("foto") && p.Peek(-3).Text == "save" {
			d.Hintf("a path needs quotes: write %q", name.Span.Text())
		}
		suggest(d, name, slices.Concat(slices.Collect(maps.Keys(p.variables)), fieldNames, []string{"foto"}))
	}
	return ir.NewBad(name.Span)
}

// suggest offers the name that was probably meant. Most often, a capital was.
func suggest(d *source.Diagnostic, name scan.Token, candidates []string) {
	if written := name.Span.Text(); written != name.Text {
		d.Hintf("capitals are comments, so %.40q reads as %s", written, name)
	} else {
		d.Suggest(name.Text, candidates)
	}
	habit.FotoScript.Explain(d, name.Span.Text())
}

// Set = "set" ( name | "foto" | [ ( name | "foto" ) "." ] field ) Expr .
func (p *parser) set() ir.Stmt {
	keyword := p.Next()
	switch target := p.Tok; {
	case p.atLineEnd():
		p.expected("a variable's name")
	case isField(target):
		return p.setField(p.foto(target.Span), p.Next())
	case (target.Is("foto") || target.Kind == scan.Name) && p.Peek(1).Is(".") && !apart(target, p.Peek(1)):
		photo := p.want(photoType, p.primary(), "the owner of a field")
		p.Next()
		return p.setField(photo, p.fieldName())
	case p.Accept("foto"):
		photo := p.want(photoType, p.value(target), `the value of "foto"`)
		return &ir.Eval{X: invoke(setCurrent, p.Since(keyword.Span), p.batch(target.Span), photo)}
	}
	name := p.Name("a variable's name")
	return p.assign(name, p.value(name))
}

// value reads the one expression that ends a set or a param.
func (p *parser) value(target scan.Token) ir.Expr {
	if p.atLineEnd() {
		p.expected("a value for " + target.String())
	}
	args := p.arguments()
	if len(args) == 1 || args[0].Type() == ir.Invalid {
		return args[0]
	}
	p.Log.Errorf(args[1].Span(), "%s takes one value, and this starts a second", target).
		Hintf("an operator needs a space on both sides or on neither, and digits in a comment still count")
	return ir.NewBad(args[0].Span())
}

func (p *parser) assign(name scan.Token, value ir.Expr) ir.Stmt {
	if calls(value, readPixels) {
		value = invoke(copyPixels, value.Span(), value) // the photo may be drawn on later
	}
	v := p.variables[name.Text]
	switch {
	case v == nil:
		v = &ir.Var{Name: name.Text, Type: value.Type(), Span: name.Span}
		p.variables[name.Text] = v
	case v.Type != value.Type() && v.Type != ir.Invalid && value.Type() != ir.Invalid:
		d := p.Log.Errorf(value.Span(), "variable %s holds %s, so it cannot be set to %s", name, describe(v.Type), describe(value.Type())).
			Note(v.Span, "it took its type from its first value, here")
		habit.FotoScript.SuggestColour(d, value)
	}
	return &ir.Assign{Var: v, Value: value}
}

// A parameter is a statement only until its comments have been read.
type parameter struct {
	ir.Origin
	*ir.Param // nil if it is wrong
}

// Param = "param" name Expr .
func (p *parser) param() ir.Stmt {
	keyword := p.Next()
	if p.atLineEnd() {
		p.expected("a parameter's name")
	}
	if isField(p.Tok) || p.At("foto") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "%s belongs to the current image, so it cannot be a parameter's name", p.Tok))
	}
	name := p.Name("a parameter's name")
	fallback := p.value(name)
	earlier := p.variables[name.Text]
	p.variables[name.Text] = &ir.Var{Name: name.Text, Type: ir.Invalid, Span: name.Span}
	switch {
	case p.blocks > 0:
		p.Log.Errorf(keyword.Span, "a parameter cannot be declared inside a block")
	case earlier != nil:
		p.Log.Errorf(name.Span, "%s is already a variable", name).Note(earlier.Span, "it got its first value here")
	case name.Text == "shard":
		p.Log.Errorf(name.Span, "a parameter cannot be named %s, since every program has --shard", name)
	case isImage(fallback.Type()):
		p.Log.Errorf(fallback.Span(), "a parameter cannot be an image").Hintf("make it a string that holds a path")
	case fallback.Type() != ir.Invalid:
		if read, ok := library.DeclareParam(p.Log, p.program, name.Text, fallback, "", name.Span).(*ir.Read); ok {
			p.variables[name.Text] = read.Var
			return &parameter{Param: p.program.Params[len(p.program.Params)-1]}
		}
	}
	return new(parameter)
}

// document gives a parameter's comments to --help and to its global.
func (p *parser) document(param *parameter) {
	if param.Param != nil {
		param.Doc = param.Comments.Doc()
		p.program.Globals[len(p.program.Globals)-1].Comments = param.Comments
	}
}
