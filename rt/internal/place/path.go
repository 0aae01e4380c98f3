package place

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// Join is filepath.Join without the cleaning, which is wrong for ".." after a link.
func Join(folder, name string) string {
	if folder == "" || os.IsPathSeparator(folder[len(folder)-1]) {
		return folder + name
	}
	return folder + string(filepath.Separator) + name
}

// Resolve makes a path absolute, and follows the links in as much of it as exists.
func Resolve(path string) string {
	if runtime.GOOS == "windows" { // which has a current folder for each drive, and cleans ".." first
		path, _ = filepath.Abs(path)
	} else if !filepath.IsAbs(path) {
		here, _ := os.Getwd()
		path = Join(here, path)
	}
	const mostLinks = 40
	return resolve(path, mostLinks)
}

func resolve(path string, links int) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	folder, name := filepath.Split(strings.TrimRight(filepath.ToSlash(path), "/"))
	if folder == "" || name == "" {
		return path
	}
	folder = resolve(folder, links)
	target, err := os.Readlink(filepath.Join(folder, name))
	switch {
	case err != nil || links == 0:
		return filepath.Join(folder, name)
	case filepath.IsAbs(target):
		return resolve(target, links/2)
	}
	return resolve(Join(folder, target), links/2)
}

// sameEntry compares two resolved paths that differ at most in case.
func sameEntry(a, b string) bool {
	folder := filepath.Dir(a)
	return a == b || folder != a && sameEntry(folder, filepath.Dir(b)) && (filepath.Base(a) == filepath.Base(b) || ignoresCase(folder))
}

// ignoresCase asks a folder for one of its files by another spelling. One that cannot
// say is taken to be like the folder above. Tests replace it.
var ignoresCase = probeCase

func probeCase(folder string) bool {
	var names []string
	if dir, err := os.Open(folder); err == nil {
		names, _ = dir.Readdirnames(0)
		dir.Close()
	}
	for _, name := range names {
		if other := strings.Map(swapCase, name); other != name {
			_, err := os.Lstat(filepath.Join(folder, other))
			return err == nil && !slices.Contains(names, other)
		}
	}
	return filepath.Dir(folder) != folder && probeCase(filepath.Dir(folder))
}

func swapCase(r rune) rune {
	if 'a' <= r|' ' && r|' ' <= 'z' {
		return r ^ ' '
	}
	return r
}
