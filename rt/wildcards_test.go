package rt

import (
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/cli"
)

func enterFolderOf(t *testing.T, names string) {
	t.Chdir(t.TempDir())
	for name := range strings.FieldsSeq(names) {
		if err := NewEnv(nil, nil).WriteFile(name, write("")); err != nil {
			t.Fatal(err)
		}
	}
}

func TestWildcards(t *testing.T) {
	enterFolderOf(t, "a.jpg B.JPG ._a.jpg a.jpg_original [1].png 1.png École.gif notes May/x.jpg June/x.jpg June/y.png")
	for pattern, want := range map[string]string{
		"*.jpg":       "B.JPG a.jpg",
		"?.*g":        "1.png B.JPG a.jpg",
		"[1]*":        "[1].png",
		"éCOL?.GIF":   "École.gif",
		"._*":         "._a.jpg",
		"*/x.jpg":     "June/x.jpg May/x.jpg",
		"*/y.png":     "June/y.png",
		"j*/*":        "June/x.jpg June/y.png",
		"May/../n*":   "May/../notes",
		"./May/*.*":   "./May/x.jpg",
		"*.*":         "1.png B.JPG June May [1].png a.jpg a.jpg_original notes École.gif",
		"*.tif":       "*.tif",
		"absent/*":    "absent/*",
		"missing.jpg": "missing.jpg",
		"-":           "-",
	} {
		if got := strings.Join(expandWildcards(pattern), " "); got != want {
			t.Errorf("%s gives %s, want %s", pattern, got, want)
		}
	}
	whole, _ := filepath.Abs("May")
	if got := expandWildcards(filepath.Join(whole, "*")); !slices.Equal(got, []string{filepath.Join(whole, "x.jpg")}) {
		t.Errorf("an absolute pattern gives %v", got)
	}
}

func TestWildcardsAgreeWithPathMatch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	word := func(letters string) string {
		w := make([]byte, random.IntN(8))
		for i := range w {
			w[i] = letters[random.IntN(len(letters))]
		}
		return string(w)
	}
	for range 20000 {
		name, pattern := word("ab"), word("ab*?")
		if want, _ := path.Match(pattern, name); fitsWildcards(name, pattern) != want {
			t.Fatalf("%q fits %q: want %v", name, pattern, want)
		}
	}
}

func pathsOf(args ...string) (paths []string, err error) {
	env := NewEnv(nil, nil)
	env.Extend(cli.Extension{AddPath: func(path string) { paths = append(paths, path) }})
	err = env.parseArguments(args)
	return paths, err
}

func TestOnlyWindowsExpandsWildcards(t *testing.T) {
	enterFolderOf(t, "a.jpg b.png")
	want := []string{"*.jpg", "*.png"}
	if runtime.GOOS == "windows" {
		want = []string{"a.jpg", "b.png"}
	}
	if got, err := pathsOf("*.jpg", "--", "*.png"); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestBackslashMakesAPathOnlyOnWindows(t *testing.T) {
	if _, err := pathsOf(`a\b=c`); (err == nil) != os.IsPathSeparator('\\') {
		t.Errorf("got %v", err)
	}
}
