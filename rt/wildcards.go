package rt

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// addPath takes a path from the command line. The shells of Windows leave its wildcards
// to the program.
func (env *Env) addPath(path string) {
	if runtime.GOOS != "windows" {
		env.extension.AddPath(path)
		return
	}
	for _, match := range expandWildcards(path) {
		env.extension.AddPath(match)
	}
}

// expandWildcards returns the paths that fit a pattern in name order, or else the pattern.
func expandWildcards(pattern string) []string {
	volume := filepath.VolumeName(pattern) // \\?\C: has no wildcard
	if matches := glob(volume, pattern[len(volume):]); len(matches) > 0 {
		return matches
	}
	return []string{pattern}
}

// glob returns the paths that go on from a folder as a pattern says. Unlike filepath.Glob,
// it ignores case, takes a bracket as it is, and cleans nothing.
func glob(folder, pattern string) (matches []string) {
	wild := strings.IndexAny(pattern, "*?")
	if wild < 0 {
		if _, err := os.Lstat(folder + pattern); err != nil {
			return nil
		}
		return []string{folder + pattern}
	}
	start, end := strings.LastIndexAny(pattern[:wild], separators)+1, len(pattern)
	if i := strings.IndexAny(pattern[wild:], separators); i >= 0 {
		end = wild + i
	}
	folder += pattern[:start]
	entries, _ := os.ReadDir(cmp.Or(folder, "."))
	for _, entry := range entries {
		if fitsWildcards(entry.Name(), pattern[start:end]) {
			matches = append(matches, glob(folder+entry.Name(), pattern[end:])...)
		}
	}
	return matches
}

// fitsWildcards reports whether a name fits a pattern. As in a Unix shell, a leading dot
// has to be spelled out. As on Windows, *.* asks for no dot.
func fitsWildcards(name, pattern string) bool {
	if strings.HasPrefix(name, ".") && !strings.HasPrefix(pattern, ".") {
		return false
	}
	return pattern == "*.*" || fitsRunes([]rune(strings.ToUpper(name)), []rune(strings.ToUpper(pattern)))
}

// fitsRunes lets the latest star take one more letter after each mismatch.
func fitsRunes(name, pattern []rune) bool {
	n, p, star, resume := 0, 0, -1, 0
	for n < len(name) {
		switch {
		case p < len(pattern) && pattern[p] == '*':
			star, resume = p, n
			p++
		case p < len(pattern) && (pattern[p] == '?' || pattern[p] == name[n]):
			n, p = n+1, p+1
		case star >= 0:
			resume++
			n, p = resume, star+1
		default:
			return false
		}
	}
	return strings.Trim(string(pattern[p:]), "*") == ""
}
