package golden

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend/library"
)

func TestLibraryExamples(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds and runs many programs")
	}
	programs := map[string]codegen.Source{}
	for _, e := range library.Entries() {
		path, script := filepath.Join(t.TempDir(), "example.imagen"), "#version \"2.0\"\nvoid main() {\n"+e.Example+"\n}\n"
		writeFile(t, path, []byte(script))
		programs[e.Name] = generate(t, compileFile(t, path), codegen.Options{Lines: true}).Source
	}
	built := buildAll(t, programs)
	for _, e := range library.Entries() {
		t.Run(e.Name, func(t *testing.T) {
			if !strings.Contains(strings.ToLower(e.Example), strings.ToLower(e.Name)+"(") || e.Doc == "" {
				t.Error("the entry needs a doc line and an example that calls it")
			}
			dir := workFolder(t)
			r := built.run(t, e.Name, dir, "")
			if r.status != 0 || r.stderr != "" {
				t.Fatalf("status %d: %s", r.status, r.stderr)
			}
			pictures := picturesMade(t, dir, r)
			checkPicture(t, pictures)
			if got := strings.TrimSuffix(r.stdout, "\n"); pictures["-"] == nil && got != e.Prints {
				t.Errorf("printed %q, want %q", got, e.Prints)
			}
		})
	}
}

func TestLibraryReferenceIsCurrent(t *testing.T) {
	const path, marker = "../docs/library.md", "<!-- The rest is generated from frontend/library by `go test ./golden -update`. -->\n"
	page, err := os.ReadFile(path)
	must(t, err)
	introduction, _, _ := strings.Cut(string(page), marker)
	want := bytes.NewBufferString(introduction + marker)
	library.WriteReference(want)
	if *update {
		writeFile(t, path, want.Bytes())
	} else if !bytes.Equal(page, want.Bytes()) {
		t.Errorf("%s is stale: run go test ./golden -update", path)
	}
}
