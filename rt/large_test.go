package rt

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/draft"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// openedLarge returns a file that is too large to be read at once, and a reader of it.
func openedLarge(t *testing.T, env *Env) (path, content string, reader *steadyFile) {
	path, content = filepath.Join(t.TempDir(), "a"), strings.Repeat("old", int(limit.WholeFile/3+1))
	if err := env.WriteFile(path, write(content)); err != nil {
		t.Fatal(err)
	}
	if reader = env.openLarge(path); reader == nil {
		t.Fatal("the file is not read as it is needed")
	}
	t.Cleanup(func() {
		// Once it is closed, a later test's file may get its number, and be taken for it.
		openFiles.mu.Lock()
		defer openFiles.mu.Unlock()
		delete(openFiles.users, reader.file)
		reader.file.Close()
	})
	return path, content, reader
}

func TestReadersKeepTheOldContentOfAReplacedFile(t *testing.T) {
	for _, way := range []string{"by rename", "in place"} {
		t.Run(way, func(t *testing.T) {
			env := NewEnv(nil, nil)
			path, old, reader := openedLarge(t, env)
			if way == "in place" {
				if err := os.Link(path, path+"2"); err != nil {
					t.Skip(err)
				}
			}
			err := env.WriteFile(path, func(w io.Writer) error {
				w.(*draft.Draft).KeepOld(path + draft.KeptSuffix)
				return write("new")(w)
			})
			if err != nil {
				t.Fatal(err)
			}
			expectFile(t, path, "new")
			got, err := io.ReadAll(io.NewSectionReader(reader, 0, int64(len(old))))
			if err != nil || string(got) != old {
				t.Errorf("the reader gets %d bytes, %v", len(got), err)
			}
			if copied := reader.copy != nil; copied != (way == "in place") {
				t.Errorf("copied: %v", copied)
			}
		})
	}
}

func TestAReaderThatLostItsFileDoesNotStopASave(t *testing.T) {
	env := NewEnv(nil, nil)
	path, _, reader := openedLarge(t, env)
	if err := os.Link(path, path+"2"); err != nil {
		t.Skip(err)
	}
	if err := os.WriteFile(path, []byte("theirs"), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := env.WriteFile(path, write("new")); err != nil {
		t.Fatal(err)
	}
	if _, err := reader.ReadAt(make([]byte, 1), 0); err != format.ErrChanged {
		t.Errorf("the reader gets %v", err)
	}
}
