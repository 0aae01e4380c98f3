package gobuild

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/codegen"
)

// An Embedding is the content of a program's assets. The zero value embeds nothing.
type Embedding struct {
	assets  []file // named as the script names them
	options codegen.Options
}

// Read loads the assets, for a program that was generated with these options.
func (a Assets) Read(options codegen.Options) (Embedding, error) {
	e := Embedding{options: options}
	for _, name := range a.Files {
		data, err := readRegular(name)
		if err != nil {
			return Embedding{}, cannotEmbed(name, err)
		}
		e.assets = append(e.assets, file{filepath.ToSlash(name), data})
	}
	return e, nil
}

// Digest differs between embeddings whose files differ.
func (e Embedding) Digest() string { return digest(e.assets) }

// embeddingPaths returns where the assets go, given the path of a program's
// main file: the Go that embeds them, and the folder of their copies.
func embeddingPaths(main string) (code, folder string) {
	folder = strings.TrimSuffix(main, ".go") + "_embed"
	return folder + ".go", folder
}

var unportable = regexp.MustCompile(`[^\w.-]+`)

// generate returns the Go that embeds the assets from folder, and the copies
// to put there. go:embed refuses "..", links and many characters, and Go would
// compile an asset called x.go, so each copy has a name of our making.
func (e Embedding) generate(folder string) (code []byte, copies []file) {
	runtime := cmp.Or(e.options.RTImport, runtimePackage)
	f := jen.NewFile(cmp.Or(e.options.Package, "main"))
	f.HeaderComment(moduleMark)
	f.Anon("embed")
	f.ImportAlias(runtime, "rt")
	var calls []jen.Code
	for _, asset := range e.assets {
		id := fmt.Sprintf("%.6x", sha256.Sum256([]byte(asset.name)))
		name := fmt.Sprintf("%s-%.60s.data", id, unportable.ReplaceAllString(path.Base(asset.name), "_"))
		copies = append(copies, file{name, asset.data})
		f.Comment(fmt.Sprintf("//go:embed %q", path.Join(folder, name)))
		f.Var().Id("embedded" + id).String().Line()
		calls = append(calls, jen.Qual(runtime, "Embed").Call(jen.Lit(asset.name), jen.Id("embedded"+id)))
	}
	f.Func().Id("init").Params().Block(calls...)
	var out bytes.Buffer
	if err := f.Render(&out); err != nil {
		panic(err) // the names are ours, and the strings are quoted
	}
	return out.Bytes(), copies
}

// files returns what goes beside main.go in a module of our own.
func (e Embedding) files() []file {
	if e.assets == nil {
		return nil
	}
	codePath, folder := embeddingPaths("main.go")
	code, copies := e.generate(folder)
	files := []file{{codePath, code}}
	for _, f := range copies {
		files = append(files, file{path.Join(folder, f.name), f.data})
	}
	return files
}

// plan puts the assets beside a main file, and removes those of an earlier plan.
func (e Embedding) plan(main string) (Plan, error) {
	codePath, folder := embeddingPaths(main)
	if e.assets == nil {
		if _, err := os.Stat(filepath.Join(folder, manifestName)); err != nil {
			return companion(codePath, nil)
		}
	}
	var code []byte
	var copies []file
	if e.assets != nil {
		code, copies = e.generate(filepath.Base(folder))
	}
	data, err := folderPlan(folder, copies, exactBytes)
	if err != nil {
		return nil, fmt.Errorf("cannot put the embedded files in %q: %w", folder, err)
	}
	plan, err := companion(codePath, code)
	return append(plan, data...), err
}
