package gobuild

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// GitHub folds a Go file in a diff if it says "Code generated", and knows no
// such mark for assembly. That is the wrong way round for the file that people
// review, so a .gitattributes beside the files says which is which.

const (
	attributesMark = "# Written by imagen2go. Without this line, it leaves the file alone."

	folded   = " linguist-generated"
	unfolded = " -linguist-generated"
)

// attributesPlan adds rules to the .gitattributes in dir, unless that is the user's own.
func attributesPlan(dir string, rules ...string) Plan {
	path := filepath.Join(dir, ".gitattributes")
	lines := []string{attributesMark}
	if _, err := os.Lstat(path); !os.IsNotExist(err) {
		old, _ := step{path: path}.read()
		if lines = strings.Split(strings.TrimSuffix(string(old), "\n"), "\n"); lines[0] != attributesMark {
			return nil
		}
	}
	for _, rule := range rules {
		if !slices.Contains(lines, rule) {
			lines = append(lines, rule)
		}
	}
	return Plan{{path, []byte(strings.Join(lines, "\n") + "\n"), advice}}
}

// programAttributes leaves a program's main file open, and folds those beside it.
func programAttributes(main string, beside Plan) []string {
	rules := []string{pattern(filepath.Base(main), "") + unfolded}
	for _, s := range beside {
		switch dir := filepath.Dir(s.path); {
		case s.data == nil:
		case dir == filepath.Dir(main):
			rules = append(rules, pattern(filepath.Base(s.path), "")+folded)
		default:
			rules = append(rules, pattern(filepath.Base(dir), "/**")+folded)
		}
	}
	return rules
}

var wildcards = regexp.MustCompile(`[*?[\\]`)

// pattern matches just that name in the folder of a .gitattributes.
func pattern(name, suffix string) string {
	text := "/" + wildcards.ReplaceAllString(name, `\$0`) + suffix
	if strings.ContainsAny(text, " \t\r\n\"") {
		return strconv.Quote(text)
	}
	return text
}
