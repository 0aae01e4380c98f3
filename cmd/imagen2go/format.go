package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/format"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt"
)

// A formatting holds the flags of fmt.
type formatting struct {
	translation
	write, check bool
}

func (c console) format(flags *pflag.FlagSet) action {
	how := new(formatting)
	langFlag(flags, &how.lang)
	flags.BoolVarP(&how.write, "write", "w", false, "rewrite each script, and do not print it")
	flags.BoolVar(&how.check, "check", false, "name each script that is not formatted, and exit with 1 if there is one")
	return func(scripts []string) error {
		if how.write && slices.Contains(scripts, "-") {
			return usageError("-w cannot rewrite standard input")
		}
		if len(scripts) == 0 {
			return errNoScript
		}
		scripts, err := scriptsIn(scripts)
		if err == nil && len(scripts) > 0 {
			err = how.checkScripts(scripts)
		}
		if err != nil {
			return err
		}
		status := 0
		for _, script := range scripts {
			status = max(status, c.report(func() error { return c.formatScript(script, how) }))
		}
		return exitStatus(status)
	}
}

// scriptsIn replaces each folder among the paths with the scripts below it, but for hidden ones.
func scriptsIn(paths []string) (scripts []string, err error) {
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			scripts = append(scripts, root)
			continue
		}
		err = errors.Join(err, fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
			if err != nil {
				return fmt.Errorf("cannot read the folder %q: %w", root, err)
			}
			hidden := path != "." && strings.HasPrefix(entry.Name(), ".")
			if hidden && entry.IsDir() {
				return fs.SkipDir
			}
			if _, unknown := frontend.Pick(path, ""); unknown == nil && !hidden && !entry.IsDir() {
				scripts = append(scripts, filepath.Join(root, path))
			}
			return nil
		}))
	}
	return scripts, err
}

func (c console) formatScript(path string, how *formatting) error {
	before, after, err := formatted(path, how.lang)
	if failure, ok := errors.AsType[format.SyntaxError](err); ok {
		failure.Diagnostics.Render(c.stderr, c.colour)
		return exitStatus(statusFault)
	}
	switch {
	case err != nil:
		return err
	case !how.write && !how.check:
		c.stdout.Write(after)
		return nil
	case bytes.Equal(before, after):
		return nil
	case how.write:
		// The runtime replaces a file whole, and keeps its owner, mode and links.
		err = rt.NewEnv(nil, nil).WriteFile(path, func(w io.Writer) error {
			_, err := w.Write(after)
			return err
		})
	}
	if err != nil || !how.check {
		return err
	}
	fmt.Fprintln(c.stdout, path)
	return exitStatus(statusFault)
}

// formatted returns a script's bytes as they are, and as they should be.
func formatted(path, lang string) (before, after []byte, err error) {
	language, err := frontend.Pick(path, lang)
	if err != nil {
		return nil, nil, err
	}
	log := new(source.Log)
	var file *source.File
	if path == "-" {
		file = source.NewLoader(log).MainFrom("stdin", os.Stdin)
	} else {
		file = source.NewLoader(log).Main(path)
	}
	if file == nil {
		return nil, nil, errors.New(log.Diagnostics()[0].Message)
	}
	edits, err := format.Edits(language, file)
	if err == nil {
		after, err = file.Rewrite(edits)
	}
	if err != nil {
		err = fmt.Errorf("cannot format %q: %w", path, err)
	}
	if errors.Is(err, format.ErrChanged) {
		err = bugError{err}
	}
	return file.Stored(), after, err
}
