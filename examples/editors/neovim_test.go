package editors

import (
	"os"
	"path/filepath"
	"testing"
)

func TestNeovim(t *testing.T) {
	need(t, "nvim")
	installCompiler(t)
	here, err := os.Getwd()
	must(t, err)
	home := t.TempDir()
	for _, kind := range []string{"CONFIG", "DATA", "STATE", "CACHE"} {
		t.Setenv("XDG_"+kind+"_HOME", home)
	}
	// It is installed just as its first line says.
	must(t, os.CopyFS(filepath.Join(home, "nvim", "plugin"), os.DirFS("neovim")))
	t.Setenv("STEPS", filepath.Join(here, "testdata", "neovim.lua"))
	t.Chdir(t.TempDir())
	if out := run(t, nil, "nvim", "--headless", "-n", "-c", "lua dofile(vim.env.STEPS)"); string(out) != "done" {
		t.Errorf("the steps did not run to their end: %s", out)
	}
}
