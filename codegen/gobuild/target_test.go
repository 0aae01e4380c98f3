package gobuild

import (
	"bytes"
	"debug/buildinfo"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
)

func TestAddTargets(t *testing.T) {
	for list, want := range map[string]string{
		"linux/arm64":                  "[linux/arm64]",
		"macOS/aarch64, linux/x86_64":  "[darwin/arm64 linux/amd64]",
		"windows/arm64,windows/arm64":  "[windows/arm64]",
		"darwin/amd64,all":             "[darwin/amd64 linux/amd64 linux/arm64 darwin/arm64 windows/amd64 windows/arm64]",
		"linux":                        `unknown target "linux"`,
		"linux/amd64,":                 `unknown target ""`,
		"linux/amd64,windows/mips64le": `unknown target "windows/mips64le"`,
	} {
		targets, err := AddTargets(nil, list)
		got := fmt.Sprint(targets)
		if err != nil {
			got, _, _ = strings.Cut(err.Error(), ";")
		}
		if got != want {
			t.Errorf("%q gives %s, want %s", list, got, want)
		}
	}
}

func translate(t *testing.T, script string) codegen.Source {
	t.Helper()
	program, diagnostics := frontend.Compile(script, "")
	if program == nil {
		t.Fatalf("%s:%d: %s", script, diagnostics[0].Span.Line(), diagnostics[0].Message)
	}
	return must(codegen.Generate(program, codegen.Options{Lines: true})).Source
}

func build(t *testing.T, job Job) (executable string) {
	t.Helper()
	executable = filepath.Join(t.TempDir(), job.Target.Executable("program"))
	if err := job.Build(t.Context(), executable); err != nil {
		t.Fatal(err)
	}
	return executable
}

func needCross(t *testing.T) {
	if os.Getenv("IMAGEN2GO_TEST_CROSS") == "" {
		t.Skip("compiles the standard library for other systems, which takes minutes; set IMAGEN2GO_TEST_CROSS=1")
	}
}

// portable returns a program with vector kernels that imports all of the runtime.
func portable(t *testing.T) codegen.Source {
	needCross(t)
	source := translate(t, "testdata/portable.iml")
	if source.Assembly == nil {
		t.Fatal("portable.iml has no vector kernel")
	}
	imports := map[string]bool{}
	for _, f := range runtimeFiles() {
		if path.Ext(f.name) == ".go" && !strings.Contains(f.name, "/internal/") {
			imports[fmt.Sprintf("import _ %q\n", runtimeModule+"/"+path.Dir(f.name))] = true
		}
	}
	const clause = "\npackage main\n"
	source.Go = bytes.Replace(source.Go, []byte(clause), []byte(clause+strings.Join(slices.Sorted(maps.Keys(imports)), "")), 1)
	return source
}

func TestEveryTargetBuilds(t *testing.T) {
	source := portable(t)
	for _, target := range allTargets {
		t.Run(target.OS+"-"+target.Arch, func(t *testing.T) {
			info := must(buildinfo.ReadFile(build(t, Job{Source: source, Target: target})))
			for key, value := range map[string]string{"GOOS": target.OS, "GOARCH": target.Arch, "CGO_ENABLED": "0"} {
				if !slices.Contains(info.Settings, debug.BuildSetting{Key: key, Value: value}) {
					t.Errorf("it was not built with %s=%s, but %v", key, value, info.Settings)
				}
			}
		})
	}
}

func TestArm64GivesTheSameResults(t *testing.T) {
	qemu, err := exec.LookPath("qemu-aarch64-static")
	if err != nil || Host != (Target{"linux", "amd64"}) {
		t.Skip("needs linux/amd64 with qemu-aarch64-static, from Debian's qemu-user-static")
	}
	source := portable(t)
	wantText, want := results(t, build(t, Job{Source: source, Target: Host}))
	gotText, got := results(t, qemu, build(t, Job{Source: source, Target: Target{"linux", "arm64"}}))
	if len(want) != 12 || bytes.Count(wantText, []byte("\n")) != 199 {
		t.Fatalf("the program left %d files, and printed:\n%s", len(want), wantText)
	}
	if d := diff.Diff("amd64", wantText, "arm64", gotText); d != nil {
		t.Errorf("the printed reals differ:\n%s", d)
	}
	for name := range want {
		if !bytes.Equal(got[name], want[name]) {
			t.Errorf("%s differs", name)
		}
	}
}

// A fused multiply-add rounds once where amd64 rounds twice. This finds those
// that the program above does not reach.
func TestRuntimeHasNoFusedArithmetic(t *testing.T) {
	needCross(t)
	settings := Job{Target: Target{"linux", "arm64"}}.settings()
	listing, err := goCommand(t.Context(), "go", root, settings, "build", "-trimpath", "-gcflags=-S", "./rt/...").CombinedOutput()
	if err != nil || !bytes.Contains(listing, []byte("\tFMULD\t")) {
		t.Fatalf("got no listing of the runtime: %v\n%.1000s", err, listing)
	}
	fused := regexp.MustCompile(`\((\S+)\)\tFN?M(ADD|SUB)[DS]\t`)
	for line := range bytes.Lines(listing) {
		if bytes.Contains(line, []byte("\tF")) && fused.Match(line) {
			t.Errorf("%s: put float64() around the product", fused.FindSubmatch(line)[1])
		}
	}
}

// results runs a command beside a photo, and returns what it prints and the files there.
func results(t *testing.T, command ...string) (printed []byte, files map[string][]byte) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = t.TempDir()
	write(t, cmd.Dir, file{"photo.jpg", photo()})
	printed, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command, err, printed)
	}
	files = map[string][]byte{}
	for _, entry := range must(os.ReadDir(cmd.Dir)) {
		files[entry.Name()] = must(os.ReadFile(filepath.Join(cmd.Dir, entry.Name())))
	}
	return printed, files
}

// photo has ramps and sharp rings, and is large enough to be shrunk as it is decoded.
func photo() []byte {
	img := image.NewRGBA(image.Rect(0, 0, 803, 541))
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			img.SetRGBA(x, y, color.RGBA{uint8(x / 3), uint8((x*x + y*y) / 150), uint8(x ^ y), 255})
		}
	}
	var out bytes.Buffer
	jpeg.Encode(&out, img, nil)
	return out.Bytes()
}

func TestThumbnailProgramIsSmall(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command many times")
	}
	source := translate(t, root+"/examples/thumbnail.imagen")
	whole := must(os.ReadFile(build(t, Job{Source: source, Target: Host})))
	lean := must(os.ReadFile(build(t, Job{Source: source, Target: Host, Formats: must(ParseFormats("jpeg,png"))})))
	if len(whole) > 10e6 || len(lean) > 4e6 || len(lean) > len(whole)*9/10 {
		t.Errorf("it has %d bytes, and %d with only JPEG and PNG; want at most 10 MB, and 4 MB and a tenth less", len(whole), len(lean))
	}
	// Even a stripped program has the names of its source files.
	for file, kept := range map[string]bool{
		"internal/format/jpeg/": true, "internal/format/png/": true,
		"internal/format/webp/": false, "internal/format/tiff/": false, "internal/format/bmp/": false, "internal/format/gif/": false,
		"internal/format/ico/": false, "internal/format/pdf/": false,
	} {
		name := []byte("/rt/" + file)
		if inWhole, inLean := bytes.Contains(whole, name), bytes.Contains(lean, name); !inWhole || inLean != kept {
			t.Errorf("%s: linked with all formats: %t; with JPEG and PNG: %t", file, inWhole, inLean)
		}
	}
}
