package gobuild

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// DepfilePlan writes a rule for Make at path, saying that the outputs depend
// on the inputs, of which the first is the script. Each of the others also gets
// an empty rule, so that Make rebuilds, and does not stop, when one is deleted.
//
// The command that makes the outputs makes the byproducts too. Their empty
// recipe has Make look at their dates again once it has run.
func DepfilePlan(path string, outputs, byproducts, inputs []string) (Plan, error) {
	if old, err := readRegular(path); err == nil && len(old) > 0 && !isDepfile(old) {
		return nil, fmt.Errorf("will not overwrite %q: it is not a dependency file", path)
	}
	for _, name := range slices.Concat(outputs, byproducts, inputs) {
		if filepath.Clean(name) == filepath.Clean(path) {
			return nil, fmt.Errorf("cannot write the dependency file %q: the build needs that name for another file", path)
		}
		if unspeakable.MatchString(filepath.ToSlash(name)) {
			return nil, fmt.Errorf("cannot write the dependency file %q: Make has no way to name %q", path, name)
		}
	}
	text := []byte(makeRule(outputs, inputs) + "\n")
	for _, input := range inputs[1:] {
		text = fmt.Appendf(text, "\n%s:\n", makeTarget(input))
	}
	if byproducts != nil {
		text = fmt.Appendf(text, "\n%s ;\n", makeRule(byproducts, slices.Concat(outputs, inputs)))
	}
	return Plan{{path, text, exactBytes}}, nil
}

func makeRule(targets, prerequisites []string) string {
	var words []string
	for _, name := range targets {
		words = append(words, makeTarget(name))
	}
	lines := []string{strings.Join(words, " ") + ":"}
	for _, name := range prerequisites {
		lines = append(lines, strings.ReplaceAll(makeWord(name), "|", `\|`))
	}
	return strings.Join(lines, " \\\n  ")
}

// isDepfile tells what DepfilePlan writes from a script or a Makefile.
func isDepfile(text []byte) bool {
	first, _, _ := bytes.Cut(text, []byte("\n"))
	return bytes.HasSuffix(bytes.TrimSpace(first), []byte(`: \`)) && !bytes.Contains(text, []byte("\n\t"))
}

var (
	// The last is how Make names a member of an archive.
	unspeakable = regexp.MustCompile(`[\n\r\t;\\]|\(.*\)$`)
	makeEscapes = strings.NewReplacer(" ", `\ `, "#", `\#`, ":", `\:`, "$", "$$", "=", "$(strip =)",
		"*", `\*`, "?", `\?`, "[", `\[`)
)

func makeWord(path string) string {
	drive := filepath.VolumeName(path)
	return filepath.ToSlash(drive) + makeEscapes.Replace(filepath.ToSlash(path[len(drive):]))
}

func makeTarget(path string) string { return strings.ReplaceAll(makeWord(path), "%", `\%`) }
