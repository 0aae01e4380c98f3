package golden

import (
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/codegen"
)

// The program that closes IML's manual compiles as printed, and inverts.
func TestManualInvertImage(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds and runs many programs")
	}
	manual, err := os.ReadFile("../../shared/manuals/iml.txt")
	if err != nil {
		t.Skipf("IML's manual is not beside the checkout: %v", err)
	}
	start := strings.Index(string(manual), "program InvertImage")
	if start < 0 {
		t.Fatal("the manual has no InvertImage")
	}
	dir := workFolder(t)
	script := filepath.Join(dir, "invert.iml")
	writeFile(t, script, []byte(strings.ReplaceAll(string(manual[start:]), "```", "")))
	must(t, os.Rename(filepath.Join(dir, "photo.jpg"), filepath.Join(dir, "myimage.jpg")))

	built := buildAll(t, map[string]codegen.Source{"invert": generate(t, compileFile(t, script), codegen.Options{Lines: true}).Source})
	if r := built.run(t, "invert", dir, ""); r.status != 0 {
		t.Fatalf("got %+v, want success", r)
	}

	before, after := readPicture(t, filepath.Join(dir, "myimage.jpg")), readPicture(t, filepath.Join(dir, "myimage_neg.jpg"))
	if before.Bounds() != after.Bounds() {
		t.Fatalf("the negative is %v, want %v", after.Bounds(), before.Bounds())
	}
	const jpegError = 8
	opposite := func(a, b uint8) bool { return max(a, ^b)-min(a, ^b) <= jpegError }
	for y := range before.Bounds().Dy() {
		for x := range before.Bounds().Dx() {
			p, n := color.RGBAModel.Convert(before.At(x, y)).(color.RGBA), color.RGBAModel.Convert(after.At(x, y)).(color.RGBA)
			if !opposite(p.R, n.R) || !opposite(p.G, n.G) || !opposite(p.B, n.B) {
				t.Fatalf("at %d, %d: %v became %v", x, y, p, n)
			}
		}
	}
}
