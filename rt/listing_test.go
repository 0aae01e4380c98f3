package rt

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/cli"
)

func wantFiles(t *testing.T, env *Env, cases map[string]string) {
	t.Helper()
	for pattern, want := range cases {
		if got := strings.Join(env.Files(pattern), " "); got != want {
			t.Errorf("Files(%q) = %q, want %q", pattern, got, want)
		}
	}
}

func TestFiles(t *testing.T) {
	enterFolderOf(t, "10.jpg 2.JPG ._2.jpg a.png [1]/a.jpg 1/b.jpg t/x.jpg t/u/y.jpg t/u/v/z.png t/.git/w.jpg dir.jpg/n")
	wantFiles(t, NewEnv(nil, nil), map[string]string{
		"*.jpg":          "2.JPG 10.jpg",
		"./?.*":          "./2.JPG ./a.png",
		".*":             "._2.jpg",
		"[1]/*":          "[1]/a.jpg",
		"*/x.jpg":        "t/x.jpg",
		"t/**/*.jpg":     "t/u/y.jpg t/x.jpg",
		"t/**.jpg":       "t/u/y.jpg t/x.jpg",
		"t/**":           "t/u/v/z.png t/u/y.jpg t/x.jpg",
		"**/**/*/**/z.*": "t/u/v/z.png",
		"**/u/y.jpg":     "t/u/y.jpg",
		"t":              "t/x.jpg",
		"t/*/":           "t/u/y.jpg",
		"a.png":          "a.png",
		"a.png/*":        "",
		"absent/**":      "",
	})
}

func TestFilesThroughLinks(t *testing.T) {
	enterFolderOf(t, "t/a.jpg")
	for name, target := range map[string]string{"t/b.jpg": "a.jpg", "t/broken.jpg": "none", "t/round": "."} {
		if err := os.Symlink(target, name); err != nil {
			t.Skip("links cannot be made here:", err)
		}
	}
	wantFiles(t, NewEnv(nil, nil), map[string]string{"**/*": "t/a.jpg t/b.jpg", "t/*/a*": "t/round/a.jpg"})
}

func TestFilesThatAreEmbedded(t *testing.T) {
	enterFolderOf(t, "art/1.png art/3.png")
	defer clear(embedded)
	for _, name := range []string{"art/1.png", "art/2.png", "fonts/a/b.ttf"} {
		Embed(name, "")
	}
	wantFiles(t, NewEnv(nil, nil), map[string]string{
		"art/*": "art/1.png art/2.png art/3.png", "./**/*.ttf": "./fonts/a/b.ttf", "fonts/a": "fonts/a/b.ttf",
	})
}

func runScript(script func(*Env), options ...Option) string {
	var out strings.Builder
	err := Run(context.Background(), "s", &out, func(env *Env) func() {
		Param(env, new(int32), "size", 0, "")
		env.TakePaths()
		return func() { script(env) }
	}, options...)
	return fmt.Sprint(&out, " ", err)
}

func TestConfinedFiles(t *testing.T) {
	enterFolderOf(t, "secret/a.txt root/in/b.txt")
	outside, _ := filepath.Abs("secret")
	_ = os.Symlink(outside, "root/out") // where there are links
	_ = os.Symlink("../secret/a.txt", "root/a.txt")
	root, err := os.OpenRoot("root")
	if err != nil {
		t.Fatal(err)
	}
	defer root.Close()
	list := func(env *Env) {
		wantFiles(t, env, map[string]string{"**": "in/b.txt", "*/*": "in/b.txt", "../*/*": "", "out": "", outside + "/*": ""})
		env.WriteText("-", "reply")
		env.WriteText("new.txt", "")
	}
	if got := runScript(list, Confine(root)); !strings.HasPrefix(got, `reply s: cannot write "new.txt": this script may not`) {
		t.Error(got)
	}
	if got := runScript(func(env *Env) { env.Print(env.Files("**")...) }, Confine(nil)); got != "\n <nil>" {
		t.Errorf("with no root: %q", got)
	}
	if got := runScript(func(env *Env) { env.Files("**") }, Confine(root), MemoryLimit(200)); !strings.Contains(got, "of memory") {
		t.Errorf("with no memory: %q", got)
	}
}

func TestArgumentsOfAScript(t *testing.T) {
	enterFolderOf(t, "a=b.jpg size=1")
	show := func(env *Env) {
		env.Arguments()[0] = "changed"
		env.WriteText("-", JoinList(env.Arguments(), " "))
	}
	if got := runScript(show, Arguments("z", "size=1", "a=b.jpg", "--size", "2", "-", "--", "--size", "size=3")); got != "z a=b.jpg - --size size=3 <nil>" {
		t.Error(got)
	}
	if got := runScript(show, Arguments("sise=1")); !strings.Contains(got, `unknown parameter "sise"`) {
		t.Error(got)
	}
}

func TestDryRunWritesNoText(t *testing.T) {
	t.Chdir(t.TempDir())
	var out strings.Builder
	env := NewEnv(nil, nil)
	env.Extend(cli.Extension{DryRun: new(true)})
	if env.Child(&out, nil).WriteText("a.txt", ""); env.FileExists("a.txt") || out.String() != "would write a.txt\n" {
		t.Errorf("it printed %q", &out)
	}
}

func TestFolder(t *testing.T) {
	for path, want := range map[string]string{
		"a/b/c.jpg": "a/b", "c.jpg": ".", "": ".", "a/": ".", "a//b/": "a", "/c.jpg": "/", "/": "/", `C:\a\c.jpg`: `C:\a`, "../c": "..",
	} {
		if got := Folder(path); got != want {
			t.Errorf("Folder(%q) = %q, want %q", path, got, want)
		}
	}
}
