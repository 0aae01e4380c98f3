package main

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"github.com/imagen2go/imagen2go/frontend"
)

func anyFile(string) bool { return true }
func noFile(string) bool  { return false }

func isScript(name string) bool {
	_, err := frontend.Pick(name, "")
	return err == nil
}

// paths completes to the folders, and to the files that are wanted.
func paths(wanted func(name string) bool) completer {
	return func(typed string) (found []candidate) {
		dir, start := filepath.Split(typed)
		onDisk := cmp.Or(expand(dir), ".")
		entries, _ := os.ReadDir(onDisk) // what cannot be read has nothing to offer
		for _, entry := range entries {
			switch name := entry.Name(); {
			case !strings.HasPrefix(name, start), start == "" && name[0] == '.':
			case entry.IsDir(), !entry.Type().IsRegular() && isFolder(filepath.Join(onDisk, name)):
				found = append(found, candidate{kind: aFolder, text: dir + name + string(filepath.Separator)})
			case wanted(name):
				found = append(found, candidate{kind: aFile, text: dir + name})
			}
		}
		return found
	}
}

// expand does what the shell will do with "~" and variables in a folder's name.
func expand(dir string) string {
	if isFolder(dir) {
		return dir
	}
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(filepath.ToSlash(dir), "~/") {
		return home + dir[1:]
	}
	return os.ExpandEnv(dir)
}

// programArgument completes a path, by itself or as the value in name=value.
func programArgument(typed string) []candidate {
	if found := paths(anyFile)(typed); found != nil {
		return found
	}
	value := strings.Index(typed, "=") + 1
	return after(typed[:value], paths(anyFile)(typed[value:]))
}
