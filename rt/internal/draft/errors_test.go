package draft

import (
	"errors"
	"fmt"
	"os"
	"syscall"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// failAt makes the nth call of Sync or Close fail, and returns the count of calls.
func failAt(t *testing.T, call *func(*os.File) error, n int, code error) *int {
	calls, real := new(int), *call
	set(t, call, func(file *os.File) error {
		err := real(file)
		if *calls++; *calls == n {
			return &os.PathError{Op: "injected", Path: file.Name(), Err: code}
		}
		return err
	})
	return calls
}

func TestOnlyAReplacementIsSyncedAndBeforeItShows(t *testing.T) {
	onEachSystem(t, func(t *testing.T) {
		var seen []string
		set(t, &Sync, func(*os.File) error {
			seen = append(seen, readTree(t)["a"])
			return nil
		})
		if must(t, save("a", "old")); len(seen) > 0 {
			t.Error("a new file was synced")
		}
		if must(t, save("a", "new")); len(seen) == 0 || seen[len(seen)-1] != "old" {
			t.Errorf("at each sync the file held %q", seen)
		}
	})
}

func TestFlushLeavesCommitNothingToSync(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, put("a", "old"))
	syncs, d := failAt(t, &Sync, 0, nil), Of("a")
	defer d.Close()
	if must(t, d.Flush()); *syncs != 1 || readTree(t)["a"] != "old" {
		t.Errorf("Flush synced %d times and left %q", *syncs, readTree(t))
	}
	if must(t, d.Commit()); *syncs != 1 {
		t.Error("Commit synced again")
	}
}

func TestAFileThatAppearsAfterFlushIsReplacedWithCare(t *testing.T) {
	t.Chdir(t.TempDir())
	syncs, d := failAt(t, &Sync, 0, nil), Of("a")
	defer d.Close()
	must(t, d.Flush(), put("a", "old"), os.Chmod("a", 0o640))
	old := stat(t, "a")
	if must(t, d.Commit()); *syncs != 1 || stat(t, "a").Mode() != old.Mode() {
		t.Errorf("%d syncs, mode %v", *syncs, stat(t, "a").Mode())
	}
}

// Each sync and close fails in turn. The code is one that would otherwise be about a path.
func TestErrorsOfSyncAndCloseAreFaults(t *testing.T) {
	for name, call := range map[string]*func(*os.File) error{"sync": &Sync, "close": &Close} {
		for n := 1; n <= 5; n++ {
			t.Run(fmt.Sprint(name, n), func(t *testing.T) {
				eachWay(t, func(t *testing.T, before tree) {
					calls := failAt(t, call, n, syscall.EACCES)
					err := fault.Cause(saveKeeping("a", "newer", "kept"))
					after := before.saved("newer")
					after["kept"] = "old"
					switch isLate := len(before) > 1 && readTree(t)["a"] != "old"; {
					case *calls < n && n > 1:
						must(t, err)
						expect(t, after)
					case !errors.Is(err, syscall.EACCES) || BelongsToPath(err):
						t.Errorf("got %v", err)
					case isLate:
						expect(t, after)
					default:
						expect(t, before)
					}
				})
			})
		}
	}
}

func TestANewFileThatFailsAtCloseNeverShows(t *testing.T) {
	onEachSystem(t, func(t *testing.T) {
		set(t, &Close, func(file *os.File) error {
			if exists("out/a") {
				t.Error("the name came before the close")
			}
			return errors.Join(file.Close(), syscall.EIO)
		})
		if err := save("out/a", "new"); !errors.Is(err, syscall.EIO) {
			t.Errorf("got %v", err)
		}
		expect(t, tree{})
	})
}

func TestAFailedSyncIsNotForgotten(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, put("a", "old"))
	failAt(t, &Sync, 1, syscall.EIO)
	d := Of("a")
	if d.Flush() == nil || d.Commit() == nil {
		t.Error("the error was lost")
	}
	d.Close()
	expect(t, tree{"a": "old"})
}

func TestAFileSystemNeedNotSync(t *testing.T) {
	eachWay(t, func(t *testing.T, before tree) {
		for _, code := range []syscall.Errno{noSync[0], syscall.ENOTSUP, syscall.ENOSYS} {
			set(t, &Sync, func(*os.File) error { return code })
			must(t, save("a", code.Error()))
			expect(t, before.saved(code.Error()))
		}
	})
}

func TestTheDiskIsNoPathsFault(t *testing.T) {
	for _, err := range []error{nil, syscall.ENOSPC, syscall.EDQUOT, syscall.EIO, syscall.EMFILE, errors.New("too wide")} {
		if BelongsToPath(err) || BelongsToPath(notKept("kept", syscall.ENOSPC)) {
			t.Errorf("%v belongs to the path", err)
		}
	}
}

func TestAHeldFileIsTriedAgain(t *testing.T) {
	set(t, &inUse, []syscall.Errno{syscall.EBUSY})
	results := []error{syscall.EBUSY, syscall.EBUSY, syscall.EIO, nil}
	err := patiently(func() (err error) {
		err, results = results[0], results[1:]
		return err
	})
	if err != syscall.EIO {
		t.Errorf("got %v", err)
	}
}
