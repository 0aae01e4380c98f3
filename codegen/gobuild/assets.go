package gobuild

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Go's linker gives up at about twice this.
const maxAssetBytes = 1 << 30

// Assets names what is to be embedded in a program.
type Assets struct {
	Files   []string // sorted, so that the order of the flags changes no byte
	Folders []string // in which a new file would be embedded too
}

// FindAssets lists the given files and those in the given folders. From a
// folder it leaves out hidden files, which tend to be private, and the build's
// own outputs, which would make every build differ from the last.
func FindAssets(paths, outputs []string) (Assets, error) {
	var s assetSearch
	for _, output := range outputs {
		if info, err := os.Stat(output); err == nil {
			s.avoid = append(s.avoid, info)
		}
	}
	for _, path := range paths {
		before := len(s.Files)
		if err := s.visit(filepath.Clean(path), nil); err != nil {
			return Assets{}, err
		}
		if len(s.Files) == before {
			return Assets{}, cannotEmbed(path, errors.New("the folder holds no files, hidden ones aside"))
		}
	}
	slices.Sort(s.Files)
	return Assets{slices.Compact(s.Files), s.Folders}, nil
}

type assetSearch struct {
	Assets
	avoid []fs.FileInfo
	bytes int64
}

// visit follows links, except back into one of the folders that it is within.
func (s *assetSearch) visit(path string, within []fs.FileInfo) error {
	info, err := os.Stat(path)
	isThis := func(other fs.FileInfo) bool { return os.SameFile(info, other) }
	switch {
	case err != nil:
		return cannotEmbed(path, err)
	case slices.ContainsFunc(within, isThis), within != nil && slices.ContainsFunc(s.avoid, isThis):
		return nil
	case info.IsDir():
		return s.visitFolder(path, append(within, info))
	case !info.Mode().IsRegular():
		return cannotEmbed(path, errNotRegular)
	}
	if s.bytes += info.Size(); s.bytes > maxAssetBytes {
		return cannotEmbed(path, errors.New("embedded files are limited to 1 GiB in all"))
	}
	s.Files = append(s.Files, path)
	return nil
}

func (s *assetSearch) visitFolder(path string, within []fs.FileInfo) error {
	entries, err := os.ReadDir(path)
	if err != nil {
		return cannotEmbed(path, err)
	}
	s.Folders = append(s.Folders, path)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		if err := s.visit(filepath.Join(path, entry.Name()), within); err != nil {
			return err
		}
	}
	return nil
}

func cannotEmbed(path string, err error) error {
	return fmt.Errorf("cannot embed %q: %w", path, cause(err))
}
