package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/codegen/gobuild"
)

func TestExecutableNames(t *testing.T) {
	for _, c := range []struct{ output, targets, want string }{
		{"", "linux/arm64", "card"},
		{"", "windows/arm64", "card.exe"},
		{"bin/x", "windows/arm64", "bin/x"},
		{"", "linux/arm64,windows/amd64", "card-linux-arm64 card-windows-amd64.exe"},
		{"testdata", "linux/arm64,darwin/arm64", "testdata/card-linux-arm64 testdata/card-darwin-arm64"},
		{"bin/x.exe", "linux/arm64,windows/amd64", "bin/x-linux-arm64 bin/x-windows-amd64.exe"},
	} {
		targets, _ := gobuild.AddTargets(nil, c.targets)
		paths, err := executablePaths(c.output, "scripts/card.imagen", targets)
		if got := filepath.ToSlash(strings.Join(paths, " ")); err != nil || got != c.want {
			t.Errorf("-o %q --target %s gives %q, %v; want %q", c.output, c.targets, got, err, c.want)
		}
	}
}
