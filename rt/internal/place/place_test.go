package place

import (
	"os"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Skip("this file system cannot make the files:", err)
		}
	}
}

func TestEveryPathToAFileGivesOnePlace(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("real/deep", 0o777), os.WriteFile("real/a.jpg", nil, 0o666), os.WriteFile("a.jpg", nil, 0o666),
		os.Link("real/a.jpg", "hard.jpg"), os.Symlink("real/a.jpg", "soft.jpg"), os.Symlink("real/deep", "link"),
		os.Symlink("../new/b.jpg", "real/dangling.jpg"), os.Symlink("loop", "loop"))
	groups := [][]string{
		{"real/a.jpg", "./real//a.jpg", "hard.jpg", "soft.jpg", "link/../a.jpg"},
		{"a.jpg", "real/../a.jpg"},
		{"new/b.jpg", "real/dangling.jpg"},
		{"real/deep/c.jpg", "link/c.jpg"},
		{"loop"},
	}
	var places Table
	group := map[*Place]int{}
	for i, paths := range groups {
		for _, path := range paths {
			if _, known := group[places.Of(path)]; known == (path == paths[0]) || known && group[places.Of(path)] != i {
				t.Errorf("%s leads to %s", path, places.Of(path).Path)
			}
			group[places.Of(path)] = i
		}
	}
}

func TestAPlaceOutlivesItsFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a.jpg", []byte("old"), 0o666), os.WriteFile("next", nil, 0o666))
	var places Table
	p := places.Of("a.jpg")
	must(t, os.Link("a.jpg", "old.jpg"), os.Rename("next", "a.jpg"), os.Link("a.jpg", "new.jpg"))
	if places.Renumber(p); places.Of("old.jpg") == p || places.Of("new.jpg") != p {
		t.Error("the place went with the old file")
	}
}

func TestCaseCountsWhereTheFolderSaysSo(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("IMG.JPG", nil, 0o666))
	_, err := os.Stat("img.jpg")
	if got := probeCase(Resolve("missing")); got != (err == nil) {
		t.Errorf("the probe says %v, and the file system %v", got, err)
	}
	defer func() { ignoresCase = probeCase }()
	for _, ignores := range []bool{true, err == nil} {
		ignoresCase = func(string) bool { return ignores }
		var places Table
		if (places.Of("IMG.JPG") == places.Of("IMG.jpg")) != ignores || (places.Of("out/a.png") == places.Of("OUT/A.png")) != ignores {
			t.Errorf("ignoring case is %v, but not in the places", ignores)
		}
	}
}

func TestConverts(t *testing.T) {
	t.Chdir(t.TempDir())
	var places Table
	places.Load("a.png")
	for path, want := range map[string]bool{"a.jpg": true, "./a.webp": true, "a.png": false, "b.jpg": false, "out/a.jpg": false, "a.small.jpg": false} {
		if places.Converts(path) != want {
			t.Errorf("%s: want %v", path, want)
		}
	}
}
