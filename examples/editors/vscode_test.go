package editors

import (
	"archive/zip"
	"os"
	"path/filepath"
	"testing"
)

// The extension runs as it comes out of the .vsix, with the real client and the
// real server. Only VS Code itself is a mock.
func TestPackedExtension(t *testing.T) {
	needNodeModules(t)
	need(t, "make")
	installCompiler(t)
	dir := t.TempDir()
	vsix := filepath.Join(dir, "packed.vsix")
	run(t, nil, "make", "-C", "../..", "vsix", "VSIX="+vsix)
	archive, err := zip.OpenReader(vsix)
	must(t, err)
	defer archive.Close()
	must(t, os.CopyFS(dir, archive))

	extension := filepath.Join(dir, "extension")
	readManifest(t, extension)
	t.Setenv("NODE_PATH", "")
	t.Logf("%s", run(t, nil, "node", "testdata/extension.test.js", extension, dir))
}
