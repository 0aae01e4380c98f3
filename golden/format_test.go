package golden

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/format"
	"github.com/imagen2go/imagen2go/frontend/format/formattest"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// eachScript visits the scripts in a folder and below it.
func eachScript(t *testing.T, dir string, visit func(path string, lang *frontend.Language, text []byte)) {
	count := 0
	must(t, filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if lang, unknown := frontend.Pick(path, ""); unknown == nil && err == nil {
			var text []byte
			text, err = os.ReadFile(path)
			count++
			visit(path, lang, text)
		}
		return err
	}))
	if count == 0 {
		t.Fatalf("no scripts in %s", dir)
	}
}

func TestFormattingChangesNoCase(t *testing.T) {
	paths, err := filepath.Glob("*/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for i, path := range paths {
		if testing.Short() && i%5 != 0 {
			continue
		}
		c := unpack(t, path)
		script := c.archive.Files[0]
		if err := formattest.Check(filepath.Join(c.dir, script.Name), strings.TrimSpace(c.file("lang")), script.Data, uint64(i)); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestExamplesAreFormatted(t *testing.T) {
	eachScript(t, "../examples", func(path string, lang *frontend.Language, text []byte) {
		if edits, err := format.Edits(lang, source.NewFile(path, text)); err != nil || len(edits) > 0 {
			t.Errorf("%s is not formatted (%v): run imagen2go fmt -w on it", path, err)
		}
		if err := formattest.Check(path, "", text, 1); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	})
}
