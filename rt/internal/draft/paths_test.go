//go:build unix

package draft

import (
	"errors"
	"io"
	"maps"
	"os"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

func TestLinksAreFollowedAndStay(t *testing.T) {
	for path, want := range map[string]tree{
		"file":                {"deep/a": "new"},
		"chain":               {"deep/a": "new"},
		"dangling":            {"deep/b": "new"},
		"far":                 {"no": "/", "no/b": "new"},
		"hollow/b":            {"deep/none": "/", "deep/none/b": "new"},
		"folder/../a":         {"deep/a": "new"},
		"folder/../b":         {"deep/b": "new"},
		"folder/../x/y/b":     {"deep/x": "/", "deep/x/y": "/", "deep/x/y/b": "new"},
		"folder/up":           {"deep/a": "new"},
		"x/../file":           {"x": "/", "deep/a": "new"},
		"x/.//y/b":            {"x": "/", "x/y": "/", "x/y/b": "new"},
		`back\slash/in\names`: {`back\slash`: "/", `back\slash/in\names`: "new"},
	} {
		t.Run(path, func(t *testing.T) {
			onEachSystem(t, func(t *testing.T) {
				must(t, os.MkdirAll("deep/er", 0o777), put("deep/a", "old"), put("a", "other"))
				for link, target := range map[string]string{
					"file": "deep/a", "chain": "file", "dangling": "folder/../b", "far": "no/b",
					"hollow": "deep/none/", "folder": "deep/er", "deep/er/up": "../a",
				} {
					must(t, os.Symlink(target, link))
				}
				after := readTree(t)
				must(t, Check(path, ""))
				expect(t, after)
				must(t, save(path, "new"))
				maps.Copy(after, want)
				expect(t, after)
			})
		})
	}
}

// expectRefusal holds Check and a real save to the same error, and to changing nothing.
func expectRefusal(t *testing.T, path, keepOld string, want error) {
	t.Helper()
	before := readTree(t)
	checked, real := Check(path, keepOld), fault.Cause(saveKeeping(path, "new", keepOld))
	if !errors.Is(real, want) || checked == nil || checked.Error() != real.Error() || !BelongsToPath(real) {
		t.Errorf("%.30q: Check gives %v and a save %v; want %v", path, checked, real, want)
	}
	expect(t, before)
}

func TestCheckAgreesWithASave(t *testing.T) {
	long := strings.Repeat("n", 256)
	eachWay(t, func(t *testing.T, _ tree) {
		must(t, os.Mkdir("folder", 0o777), os.Symlink("loop", "loop"), os.Symlink("none", "dangling"))
		for path, want := range map[string]error{
			long: syscall.ENAMETOOLONG, "x/y/" + long: syscall.ENAMETOOLONG, "x/" + long + "/a": syscall.ENAMETOOLONG,
			"folder": syscall.EISDIR, "x/": syscall.EISDIR, "x/..": syscall.EISDIR,
			"a/b": syscall.ENOTDIR, "a/x/b": syscall.ENOTDIR,
			"loop": syscall.ELOOP, "loop/a": syscall.ELOOP,
		} {
			expectRefusal(t, path, "", want)
		}
		for keepOld, want := range map[string]error{
			long: syscall.ENAMETOOLONG, "folder": syscall.EEXIST, "dangling": syscall.EEXIST, "x/kept": syscall.ENOENT,
		} {
			expectRefusal(t, "a", keepOld, want)
		}
		must(t, Check("a", "kept"), Check("new", long), Check(os.DevNull, "kept"))
	})
}

func TestAPipeGetsAllOrNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	set(t, &Held, 0)
	must(t, unix.Mkfifo("pipe", 0o666))
	reader, err := os.OpenFile("pipe", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer reader.Close()
	abandoned := Of("pipe")
	_, err = abandoned.Write([]byte("half"))
	abandoned.Close()
	must(t, err, saveKeeping("pipe", "whole", "kept"))
	if got, err := io.ReadAll(reader); err != nil || string(got) != "whole" || exists("kept") {
		t.Errorf("got %q, %v", got, err)
	}
}
