package rt

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/draft"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// separators end the elements of a real path. On Unix, a backslash is part of a name.
const separators = "/" + string(os.PathSeparator)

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
		data, err = job.ReadFile(path)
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
// Whatever goes wrong, the file is either as it was or complete, unless it
// cannot be replaced by a rename and the process is killed or the disk fails.
func (env *Env) WriteFile(path string, write func(io.Writer) error) error {
	if path == "" {
		return fmt.Errorf("cannot write a file: %w", errEmptyPath)
	}
	if env.host.confined {
		return fmt.Errorf("cannot write %q: %w", env.host.shown(path), errConfined)
	}
	file := draft.Of(path)
	defer file.Close()
	file.BeforeOverwrite = openFiles.release
	err := write(file)
	if err == nil {
		err = file.Commit()
	}
	if err != nil {
		return fmt.Errorf("cannot write %q: %w", path, fault.Cause(err))
	}
	return nil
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
