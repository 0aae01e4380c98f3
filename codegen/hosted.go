package codegen

import (
	"fmt"
	"go/token"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A script is hosted when it shares its process: in a server, or as a package.

func (o Options) hosted() bool { return o.Serve || o.Package != "" }

// check lets a hosted script be stopped. Other builds do not pay for it.
func (e *emitter) check() *jen.Statement {
	if !e.hosted() {
		return jen.Null()
	}
	return e.env().Dot("Check").Call()
}

// counted reports a value that may be large to a served script's memory budget.
func (e *emitter) counted(x ir.Expr, v value) value {
	call, isCall := x.(*ir.Invoke)
	_, isJoin := x.(*ir.Binary)
	if !e.Serve || e.setup || x.Const() != nil || !isCall && !isJoin {
		return v
	}
	named, _ := x.Type().(ir.Named)
	_, isArray := x.Type().(ir.Array)
	switch intrinsic := ir.IntrinsicOf(x); {
	case intrinsic == ir.GetElement || intrinsic == ir.SetElement || intrinsic == ir.MakeList || intrinsic == ir.Box || intrinsic == ir.Counts || intrinsic == ir.Sort:
		// It has been counted.
	case ir.IsList(x.Type()):
		return primary(e.runtime("HoldList").Add(e.mark(x.Span())).Call(e.env(), v.code))
	case x.Type() == ir.String && (isJoin || call.Routine.Effects.Has(ir.Allocates)):
		return primary(e.env().Dot("HoldString").Add(e.mark(x.Span())).Call(v.code))
	case x.Type() == ir.Image || isArray || named.Pointer:
		return primary(e.runtime("Hold").Add(e.mark(x.Span())).Call(e.env(), v.code))
	}
	return v
}

// packageAPI declares Params, DefaultParams and Run in place of main.
func (g *generator) packageAPI() {
	e := g.newEmitter()
	e.setup = true
	var fields, defaults, settings []jen.Code
	taken := nameSet{}
	for _, p := range g.program.Params {
		name, variable := taken.prefer(exported(p.Name)), jen.Id("s").Dot(g.members.vars[p.Var])
		field, doc := jen.Id(name), p.Doc
		if p.Default == nil {
			field.Op("*")
			doc = strings.TrimSpace(doc + " The script computes it if it is nil.")
			settings = append(settings, e.runtime("Provide").Call(jen.Id("env"), jen.Op("&").Add(variable), jen.Lit(p.Name), jen.Id("params").Dot(name)))
		} else {
			defaults = append(defaults, jen.Line().Id(name).Op(":").Add(e.expr(p.Default).code))
			settings = append(settings, variable.Op("=").Id("params").Dot(name))
		}
		if field.Add(e.typ(p.Var.Type)); doc != "" {
			field.Comment(commentText(doc))
		}
		fields = append(fields, field)
	}
	if len(defaults) > 0 {
		defaults = append(defaults, jen.Line())
	}

	g.file.Line()
	g.file.Comment("Params are the script's parameters. Start from DefaultParams.")
	g.file.Type().Id("Params").Struct(fields...)
	g.file.Comment("DefaultParams returns the defaults that the script declares.")
	g.file.Func().Id("DefaultParams").Params().Id("Params").Block(jen.Return(jen.Id("Params").Values(defaults...)))
	g.file.Comment("Run runs the script, and returns its fault, if any. What it prints or outputs")
	g.file.Comment("goes to stdout, which may be nil. Run is safe to call concurrently.")
	g.file.Func().Id("Run").Params(
		jen.Id("ctx").Add(g.qualified("context", "Context")), jen.Id("params").Id("Params"),
		jen.Id("stdout").Add(g.qualified("io", "Writer")), jen.Id("options").Op("...").Add(e.runtime("Option")),
	).Error().Block(
		jen.Return(e.runtime("Run").Call(jen.Id("ctx"), jen.Lit(g.program.Name), jen.Id("stdout"), e.setupFunc(settings), jen.Id("options").Op("..."))),
	)
}

// exported turns max_width into MaxWidth.
func exported(name string) string {
	var out strings.Builder
	for word := range strings.FieldsFuncSeq(name, func(c rune) bool { return c == '_' }) {
		out.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	if !token.IsExported(out.String()) {
		return fmt.Sprint("P", &out)
	}
	return out.String()
}
