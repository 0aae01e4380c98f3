package draft

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func set[T any](t testing.TB, variable *T, value T) {
	old := *variable
	*variable = value
	t.Cleanup(func() { *variable = old })
}

func put(path, content string) error { return os.WriteFile(path, []byte(content), 0o666) }

func save(path, content string) error { return saveKeeping(path, content, "") }

func saveKeeping(path, content, keepOld string) error {
	d := Of(path)
	defer d.Close()
	d.KeepOld(keepOld)
	if _, err := d.Write([]byte(content)); err != nil {
		return err
	}
	return d.Commit()
}

func stat(t *testing.T, path string) fs.FileInfo {
	t.Helper()
	file, err := os.Open(path) // only then does Windows read its identity at once
	must(t, err)
	defer file.Close()
	info, err := file.Stat()
	must(t, err)
	return info
}

// A tree is the content of each file below the current folder. A link is "-> target" and a folder "/".
type tree map[string]string

func readTree(t *testing.T) tree {
	t.Helper()
	found := tree{}
	must(t, filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		switch name := filepath.ToSlash(path); {
		case err != nil || path == ".":
		case entry.IsDir():
			found[name] = "/"
		case entry.Type() == fs.ModeSymlink:
			target, _ := os.Readlink(path)
			found[name] = "-> " + target
		default:
			content, _ := os.ReadFile(path)
			found[name] = string(content)
		}
		return nil
	}))
	return found
}

func expect(t *testing.T, want tree) {
	t.Helper()
	if got := readTree(t); !maps.Equal(got, want) {
		t.Errorf("the folder holds %.40q, want %.40q", got, want)
	}
}

// A system is a way that a file system can be. Linux adds to the list.
var systems = map[string]func(*testing.T){
	"plain": func(*testing.T) {},
	"no hard links": func(t *testing.T) {
		set(t, &hardLink, func(string, string) error { return syscall.EPERM })
	},
}

// onEachSystem runs a test in an empty folder.
func onEachSystem(t *testing.T, test func(*testing.T)) {
	for name, imitate := range systems {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			imitate(t)
			test(t)
		})
	}
}

// eachWay gives a test a file "a" that holds "old", and the tree that it is in.
func eachWay(t *testing.T, test func(t *testing.T, before tree)) {
	t.Run("by rename", func(t *testing.T) {
		onEachSystem(t, func(t *testing.T) {
			must(t, put("a", "old"))
			test(t, tree{"a": "old"})
		})
	})
	t.Run("in place", func(t *testing.T) {
		onEachSystem(t, func(t *testing.T) {
			must(t, put("a", "old"), os.Link("a", "b"))
			test(t, tree{"a": "old", "b": "old"})
		})
	})
}

// saved returns the tree after a save to "a".
func (before tree) saved(content string) tree {
	after := tree{}
	for name := range before {
		after[name] = content
	}
	return after
}

func TestAnyWritesGiveTheirContent(t *testing.T) {
	eachWay(t, func(t *testing.T, before tree) {
		random := rand.New(rand.NewPCG(1, 5))
		for range 20 {
			set(t, &Held, []int{0, 100, 1 << 20}[random.IntN(3)])
			d, want := Of("a"), []byte(nil)
			for range random.IntN(12) {
				piece := bytes.Repeat([]byte{byte(random.Uint32())}, random.IntN(150))
				var err error
				switch choice := random.IntN(8); {
				case choice == 0:
					err = d.Flush()
				case choice < 3 && len(piece) < len(want):
					at := random.IntN(len(want) - len(piece))
					copy(want[at:], piece)
					_, err = d.WriteAt(piece, int64(at))
				default:
					want = append(want, piece...)
					_, err = d.Write(piece)
				}
				must(t, err)
			}
			must(t, d.Commit())
			d.Close()
			expect(t, before.saved(string(want)))
		}
	})
}

func TestAnAbandonedDraftLeavesNothing(t *testing.T) {
	eachWay(t, func(t *testing.T, before tree) {
		for _, path := range []string{"a", "new", "new/folders/a"} {
			d := Of(path)
			_, err := d.Write([]byte("new"))
			must(t, err, d.Flush())
			d.Close()
			expect(t, before)
		}
	})
}

func TestASaveOutlivesTheFolderThatAnotherMade(t *testing.T) {
	onEachSystem(t, func(t *testing.T) {
		failing, other := Of("out/a"), Of("out/b")
		defer other.Close()
		must(t, failing.Flush(), other.Flush())
		failing.Close()
		must(t, other.Commit())
		expect(t, tree{"out": "/", "out/b": ""})
	})
}

func TestTheLongestName(t *testing.T) {
	onEachSystem(t, func(t *testing.T) {
		name := strings.Repeat("n", 255)
		if err := put(name, ""); err != nil {
			t.Skip(err)
		}
		must(t, os.Remove(name), save(name, "old"), save(name, "new"))
		expect(t, tree{name: "new"})
	})
}

func TestKeepOld(t *testing.T) {
	eachWay(t, func(t *testing.T, before tree) {
		then := time.Date(2001, 2, 3, 4, 5, 6, 0, time.UTC)
		must(t, os.Chmod("a", 0o640), os.Chtimes("a", then, then))
		old := stat(t, "a")
		must(t, saveKeeping("a", "newer", "kept"))
		if kept := stat(t, "kept"); kept.Mode() != old.Mode() || !kept.ModTime().Equal(then) || !accessTime("kept").Equal(then) {
			t.Errorf("the kept file has mode %v and times %v, %v", kept.Mode(), kept.ModTime(), accessTime("kept"))
		}
		want := before.saved("newer")
		want["kept"] = "old"
		expect(t, want)

		if err := saveKeeping("a", "newest", "kept"); !errors.Is(err, fs.ErrExist) || !strings.Contains(err.Error(), `keep the old file as "kept"`) {
			t.Errorf("a second time gives %v", err)
		}
		expect(t, want)
	})
}

func TestANewFileHasNothingToKeep(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, saveKeeping("a", "new", "kept"))
	expect(t, tree{"a": "new"})
}

func TestAKillAfterKeepingDoesNotCostTheKeptFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, put("a", "old"), os.Link("a", "a"+KeptSuffix), save("a", "new"))
	expect(t, tree{"a": "new", "a" + KeptSuffix: "old"})
}

func TestReadersAreToldOnlyOfAnOverwrite(t *testing.T) {
	eachWay(t, func(t *testing.T, before tree) {
		refusal := errors.New("still needed")
		d := Of("a")
		d.BeforeOverwrite = func(fs.FileInfo) error { return refusal }
		err := d.Commit()
		d.Close()
		if inPlace := len(before) > 1; errors.Is(err, refusal) != inPlace {
			t.Errorf("got %v", err)
		} else if inPlace {
			expect(t, before)
		}
	})
}

func TestAFileThatIsOpenCanBeReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, put("a", "old"))
	reader, err := Open("a")
	must(t, err, save("a", "new"), save("a", "newer"))
	got := make([]byte, 3)
	_, err = reader.ReadAt(got, 0)
	if must(t, err, reader.Close()); string(got) != "old" {
		t.Errorf("the reader gets %q", got)
	}
	expect(t, tree{"a": "newer"})
}
