package gobuild

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/codegen"
)

const (
	generatedMark = "// Code generated "
	partialPrefix = ".imagen2go-" // names an executable that is still being written
)

// GoPlan puts a program's main file at path, and its side files and assets
// beside it. It replaces nothing but Go, since a mistyped path may name a script
// or a picture.
func GoPlan(path string, source codegen.Source, embedded Embedding) (Plan, error) {
	return goPlan(path, source, embedded)
}

// goPlan is GoPlan with further rules for .gitattributes.
func goPlan(path string, source codegen.Source, embedded Embedding, rules ...string) (Plan, error) {
	files := source.Files(path)
	plan := Plan{{path: path, data: source.Go}}
	if filepath.Ext(path) != ".go" { // such as /dev/stdout
		if !isReplaceable(path, generatedMark) {
			return nil, fmt.Errorf("will not overwrite %q: it is not a Go file", path)
		}
		if embedded.assets != nil {
			return nil, fmt.Errorf("cannot embed files beside %q: its name must end in .go", path)
		}
		return plan, nil
	}
	for _, f := range files[1:] {
		if f.Path == codegen.LineMapPath(path) && IsOtherCode(f.Path) {
			continue
		}
		step, err := companion(f.Path, f.Data)
		if err != nil {
			return nil, err
		}
		plan = append(plan, step...)
	}
	assets, err := embedded.plan(path)
	plan = append(plan, assets...)
	rules = append(rules, programAttributes(path, plan[1:])...)
	return append(plan, attributesPlan(filepath.Dir(path), rules...)...), err
}

// GoPaths lists the files and folders that a GoPlan for path may write.
func GoPaths(path string) []string {
	code, folder := embeddingPaths(path)
	paths := []string{code, folder}
	for _, f := range (codegen.Source{}).Files(path) {
		paths = append(paths, f.Path)
	}
	return paths
}

// IsOtherCode reports whether path holds Go that is no side file: a person's,
// another generator's, or the main file of another script.
func IsOtherCode(path string) bool {
	code, err := readRegular(path)
	if err != nil {
		return false
	}
	if hasPrefix(path, generatedMark+"by imagen2go") {
		return bytes.Contains(code, []byte("\ntype script struct"))
	}
	_, err = parser.ParseFile(token.NewFileSet(), path, code, parser.PackageClauseOnly)
	return err == nil
}

// companion plans a file that goes beside the main one. Without data it removes
// the file, if that is ours, since it would do an earlier script's work.
func companion(path string, data []byte) (Plan, error) {
	switch {
	case data != nil && !isReplaceable(path, generatedMark):
		return nil, fmt.Errorf("will not overwrite %q: it was not generated", path)
	case data == nil && !hasPrefix(path, generatedMark+"by imagen2go"):
		return nil, nil
	}
	return Plan{{path: path, data: data}}, nil
}

// install stores an executable at path. It renames a whole new file into
// place, so the old one may be running and the new one may be started at once.
func install(path string, program []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if old, err := os.Stat(path); err == nil {
		if !old.Mode().IsRegular() {
			return os.WriteFile(path, program, 0o777) // such as /dev/null
		}
		// Make must still see that the file is newer than its script.
		if old.Mode()&0o100 != 0 && holds(path, program) && touch(path) == nil {
			return nil
		}
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	partial := filepath.Join(filepath.Dir(path), partialPrefix+rand.Text())
	defer os.Remove(partial)
	if err := os.WriteFile(partial, program, 0o777); err != nil {
		return err
	}
	return os.Rename(partial, path)
}

func touch(path string) error {
	now := time.Now()
	return os.Chtimes(path, now, now)
}

// holds reports whether path is a regular file with exactly that content.
func holds(path string, data []byte) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(data)) {
		return false
	}
	old, err := os.ReadFile(path)
	return err == nil && bytes.Equal(old, data)
}

var errNotRegular = errors.New("it is not an ordinary file")

// readRegular refuses a pipe or a terminal, which could keep it waiting for ever.
func readRegular(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errNotRegular
	}
	return os.ReadFile(path)
}

func isText(data []byte) bool { return utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 }

// isReplaceable reports whether path has no content to lose, or content that
// opens with one of the marks.
func isReplaceable(path string, marks ...string) bool {
	info, err := os.Stat(path)
	return err != nil || !info.Mode().IsRegular() || info.Size() == 0 || hasPrefix(path, marks...)
}

// hasPrefix reports whether the file at path opens with one of the marks.
func hasPrefix(path string, marks ...string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	head := make([]byte, 64)
	n, _ := io.ReadFull(f, head)
	return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(head[:n], []byte(mark)) })
}

// cause unwraps an error of package os, whose path may be a temporary one.
func cause(err error) error {
	switch err.(type) {
	case *fs.PathError, *os.LinkError:
		return errors.Unwrap(err)
	}
	return err
}
