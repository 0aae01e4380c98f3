package rt

import (
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func write(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func expectFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestFailedWriteLeavesTheOldFileAlone(t *testing.T) {
	env, dir := NewEnv(nil, nil), filepath.Join(t.TempDir(), "new", "folder")
	path := filepath.Join(dir, "a")
	if err := env.WriteFile(path, write("old")); err != nil {
		t.Fatal(err)
	}
	failure := errors.New("half way")
	err := env.WriteFile(path, func(w io.Writer) error { return errors.Join(write("ne")(w), failure) })
	if !errors.Is(err, failure) {
		t.Errorf("got %v, want the encoder's error", err)
	}
	expectFile(t, path, "old")
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestWriteKeepsPermissionsAndLinks(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix permissions")
	}
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink("target", link), NewEnv(nil, nil).WriteFile(link, write("new"))); err != nil {
		t.Fatal(err)
	}
	expectFile(t, target, "new")
	if info, err := os.Stat(target); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("got %v, %v; want mode 0600", info, err)
	}
}

func TestPathParts(t *testing.T) {
	for path, want := range map[string][2]string{
		"a/b.tar.gz": {"b.tar.gz", "b.tar"}, `C:\photos\é.JPG`: {"é.JPG", "é"}, "a.d/b/": {"b", "b"},
		".hidden": {".hidden", ".hidden"}, "..": {"..", ".."}, "": {"", ""},
	} {
		if got := [2]string{BaseName(path), Stem(path)}; got != want {
			t.Errorf("%q: got %q, want %q", path, got, want)
		}
	}
}

func TestSubstringCountsCharacters(t *testing.T) {
	for _, c := range []struct {
		start, count int32
		want         string
	}{{0, 2, "né"}, {1, 2, "é日"}, {3, math.MaxInt32, "本"}, {4, 1, ""}, {99, 1, ""}, {2, 0, ""}} {
		if got := Substring("né日本", c.start, c.count); got != c.want {
			t.Errorf("from %d, %d: got %q, want %q", c.start, c.count, got, c.want)
		}
	}
}

func TestTruncSaturates(t *testing.T) {
	for x, want := range map[float64]int32{
		2.9: 2, -2.9: -2, 1 << 31: math.MaxInt32, -1 << 31: math.MinInt32, 1e300: math.MaxInt32,
		math.Inf(-1): math.MinInt32, math.NaN(): 0,
	} {
		if got := Trunc(x); got != want {
			t.Errorf("Trunc(%v) = %d, want %d", x, got, want)
		}
	}
}

func TestRandomIsEvenAndFollowsItsSeed(t *testing.T) {
	a, b, other := NewEnv(nil, nil), NewEnv(nil, nil), NewEnv(nil, nil)
	other.Seed(1)
	var counts [6]int
	same := 0
	for range 6000 {
		n := a.Random(6)
		if n != b.Random(6) {
			t.Fatal("two runs without a seed differ")
		}
		counts[n]++
		same += int(Int(n == other.Random(6)))
	}
	for _, count := range append(counts[:], same) {
		if count < 850 || count > 1150 {
			t.Fatalf("counts are %v, and %d match another seed's; want about 1000 of each", counts, same)
		}
	}
}
