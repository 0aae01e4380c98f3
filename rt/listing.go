package rt

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/natural"
)

// Files returns the files that fit a pattern, in natural order. In a name, * and ? are
// as in fitsWildcards, and ** stands for any number of folders. A folder's own path
// stands for the files in it.
func (env *Env) Files(pattern string) []string {
	if pattern == "" {
		fault.Raise("cannot list files: the pattern is empty (is a parameter missing?)")
	}
	l := &listing{env: env, pattern: pattern, seen: map[step]bool{}}
	volume := filepath.VolumeName(pattern) // \\?\C: has no wildcard
	rest := pattern[len(volume):]
	if !strings.ContainsAny(rest, "*?") && !endsFolder(rest) && env.kindOf(pattern) == isFolder {
		rest += "/"
	}
	l.follow(volume, rest)
	slices.SortFunc(l.found, natural.Compare)
	return HoldList(env, l.found)
}

// A listing is one search for files.
type listing struct {
	env     *Env
	pattern string
	seen    map[step]bool // two ** can reach one place in many ways
	found   []string
	bytes   int64 // of all the steps
}

// A step is a path that has been reached, and the rest of the pattern.
type step struct{ path, rest string }

func isSeparator(c rune) bool { return strings.ContainsRune(separators, c) }

func endsFolder(path string) bool { return strings.TrimRightFunc(path, isSeparator) != path }

// follow finds the files that go on from a path as the rest of the pattern says.
func (l *listing) follow(path, rest string) {
	if endsFolder(rest) {
		rest += "*"
	}
	wild := strings.IndexAny(rest, "*?")
	if wild < 0 {
		if l.env.kindOf(path+rest) == isFile {
			l.add(path + rest)
		}
		return
	}
	start, end := strings.LastIndexAny(rest[:wild], separators)+1, len(rest)
	if i := strings.IndexAny(rest[wild:], separators); i >= 0 {
		end = wild + i
	}
	folder, name, after := path+rest[:start], rest[start:end], rest[end:]
	if !l.isNew(step{folder, rest[start:]}) {
		return
	}
	if strings.HasPrefix(name, "**") {
		l.descend(folder, rest[start:])
		return
	}
	l.each(folder, func(entry string, mode fs.FileMode) {
		switch {
		case !fitsWildcards(entry, name):
		case after == "" && mode.IsRegular():
			l.add(folder + entry)
		case after == "" || !mode.IsRegular():
			l.follow(folder+entry, after)
		}
	})
}

// descend follows a pattern that starts with **. It takes **.jpg for **/*.jpg. It enters
// no link, since one could lead round in a circle.
func (l *listing) descend(folder, rest string) {
	here := strings.TrimLeft(rest, "*")
	if strings.IndexAny(here, separators) != 0 {
		here = "*" + here
	}
	l.follow(folder, strings.TrimLeftFunc(here, isSeparator))
	l.each(folder, func(entry string, mode fs.FileMode) {
		if mode.IsDir() && !strings.HasPrefix(entry, ".") {
			l.follow(folder+entry+"/", rest)
		}
	})
}

func (l *listing) isNew(s step) bool {
	if l.seen[s] {
		return false
	}
	l.env.Check()
	if l.seen[s] = true; len(l.seen) > limit.Files {
		fault.Raise("the pattern %q leads to more than the limit of 1,000,000 files and folders", l.env.host.shown(l.pattern))
	}
	l.bytes += int64(len(s.path)) + elementBytes
	l.env.Host().Admit(l.bytes)
	return true
}

func (l *listing) add(file string) {
	if l.isNew(step{path: file}) {
		l.found = append(l.found, file)
	}
}

// each visits what a folder holds, embedded or on disk. A name that is both comes twice.
func (l *listing) each(folder string, visit func(name string, mode fs.FileMode)) {
	eachEmbedded(folder, visit)
	err := l.env.host.readFolder(cmp.Or(folder, "."), func(entry fs.DirEntry) {
		l.env.Check()
		visit(entry.Name(), entry.Type())
	})
	if err != nil {
		l.env.Warn(fmt.Sprintf("cannot list the folder %q: %v", l.env.host.shown(folder), fault.Cause(err)))
	}
}

func eachEmbedded(folder string, visit func(name string, mode fs.FileMode)) {
	prefix := strings.TrimPrefix(strings.TrimSuffix(embeddedName(folder), "/")+"/", "./")
	for path := range embedded {
		below, ok := strings.CutPrefix(path, prefix)
		switch name, _, deeper := strings.Cut(below, "/"); {
		case !ok || name == "" || name == "..":
		case deeper:
			visit(name, fs.ModeDir)
		default:
			visit(name, 0)
		}
	}
}

// readFolder reads a few names at a time, since there may be millions. It takes a path
// that is not a folder for an empty one.
func (h *host) readFolder(path string, visit func(fs.DirEntry)) error {
	stat, open := os.Stat, os.Open
	if h.confined {
		stat, open = h.statConfined, h.root.Open
	}
	if info, err := stat(path); err != nil || !info.IsDir() {
		return nil
	}
	folder, err := open(path)
	if err != nil {
		return err
	}
	defer folder.Close()
	for err == nil {
		var entries []fs.DirEntry
		entries, err = folder.ReadDir(256)
		for _, entry := range entries {
			visit(entry)
		}
	}
	if err == io.EOF {
		return nil
	}
	return err
}

type pathKind uint8

const (
	isNeither pathKind = iota // missing, out of reach, or such as a pipe
	isFile
	isFolder
)

// kindOf says what a path leads to, through any links.
func (env *Env) kindOf(path string) (kind pathKind) {
	if _, ok := readEmbedded(path); ok {
		return isFile
	}
	eachEmbedded(path, func(string, fs.FileMode) { kind = isFolder })
	stat := os.Stat
	if env.host.confined {
		stat = env.host.statConfined
	}
	switch info, err := stat(path); {
	case err != nil || kind == isFolder:
	case info.IsDir():
		return isFolder
	case info.Mode().IsRegular():
		return isFile
	}
	return kind
}
