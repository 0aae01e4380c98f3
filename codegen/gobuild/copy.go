package gobuild

import (
	"bytes"
	"fmt"
	"go/format"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/imagen2go/imagen2go/codegen"
)

const runtimePackage = runtimeModule + "/rt"

// RuntimePlan makes dir a copy of the runtime that is imported as importPath.
func RuntimePlan(dir, importPath string) (Plan, error) {
	var files []file
	for _, f := range runtimeFiles() {
		name, ok := strings.CutPrefix(f.name, "rt/")
		if !ok {
			continue
		}
		data := f.data
		if path.Ext(name) == ".go" {
			var err error
			if data, err = relocate(data, importPath); err != nil {
				return nil, fmt.Errorf("cannot copy %s: %w", f.name, err)
			}
		}
		files = append(files, file{codegen.PlaceInCopy(name), data})
	}
	plan, err := folderPlan(dir, files, sourceText)
	if err == nil {
		err = checkNeighbours(dir)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot put the runtime in %q: %w", dir, err)
	}
	return append(plan, attributesPlan(dir, "*"+folded)...), nil
}

// The generators stay behind, so `go generate` must not look for them.
var generateLine = regexp.MustCompile(`(?m)^//go:generate .*\n`)

// relocate rewrites a file of the runtime for its new import path.
func relocate(code []byte, importPath string) ([]byte, error) {
	positions := token.NewFileSet()
	tree, err := parser.ParseFile(positions, "", generateLine.ReplaceAll(code, nil), parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	for _, spec := range tree.Imports {
		old, _ := strconv.Unquote(spec.Path.Value)
		if old == runtimePackage || strings.HasPrefix(old, runtimePackage+"/") {
			astutil.RewriteImport(positions, tree, old, importPath+old[len(runtimePackage):])
		}
	}
	var out bytes.Buffer
	if !bytes.HasPrefix(code, []byte(generatedMark)) {
		out.WriteString(moduleMark + "\n\n")
	}
	err = format.Node(&out, positions, tree)
	return out.Bytes(), err
}

// checkNeighbours refuses a folder that holds another package, which the runtime would break.
func checkNeighbours(dir string) error {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if name := entry.Name(); filepath.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go") {
			tree, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.PackageClauseOnly)
			if err == nil && tree.Name.Name != "rt" {
				return fmt.Errorf("it already holds package %s; choose a new folder", tree.Name.Name)
			}
		}
	}
	return nil
}

// manifestName lists the files of a folder that the compiler wrote. Assets
// cannot carry a mark of their own.
const manifestName = "imagen2go.manifest"

// folderPlan puts files in dir, and removes those that an earlier plan put
// there and this one does not. It touches no others.
func folderPlan(dir string, files []file, kind kind) (Plan, error) {
	ours, err := readManifest(dir)
	if err != nil {
		return nil, err
	}
	var writes Plan
	manifest := []byte(moduleMark + "\n")
	for _, f := range files {
		write := step{filepath.Join(dir, f.name), append([]byte{}, f.data...), kind}
		if _, err := os.Lstat(write.path); err == nil && !slices.Contains(ours, f.name) && !write.isCurrent() {
			return nil, fmt.Errorf("its %s was not written by imagen2go", f.name)
		}
		writes = append(writes, write)
		manifest = fmt.Appendln(manifest, f.name)
	}
	var removals Plan
	for _, name := range ours {
		if filepath.IsLocal(name) && !slices.ContainsFunc(files, func(f file) bool { return f.name == name }) {
			removals = append(removals, step{path: filepath.Join(dir, name)})
		}
	}
	if files == nil {
		manifest = nil
	}
	// In this order, a plan that is cut short leaves no file unlisted.
	return slices.Concat(removals, Plan{{path: filepath.Join(dir, manifestName), data: manifest}}, writes), nil
}

func readManifest(dir string) ([]string, error) {
	text, err := os.ReadFile(filepath.Join(dir, manifestName))
	if os.IsNotExist(err) {
		return nil, nil
	} else if err != nil {
		return nil, cause(err)
	}
	lines := strings.FieldsFunc(string(text), func(c rune) bool { return c == '\n' || c == '\r' })
	if len(lines) == 0 || lines[0] != moduleMark {
		return nil, fmt.Errorf("its %s was not written by imagen2go", manifestName)
	}
	return lines[1:], nil
}
