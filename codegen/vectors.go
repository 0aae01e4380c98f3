package codegen

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/codegen/loops"
	"github.com/imagen2go/imagen2go/codegen/vector"
)

const vectorConstraint = "//go:build amd64 && !purego"

// kernelVariable declares the variable by which a loop calls its kernel. The
// main file thus builds alone, and runs on any processor.
func (g *generator) kernelVariable(k loops.Kernel) {
	e := g.newEmitter()
	var params []jen.Code
	for _, v := range k.Setup.Params {
		params = append(params, e.typ(v.Type))
	}
	result := e.typ(vector.SpanType)
	body := jen.Return(e.typ(vector.SpanType).Values())
	g.file.Line()
	g.file.Comment("Where the processor has AVX2, the vector file replaces this.")
	g.file.Var().Id(k.Variable).Op("=").Func().Params(params...).Add(result).Block(body)
}

// vectorFiles returns the Go and the assembly of the program's kernels.
func (g *generator) vectorFiles() (code, assembly []byte, err error) {
	second := *g
	// A kernel neither faults nor runs for long, so it needs no lines and no checks.
	second.file, second.Options = jen.NewFile(g.packageName()), Options{RTImport: g.RTImport}
	second.file.HeaderComment(g.banner() + "\n\n" + vectorConstraint)

	var replacements []jen.Code
	var text strings.Builder
	fmt.Fprintf(&text, "%s\n\n%s\n\n#include \"textflag.h\"\n", g.banner(), vectorConstraint)
	for _, k := range g.loops.Kernels {
		replacements = append(replacements, jen.Id(k.Variable).Op("=").Id(k.Setup.Name))
		text.WriteString("\n" + k.Assembly)
	}
	second.file.Func().Id("init").Params().Block(jen.If(second.qualified(vector.Package, "HasVectors").Call()).Block(replacements...))
	for _, k := range g.loops.Kernels {
		second.kernel(k)
	}
	code, err = render(second.file)
	return code, []byte(text.String()), err
}

func (g *generator) kernel(k loops.Kernel) {
	e := g.newEmitter()
	e.findReads(k.Setup.Body)
	e.locals.Push()
	params := e.params(k.Setup.Params)
	body := e.stmts(k.Setup.Body)
	result := e.typ(vector.SpanType)
	e.locals.bind()
	g.file.Line()
	g.file.Func().Id(k.Setup.Name).Params(params...).Add(result).Block(body...)
	g.file.Line()
	g.file.Comment("//go:noescape")
	g.file.Func().Id(k.Symbol).Params(
		jen.Id("rows").Op("**").Int32(), jen.Id("values").Op("*").Uint64(), jen.List(jen.Id("first"), jen.Id("count")).Int(), jen.Id("stream").Bool(),
	)
}
