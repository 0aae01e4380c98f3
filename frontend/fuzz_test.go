package frontend_test

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/imagen2go/imagen2go/frontend"
)

// FuzzCompile holds that any bytes give either diagnostics or Go that parses,
// with no panic and no hang. The golden cases are its seeds.
func FuzzCompile(f *testing.F) {
	paths, err := filepath.Glob("../golden/*/*.txtar")
	if err != nil || len(paths) == 0 {
		f.Fatalf("no seeds: %v", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		script := archive.Files[0]
		lang := ""
		for _, file := range archive.Files {
			if file.Name == "lang" {
				lang = strings.TrimSpace(string(file.Data))
			}
		}
		language, err := frontend.Pick(script.Name, lang)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(language.Name, script.Data)
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, lang string, script []byte) {
		translate(t, dir, "script", lang, script)
	})
}
