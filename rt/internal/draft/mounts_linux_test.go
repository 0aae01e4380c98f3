package draft

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

const childVariable = "DRAFT_TEST_CHILD"

func isChild() bool { return os.Getenv(childVariable) != "" }

// child returns a command that runs the current test alone, in another process.
func child(t *testing.T, role string) *exec.Cmd {
	self, err := os.Executable()
	must(t, err)
	name, _, _ := strings.Cut(t.Name(), "/")
	cmd := exec.Command(self, "-test.v", "-test.timeout=2m", "-test.run=^"+name+"$")
	cmd.Env = append(os.Environ(), childVariable+"="+role)
	return cmd
}

// withOwnMounts runs a test in a process whose mounts nobody else sees.
func withOwnMounts(t *testing.T, test func(*testing.T)) {
	if isChild() {
		onEachSystem(t, test)
		return
	}
	cmd := child(t, "mounts")
	cmd.SysProcAttr = &syscall.SysProcAttr{Unshareflags: syscall.CLONE_NEWNS}
	output, err := cmd.CombinedOutput()
	switch _, ran := errors.AsType[*exec.ExitError](err); {
	case ran:
		t.Errorf("%s", output)
	case err != nil || strings.Contains(string(output), "--- SKIP"):
		t.Skipf("needs the right to mount: %v %s", err, output)
	}
}

func mount(t *testing.T, source, target, kind string, flags uintptr, options string) {
	target, _ = filepath.Abs(target)
	if err := unix.Mount(source, target, kind, flags, options); err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { must(t, unix.Unmount(target, unix.MNT_DETACH)) })
}

// enterSmallDisk moves to an empty file system of one megabyte.
func enterSmallDisk(t *testing.T) {
	folder := t.TempDir()
	mount(t, "tmpfs", folder, "tmpfs", 0, "size=1m")
	t.Chdir(folder)
}

func TestABindMountedFile(t *testing.T) {
	withOwnMounts(t, func(t *testing.T) {
		must(t, put("outside", "old"), put("a", "covered"))
		mount(t, "outside", "a", "", unix.MS_BIND, "")
		must(t, Check("a", "kept"), saveKeeping("a", "newer", "kept"))
		expect(t, tree{"a": "newer", "outside": "newer", "kept": "old"})
		must(t, save("a", "n"))
		expect(t, tree{"a": "n", "outside": "n", "kept": "old"})
	})
}

func TestAReadOnlyDisk(t *testing.T) {
	withOwnMounts(t, func(t *testing.T) {
		outside := filepath.Join(t.TempDir(), "outside")
		enterSmallDisk(t)
		must(t, put("a", "old"), put("volume", ""), put(outside, "old"))
		mount(t, outside, "volume", "", unix.MS_BIND, "")
		must(t, unix.Mount("", ".", "", unix.MS_REMOUNT|unix.MS_RDONLY, ""))
		for _, path := range []string{"a", "new", "x/new"} {
			expectRefusal(t, path, "", syscall.EROFS)
		}
		expectRefusal(t, "volume", "kept", syscall.EROFS)
		must(t, Check("volume", ""), save("volume", "new"))
		expect(t, tree{"a": "old", "volume": "new"})
	})
}

func TestAFullDiskLeavesEverythingAsItWas(t *testing.T) {
	withOwnMounts(t, func(t *testing.T) {
		enterSmallDisk(t)
		old, large := strings.Repeat("o", 300<<10), strings.Repeat("n", 900<<10)
		must(t, put("a", old), put("linked", old), os.Link("linked", "second"), put("filler", old[:200<<10]))
		must(t, put("holes", "old"), os.Truncate("holes", 900<<10), os.Link("holes", "holes2"))
		before, modified := readTree(t), stat(t, "linked").ModTime()
		for _, c := range [][3]string{
			{"a", large}, {"x/y/new", large}, {"linked", large}, {"holes", large}, {"linked", "new", "kept"},
		} {
			if err := saveKeeping(c[0], c[1], c[2]); !errors.Is(err, syscall.ENOSPC) || BelongsToPath(err) {
				t.Errorf("%s: got %v", c[0], err)
			}
			expect(t, before)
		}
		if !stat(t, "linked").ModTime().Equal(modified) {
			t.Error("a failed save changed the file's time")
		}
		// No space stays claimed, and writing in place needs none for a second copy.
		must(t, save("linked", large[:500<<10]))
	})
}
