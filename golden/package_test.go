package golden

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/codegen/gobuild"
)

// TestPackages does what a user of examples/gomodule would, outside the
// checkout. The same module also takes testdata/hosted, and runs its tests.
func TestPackages(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command many times")
	}
	installCompiler(t)
	module := t.TempDir()
	t.Setenv("GOPROXY", "off") // the example needs no module that this one does not
	t.Setenv("IMAGEN_SPLIT_ALL", "1")
	must(t, os.CopyFS(module, os.DirFS("../examples/gomodule")))
	must(t, os.RemoveAll(filepath.Join(module, "internal"))) // in case it was generated in the checkout
	must(t, os.CopyFS(filepath.Join(module, "hosted"), os.DirFS("testdata/hosted")))

	goCommand(t, module, "generate", "./...")
	if _, err := os.Stat(filepath.Join(module, "hosted/pixels/pixels_vector.s")); err != nil {
		t.Errorf("no loop of pixels.iml is vectorised: %v", err)
	}
	flags := append(raceFlags(), "-trimpath")
	cards := filepath.Join(t.TempDir(), gobuild.Host.Executable("cards"))
	for _, step := range [][]string{
		{"build", "-ldflags=-w", "-o", cards},
		{"vet", ".", "./internal/card", "./hosted/..."},
		{"test", "-vet=off", "-timeout=2m", "./hosted"},
	} {
		goCommand(t, module, slices.Insert(step, 1, flags...)...)
	}

	out, err := exec.Command(cards, "-title", "Hello, Go").Output()
	must(t, err)
	card, err := png.Decode(bytes.NewReader(out))
	must(t, err)
	if size := card.Bounds().Size(); size != image.Pt(600, 300) {
		t.Errorf("the card is %v", size)
	}
	out, err = exec.Command(cards, "-title", "").CombinedOutput()
	if want := "cards: card.imagen:8: a card needs a title\n"; err == nil || string(out) != want {
		t.Errorf("without a title: got %q, %v; want %q", out, err, want)
	}
}

// installCompiler puts imagen2go on the PATH.
func installCompiler(t *testing.T) {
	tools := t.TempDir()
	goCommand(t, "..", "build", "-trimpath", "-ldflags=-w", "-o", tools, "./cmd/imagen2go")
	t.Setenv("PATH", tools+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// raceFlags turns on the race detector where it works. It needs a C compiler.
func raceFlags() []string {
	cgo, _ := exec.Command("go", "env", "CGO_ENABLED").Output()
	if strings.TrimSpace(string(cgo)) == "1" && runtime.GOOS != "windows" && slices.Contains([]string{"amd64", "arm64"}, runtime.GOARCH) {
		return []string{"-race"}
	}
	return nil
}
