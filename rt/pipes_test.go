package rt

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestAClosedPipeEndsQuietly(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	r.Close()
	stdout, stderr := newOutput(w), new(strings.Builder)
	env := NewEnv(nil, stdout)
	err = env.execute(func() { env.Print("lost") }, nil, stdout)
	if status := env.report(stderr, "script", err); err == nil || status != 0 || stderr.Len() > 0 {
		t.Errorf("%v gives status %d and %q", err, status, stderr)
	}
}

func TestWindowsHasItsOwnCodesForAClosedPipe(t *testing.T) {
	for code, want := range map[syscall.Errno]bool{109: true, 232: true, 112: false} {
		err := fmt.Errorf("cannot write: %w", code)
		if isClosedPipe(err, "windows") != want || isClosedPipe(err, "linux") {
			t.Errorf("code %d is misjudged", code)
		}
	}
}

func TestInputIsClosedAtItsEnd(t *testing.T) {
	env, path := NewEnv(nil, nil), filepath.Join(t.TempDir(), "a")
	if err := env.WriteFile(path, write("old")); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"old", ""} {
		if got, err := io.ReadAll(closeAtEnd{file}); err != nil || string(got) != want {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
	if err := file.Close(); !errors.Is(err, os.ErrClosed) {
		t.Error("the file was still open")
	}
}
