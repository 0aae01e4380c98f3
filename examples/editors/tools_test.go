// Package editors tests the set-ups for editors in this folder.
package editors

import (
	"bytes"
	"context"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

// need skips a slow test that runs a tool, if the tool is missing or the tests are short.
func need(t *testing.T, tool string) {
	t.Helper()
	if testing.Short() {
		t.Skipf("it runs %s", tool)
	}
	if _, err := exec.LookPath(tool); err != nil {
		t.Skipf("%s is not installed", tool)
	}
	dependOn(t, ".")
}

// dependOn lists folders, so that go test's cache notices a change to what only other programs read.
func dependOn(t *testing.T, dirs ...string) {
	for _, dir := range dirs {
		must(t, filepath.WalkDir(dir, func(_ string, _ fs.DirEntry, err error) error { return err }))
	}
}

// needNodeModules lets node find the packages that `make node-modules` installs.
func needNodeModules(t *testing.T) {
	t.Helper()
	need(t, "node")
	home, _ := os.UserHomeDir()
	modules := filepath.Join(home, ".cache", "imagen2go-npm", "node_modules")
	if _, err := os.Stat(modules); err != nil {
		t.Skip("the npm packages are not installed: run make node-modules")
	}
	t.Setenv("NODE_PATH", modules)
}

// installCompiler builds imagen2go, and puts it on the PATH.
func installCompiler(t *testing.T) {
	dependOn(t, "../../cmd", "../../codegen")
	dir := t.TempDir()
	run(t, nil, "go", "build", "-o", dir, "../../cmd/imagen2go")
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// run returns the output of a program, which must succeed.
func run(t *testing.T, input []byte, name string, args ...string) []byte {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stdin, cmd.Stderr, cmd.WaitDelay = bytes.NewReader(input), &stderr, 10*time.Second
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", name, err, out, &stderr)
	}
	return out
}
