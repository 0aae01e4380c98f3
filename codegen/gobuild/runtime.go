package gobuild

import (
	_ "embed"
	"io/fs"
	"path"
	"strings"
	"sync"

	"github.com/imagen2go/imagen2go/rt"
)

const (
	runtimeModule = "github.com/imagen2go/imagen2go"
	runtimeFolder = "third_party/imagen2go" // where a written module keeps its copy
)

// The root module's requirements, cut down to what the runtime imports.
// To bring them up to date: go test ./codegen/gobuild -update
var (
	//go:embed runtime.mod
	runtimeMod []byte
	//go:embed runtime.sum
	runtimeSum []byte
)

// A file is part of a module. Its name is relative and uses slashes.
type file struct {
	name string
	data []byte
}

// runtimeFiles returns the runtime as a module of its own, in a fixed order.
var runtimeFiles = sync.OnceValue(func() []file {
	files := []file{{"go.mod", runtimeMod}, {"go.sum", runtimeSum}}
	err := fs.WalkDir(rt.Source, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !isShipped(name) {
			return err
		}
		data, err := rt.Source.ReadFile(name)
		files = append(files, file{path.Join("rt", name), data})
		return err
	})
	if err != nil {
		panic(err) // embedded files are always readable
	}
	return files
})

// isShipped reports whether programs need the file of that name under rt.
func isShipped(name string) bool {
	return name != "source.go" &&
		!strings.HasPrefix(name, ".") &&
		!strings.HasSuffix(name, "_test.go") &&
		!strings.Contains("/"+name, "/testdata/")
}
