package golden

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// calledPackages are those that generated Go imports, under rt.
var calledPackages = []string{".", "ascii", "batch", "codec", "loops", "raster", "serve", "text", "vector"}

// runtimeAPI describes what those packages export, one declaration a line. It
// leaves out what a caller cannot depend on: the names of parameters and of
// unexported types, and the internal package that an alias leads to.
func runtimeAPI(t *testing.T) []string {
	var lines, aliases []string
	for _, pkg := range loadRuntime(t) {
		for _, name := range pkg.Scope().Names() {
			object := pkg.Scope().Lookup(name)
			if !object.Exported() {
				continue
			}
			lines = append(lines, describe(pkg.Name()+"."+name, object)...)
			if alias, ok := object.Type().(*types.Alias); ok && alias.Obj() == object {
				aliases = append(aliases, typeText(alias.Rhs()), typeText(alias))
			}
		}
	}
	for pair := range slices.Chunk(aliases, 2) {
		internal := regexp.MustCompile(`\b` + regexp.QuoteMeta(pair[0]) + `\b`)
		for i := range lines {
			lines[i] = internal.ReplaceAllLiteralString(lines[i], pair[1])
		}
	}
	slices.Sort(lines)
	return lines
}

func loadRuntime(t *testing.T) (loaded []*types.Package) {
	out, err := exec.Command("go", "list", "-trimpath", "-export", "-f", "{{.ImportPath}} {{.Export}}", ir.RT+"/...").Output()
	must(t, err)
	exports := map[string]string{}
	for line := range strings.Lines(string(out)) {
		pkg, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[pkg] = file
	}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(pkg string) (io.ReadCloser, error) { return os.Open(exports[pkg]) })
	for _, name := range calledPackages {
		pkg, err := imports.Import(path.Join(ir.RT, name))
		must(t, err)
		loaded = append(loaded, pkg)
	}
	return loaded
}

func describe(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Func:
		return []string{name + signatureText(object.Signature())}
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s", name, typeText(object.Type()))}
	case *types.TypeName:
		return describeType(name, object.Type())
	}
	return []string{fmt.Sprintf("%s var %s", name, typeText(object.Type()))}
}

func describeType(name string, typ types.Type) []string {
	var lines []string
	shape := typeText(typ.Underlying())
	if fields, ok := typ.Underlying().(*types.Struct); ok {
		shape = "struct"
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, describe(name+"."+field.Name(), field)...)
			}
		}
	}
	for method := range types.NewMethodSet(types.NewPointer(typ)).Methods() {
		if method := method.Obj(); method.Exported() {
			receiver := name
			if types.NewMethodSet(typ).Lookup(nil, method.Name()) == nil {
				receiver = "(*" + name + ")"
			}
			lines = append(lines, describe(receiver+"."+method.Name(), method)...)
		}
	}
	return append(lines, name+" type "+shape)
}

func signatureText(s *types.Signature) string {
	var generic []string
	for p := range s.TypeParams().TypeParams() {
		generic = append(generic, typeText(p)+" "+typeText(p.Constraint()))
	}
	text := "(" + tupleText(s.Params()) + ")"
	if last := strings.LastIndex(text, "[]"); s.Variadic() {
		text = text[:last] + "..." + text[last+len("[]"):]
	}
	if generic != nil {
		text = "[" + strings.Join(generic, ", ") + "]" + text
	}
	return strings.TrimSpace(text + " " + tupleText(s.Results()))
}

func tupleText(tuple *types.Tuple) string {
	var parts []string
	for v := range tuple.Variables() {
		parts = append(parts, typeText(v.Type()))
	}
	return strings.Join(parts, ", ")
}

var unexported = regexp.MustCompile(`\.[a-z]\w*`)

func typeText(typ types.Type) string {
	if s, ok := typ.(*types.Signature); ok {
		return "func" + signatureText(s)
	}
	return unexported.ReplaceAllString(types.TypeString(typ, (*types.Package).Name), "._")
}
