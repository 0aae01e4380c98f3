package random

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/codegen/gobuild"
)

// Go spends far more on a package than on a small program in it, so a batch of
// programs becomes one package. Each keeps a file, and its own names.

type buildOptions struct {
	optimise bool
	forget   bool // take the result out of Go's cache, since it will not be wanted again
}

// build vets and links the programs. It reports and leaves out those that Go refuses.
func build(t *testing.T, batch []*program, options buildOptions, report func(*program, error)) (executable string, built []*program) {
	for len(batch) > 0 {
		module := filepath.Join(t.TempDir(), "batch")
		if err := writeModule(module, batch); err != nil {
			t.Fatal(err)
		}
		executable = filepath.Join(module, gobuild.Host.Executable("batch"))
		complaints := vetAndBuild(module, executable, options)
		if complaints == nil {
			break
		}
		before := len(batch)
		batch = slices.DeleteFunc(batch, func(p *program) bool {
			lines := regexp.MustCompile(`.*\b`+p.name+`[._].*`).FindAllString(complaints.Error(), -1)
			if lines != nil {
				report(p, fmt.Errorf("its Go was refused:\n%s", strings.Join(lines, "\n")))
			}
			return lines != nil
		})
		if len(batch) == before {
			t.Fatal(complaints)
		}
	}
	return executable, batch
}

func vetAndBuild(module, executable string, options buildOptions) error {
	flags := []string{"-trimpath", "-gcflags=-e -dwarf=false"}
	if !options.optimise {
		flags[1] += " -N -l"
	}
	if _, err := goCommand(module, "build", flags, "-ldflags=-w", "-o", executable); err != nil {
		return err
	}
	if options.forget {
		// Go treats a missing file as a miss, and would itself keep this one for days.
		archive, err := goCommand(module, "list", flags, "-export", "-f", "{{.Export}}")
		if err != nil {
			return err
		}
		defer os.Remove(archive)
	}
	_, err := goCommand(module, "vet", flags)
	return err
}

func goCommand(dir, verb string, flags []string, args ...string) (string, error) {
	var stderr strings.Builder
	// Left alone, Go's tools spend a quarter of their time collecting garbage.
	cmd := exec.Command("go", slices.Concat([]string{verb}, flags, args)...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "GOWORK=off", "GOGC=400"), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s%s", verb, err, out, &stderr)
	}
	return strings.TrimSpace(string(out)), nil
}

const dispatcher = `package main

import "os"

func main() {
	switch os.Getenv("PROGRAM") {
	%s
	default:
		panic("no such program")
	}
}
`

// writeModule writes a program that runs the one that PROGRAM names.
func writeModule(dir string, batch []*program) error {
	var cases strings.Builder
	for _, p := range batch {
		fmt.Fprintf(&cases, "case %q: main_%[1]s()\n", p.name)
	}
	if err := gobuild.WriteModule(dir, "batch", codegen.Source{Go: fmt.Appendf(nil, dispatcher, &cases)}); err != nil {
		return err
	}
	for _, p := range batch {
		for _, f := range withSuffix(p.source.Files(filepath.Join(dir, p.name+".go")), "_"+p.name) {
			if err := os.WriteFile(f.Path, f.Data, 0o666); err != nil {
				return err
			}
		}
	}
	return nil
}

var assemblySymbol = regexp.MustCompile(`·\w+`)

// withSuffix renames what a program declares at its top level. It renames every
// other use of those words too, so whatever hid one of them still does.
func withSuffix(files []codegen.File, suffix string) []codegen.File {
	files = slices.DeleteFunc(files, func(f codegen.File) bool { return f.Data == nil })
	trees, declared := map[string]*ast.File{}, map[string]bool{}
	for _, f := range files {
		if filepath.Ext(f.Path) == ".go" {
			// A syntax error is left for Go to report.
			trees[f.Path], _ = parser.ParseFile(token.NewFileSet(), "", f.Data, parser.SkipObjectResolution)
			for _, name := range topLevelNames(trees[f.Path]) {
				declared[name.Name] = name.Name != "_" && name.Name != "init"
			}
		}
	}
	for i, f := range files {
		tree := trees[f.Path]
		if tree == nil {
			files[i].Data = assemblySymbol.ReplaceAll(f.Data, []byte("${0}"+suffix))
			continue
		}
		var ends []int
		ast.Inspect(tree, func(n ast.Node) bool {
			if name, ok := n.(*ast.Ident); ok && name != tree.Name && declared[name.Name] {
				ends = append(ends, int(name.End()-tree.FileStart))
			}
			return true
		})
		slices.Sort(ends)
		var renamed bytes.Buffer
		done := 0
		for _, end := range ends {
			renamed.Write(f.Data[done:end])
			renamed.WriteString(suffix)
			done = end
		}
		files[i].Data = append(renamed.Bytes(), f.Data[done:]...)
	}
	return files
}

func topLevelNames(file *ast.File) (names []*ast.Ident) {
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			if n.Recv == nil {
				names = append(names, n.Name)
			}
		case *ast.TypeSpec:
			names = append(names, n.Name)
		case *ast.ValueSpec:
			names = append(names, n.Names...)
		}
		return false
	})
	return names
}

type result struct {
	stdout, stderr string
	status         int
}

func run(ctx context.Context, executable, name string, args []string) (result, error) {
	ctx, cancel := context.WithTimeout(ctx, 30*time.Second) // only to end a hang
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, executable, args...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), "PROGRAM="+name), &stdout, &stderr
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited || ctx.Err() != nil {
		return result{}, fmt.Errorf("it did not run to an end: %w", err)
	}
	return result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}, nil
}
