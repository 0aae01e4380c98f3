package rt

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
)

func hosted(ctx context.Context, script func(*Env), options ...Option) error {
	return Run(ctx, "a.imagen", nil, func(env *Env) func() { return func() { script(env) } }, options...)
}

func TestRunStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := hosted(ctx, func(env *Env) {
		for cancel(); ; {
			env.Child(nil, nil).Check()
		}
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRunReturnsFaultsAndStatuses(t *testing.T) {
	if err := hosted(t.Context(), func(*Env) { Fail("no") }); err == nil || err.Error() != "a.imagen: no" {
		t.Errorf("got %v", err)
	}
	if err := hosted(t.Context(), func(env *Env) { env.SetStatus(3) }); !errors.Is(err, Status(3)) {
		t.Errorf("got %v", err)
	}
}

func TestOnlyMemoryStillHeldCounts(t *testing.T) {
	for keep, want := range map[bool]bool{false: false, true: true} {
		err := hosted(t.Context(), func(env *Env) {
			var kept []string
			for range 40 {
				if s := env.HoldString(strings.Repeat("x", 1<<20)); keep {
					kept = append(kept, s)
				}
			}
			runtime.KeepAlive(kept)
		}, MemoryLimit(8<<20))
		if got := err != nil && strings.Contains(err.Error(), "limit of 8 MiB"); got != want {
			t.Errorf("keeping the strings is %v, and the error is %v", keep, err)
		}
	}
}

func TestAConfinedScriptStaysUnderItsRoot(t *testing.T) {
	outside := t.TempDir()
	dir, secret := filepath.Join(outside, "root"), filepath.Join(outside, "secret")
	err := errors.Join(os.Mkdir(dir, 0o777), os.WriteFile(secret, nil, 0o666), os.WriteFile(filepath.Join(dir, "a"), []byte("A"), 0o666))
	root, openErr := os.OpenRoot(dir)
	if err = errors.Join(err, openErr); err != nil {
		t.Fatal(err)
	}
	defer root.Close()
	_ = os.Symlink(secret, filepath.Join(dir, "link")) // not every system has links
	Embed("./logos/b", "B")
	defer delete(embedded, "logos/b")

	err = hosted(t.Context(), func(env *Env) {
		for path, want := range map[string]string{"a": "A", "logos//b": "B"} {
			if got, err := env.ReadFile(path); string(got) != want || !env.FileExists(path) {
				t.Errorf("%s: got %q, %v", path, got, err)
			}
		}
		for _, path := range []string{"../secret", secret, "link", "missing", "-"} {
			if _, err := env.ReadFile(path); !errors.Is(err, fs.ErrNotExist) || env.FileExists(path) {
				t.Errorf("%s: got %v", path, err)
			}
		}
		if err := env.WriteFile(filepath.Join(dir, "a"), write("changed")); !errors.Is(err, errConfined) {
			t.Errorf("writing: got %v", err)
		}
		faulttest.Want(t, `give the path "-"`, func() { env.WriteText("a", "changed") })
	}, Confine(root))
	if err != nil {
		t.Error(err)
	}
}
