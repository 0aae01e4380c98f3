package draft

import (
	"encoding/binary"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func init() {
	systems["no /proc"] = func(t *testing.T) { set(t, &handles, "/dev/null/") }
	systems["no unnamed files"] = func(t *testing.T) { set(t, &canBeUnnamed, false) }
	systems["as FAT"] = func(t *testing.T) {
		systems["no unnamed files"](t)
		systems["no hard links"](t)
	}
}

const alice, bob, family = 60001, 60002, 60003

func needRoot(t *testing.T) {
	if must(t, put("probe", "")); os.Geteuid() != 0 || os.Chown("probe", alice, family) != nil {
		t.Skip("needs root, to act as other users")
	}
	must(t, os.Remove("probe"))
}

// as runs a step as a user who is in a group of the same number, and in the family.
func as(t *testing.T, user int, step func()) {
	groups, err := syscall.Getgroups()
	gid := os.Getgid()
	must(t, err, syscall.Setgroups([]int{family}), syscall.Setresgid(user, user, gid), syscall.Setresuid(user, user, 0))
	defer func() {
		must(t, syscall.Setresuid(0, 0, 0), syscall.Setresgid(gid, gid, gid), syscall.Setgroups(groups))
	}()
	step()
}

// aclFor lets the owner and one more user read and write, and nobody else.
func aclFor(user uint32) []byte {
	const owner, named, group, mask, other, anyone = 1, 2, 4, 0x10, 0x20, 1<<32 - 1
	acl, _ := binary.Append(nil, binary.LittleEndian, []uint32{
		2, owner | 6<<16, anyone, named | 6<<16, user, group, anyone, mask | 6<<16, anyone, other, anyone,
	})
	return acl
}

func setAttribute(t *testing.T, path, name string, value []byte) {
	if err := unix.Setxattr(path, name, value, 0); err != nil {
		t.Skipf("the file system has no %s: %v", name, err)
	}
}

// describe returns all that says who may use a file, and its other attributes.
func describe(t *testing.T, path string) string {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	list := make([]byte, 1000)
	n, _ := unix.Listxattr(path, list)
	attributes := map[string][]byte{}
	for name := range strings.SplitSeq(string(list[:max(n, 0)]), "\x00") {
		value := make([]byte, 1000)
		if n, err := unix.Getxattr(path, name, value); err == nil {
			attributes[name] = value[:n]
		}
	}
	uid, gid := owner(info)
	return fmt.Sprintf("%d:%d %v %x", uid, gid, info.Mode(), attributes)
}

func TestAReplacedFileIsAsItWas(t *testing.T) {
	for name, arrange := range map[string]func(*testing.T){
		"mode":   func(t *testing.T) { must(t, os.Chmod("a", 0o604)) },
		"setgid": func(t *testing.T) { must(t, os.Chmod("a", 0o750|fs.ModeSetgid|fs.ModeSetuid)) },
		"owner": func(t *testing.T) {
			needRoot(t)
			must(t, os.Chown("a", alice, family), os.Chmod("a", 0o710|fs.ModeSetgid))
		},
		"attributes": func(t *testing.T) {
			setAttribute(t, "a", "user.xdg.tags", []byte("holiday"))
			setAttribute(t, "a", "user.empty", nil)
		},
		"ACL": func(t *testing.T) {
			setAttribute(t, "a", aclAttribute, aclFor(alice))
			setAttribute(t, ".", "system.posix_acl_default", aclFor(bob))
		},
		"no ACL": func(t *testing.T) { setAttribute(t, ".", "system.posix_acl_default", aclFor(bob)) },
	} {
		t.Run(name, func(t *testing.T) {
			eachWay(t, func(t *testing.T, before tree) {
				arrange(t)
				want, old := describe(t, "a"), stat(t, "a")
				must(t, saveKeeping("a", "new", "kept"))
				if got, kept := describe(t, "a"), describe(t, "kept"); got != want || kept != want {
					t.Errorf("the file is %s and the kept one %s, want %s", got, kept, want)
				}
				if inPlace := os.SameFile(old, stat(t, "a")); inPlace != (len(before) > 1) {
					t.Errorf("written in place: %v", inPlace)
				}
			})
		})
	}
}

func TestTheTemporaryIsNoMoreReadableThanTheOldFile(t *testing.T) {
	onEachSystem(t, func(t *testing.T) {
		set(t, &Held, 0)
		must(t, put("a", "old"), os.Chmod("a", 0o640))
		setAttribute(t, ".", "system.posix_acl_default", aclFor(bob))
		d := Of("a")
		defer d.Close()
		_, err := d.Write([]byte("new"))
		must(t, err)
		if got, want := describe(t, fmt.Sprint("/proc/self/fd/", d.temp.file.Fd())), describe(t, "a"); got != want {
			t.Errorf("it is %s, want %s", got, want)
		}
	})
}

func TestAnotherUserSaves(t *testing.T) {
	for name, c := range map[string]struct {
		folder, mode fs.FileMode
		uid, gid     int
		inPlace      bool
	}{
		"their own":             {0o777, 0o750 | fs.ModeSetgid | fs.ModeSetuid, bob, family, false},
		"another's":             {0o777, 0o660, alice, family, true},
		"another's, sticky":     {0o777 | fs.ModeSticky, 0o666, alice, alice, true},
		"a group not theirs":    {0o777, 0o640, bob, alice, true},
		"an unwritable folder":  {0o755, 0o700 | fs.ModeSetuid, bob, bob, true},
		"an unlistable folder":  {0o333, 0o600, bob, bob, false},
		"a file they can't see": {0o777, 0o200, bob, bob, false},
	} {
		t.Run(name, func(t *testing.T) {
			onEachSystem(t, func(t *testing.T) {
				needRoot(t)
				must(t, put("a", "old"), os.Chown("a", c.uid, c.gid), os.Chmod("a", c.mode), os.Chmod(".", c.folder))
				want, old := describe(t, "a"), stat(t, "a")
				as(t, bob, func() { must(t, Check("a", ""), save("a", "newer")) })
				expect(t, tree{"a": "newer"})
				if got, inPlace := describe(t, "a"), os.SameFile(old, stat(t, "a")); got != want || inPlace != c.inPlace {
					t.Errorf("the file is %s, want %s; written in place: %v", got, want, inPlace)
				}
			})
		})
	}
}

func TestAnotherUserKeepsACopyOfTheirOwn(t *testing.T) {
	onEachSystem(t, func(t *testing.T) {
		needRoot(t)
		must(t, put("a", "old"), os.Chown("a", alice, family), os.Chmod("a", 0o660), os.Chmod(".", 0o777))
		must(t, put("b", "old"), os.Chown("b", bob, alice), os.Chmod("b", 0o660))
		as(t, bob, func() { must(t, saveKeeping("a", "new", "a2"), saveKeeping("b", "new", "b2")) })
		expect(t, tree{"a": "new", "a2": "old", "b": "new", "b2": "old"})
		for name, want := range map[string]string{"a2": "60002:60003 -rw-rw----", "b2": "60002:60002 -rw-------"} {
			if got := describe(t, name); !strings.HasPrefix(got, want) {
				t.Errorf("%s is %s, want %s", name, got, want)
			}
		}
	})
}

func TestCheckAgreesAboutPermissions(t *testing.T) {
	onEachSystem(t, func(t *testing.T) {
		needRoot(t)
		must(t, os.Mkdir("open", 0o777), os.Mkdir("shut", 0o700), put("a", "old"), put("open/protected", "old"), put("open/unseen", "old"))
		must(t, os.Chmod(".", 0o755), os.Chmod("open", 0o777), os.Chmod("a", 0o666), os.Chmod("open/protected", 0o444), os.Chmod("open/unseen", 0o622))
		as(t, bob, func() {
			for _, path := range []string{"new", "x/y/new", "shut/new", "open/protected"} {
				expectRefusal(t, path, "", syscall.EACCES)
			}
			expectRefusal(t, "a", "kept", syscall.EACCES)
			expectRefusal(t, "open/unseen", "open/kept", syscall.EACCES)
		})
	})
}
