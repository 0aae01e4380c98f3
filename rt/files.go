package rt

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

var errEmptyPath = errors.New("the path is empty (is a parameter missing? see --help)")

// ReadFile returns the content of a file, or of standard input for "-".
// The caller must not change it.
func (env *Env) ReadFile(path string) ([]byte, error) {
	data, isEmbedded := readEmbedded(path)
	var err error
	switch {
	case path == "" && env.host.confined:
		return nil, usagef("cannot read a file: the path is empty (is a parameter missing?)")
	case path == "":
		return nil, fmt.Errorf("cannot read a file: %w", errEmptyPath)
	case isEmbedded:
	case env.host.confined:
		data, err = env.readConfined(path)
	case path == "-":
		return env.readStdin()
	default:
		data, err = os.ReadFile(path)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %q: %w", env.host.shown(path), fault.Cause(err))
	}
	return data, nil
}

func (env *Env) readStdin() ([]byte, error) {
	if env.input == nil {
		data, err := io.ReadAll(env.stdin)
		if err != nil {
			return nil, fmt.Errorf("cannot read standard input: %w", fault.Cause(err))
		}
		env.input = data
	}
	return env.input, nil
}

// FileExists reports whether path names a file or a folder.
func (env *Env) FileExists(path string) bool {
	if _, ok := readEmbedded(path); ok {
		return true
	}
	stat := os.Stat
	if env.host.confined {
		stat = env.host.statConfined
	}
	_, err := stat(path)
	return err == nil
}

// WriteFile stores what write produces at path, creating missing folders.
// Whatever goes wrong, the file is either as it was or complete.
func (env *Env) WriteFile(path string, write func(io.Writer) error) error {
	if path == "" {
		return fmt.Errorf("cannot write a file: %w", errEmptyPath)
	}
	if env.host.confined {
		return fmt.Errorf("cannot write %q: %w", env.host.shown(path), errConfined)
	}
	// Encoding comes first, so that the temporary file lives for a moment only.
	var content bytes.Buffer
	err := write(&content)
	if err == nil {
		err = store(path, content.Bytes())
	}
	if err != nil {
		return fmt.Errorf("cannot write %q: %w", path, fault.Cause(err))
	}
	return nil
}

func store(path string, content []byte) error {
	old, err := os.Stat(path)
	if err != nil {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		return replace(path, content, nil)
	}
	if !old.Mode().IsRegular() {
		// A device or a pipe must be written to, not replaced.
		return os.WriteFile(path, content, 0o666)
	}
	// A rename would ignore the file's write protection, and cut a link to it.
	probe, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	probe.Close()
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	return replace(path, content, old)
}

// replace writes beside path and renames into place, with old's permissions.
func replace(path string, content []byte, old fs.FileInfo) error {
	temp := filepath.Join(filepath.Dir(path), fmt.Sprintf(".imagen-%x.tmp", rand.Uint64()))
	fill := func(file *os.File) error {
		if old != nil {
			// Some file systems have no permissions; the content matters more.
			_ = file.Chmod(old.Mode().Perm())
		}
		_, err := file.Write(content)
		return err
	}
	if old == nil && createWhole(path, fill) {
		return nil
	}
	var err error
	if !createWhole(temp, fill) {
		err = create(temp, fill)
	}
	if err == nil {
		err = os.Rename(temp, path)
	}
	if err != nil {
		os.Remove(temp)
	}
	return err
}

func create(path string, fill func(*os.File) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	return cmp.Or(fill(file), file.Close())
}

// BaseName returns the last element of a path. Both kinds of slash separate
// elements, so that a script means the same on every system.
func BaseName(path string) string {
	path = strings.TrimRight(path, `/\`)
	return path[strings.LastIndexAny(path, `/\`)+1:]
}

// Stem is BaseName without the extension.
func Stem(path string) string {
	name := BaseName(path)
	if dot := strings.LastIndexByte(name, '.'); dot > 0 && name != ".." {
		return name[:dot]
	}
	return name
}
