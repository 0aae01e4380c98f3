package gobuild

import (
	"fmt"
	"os"
	"path"
	"path/filepath"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/semver"

	"github.com/imagen2go/imagen2go/codegen"
)

// ImportPath returns the path by which the module around dir imports it.
func ImportPath(dir string) (string, error) {
	mod, within, err := enclosingModule(dir)
	if err != nil {
		return "", err
	}
	return path.Join(mod.Module.Mod.Path, within), nil
}

// MissingRequirements lists, as arguments for `go get`, what the runtime
// needs and the module around dir lacks or has too old.
func MissingRequirements(dir string) (missing []string) {
	pins, has := pinned(), map[string]string{}
	mod, _, err := enclosingModule(dir)
	if err == nil {
		for _, r := range mod.Require {
			has[r.Mod.Path] = r.Mod.Version
		}
	}
	if err != nil || mod.Go == nil || semver.Compare("v"+mod.Go.Version, "v"+pins.Go.Version) < 0 {
		missing = append(missing, "go@"+pins.Go.Version)
	}
	for _, r := range pins.Require {
		if semver.Compare(has[r.Mod.Path], r.Mod.Version) < 0 && !codegen.IsOptional(r.Mod.Path) {
			missing = append(missing, r.Mod.String())
		}
	}
	return missing
}

// enclosingModule returns the nearest go.mod, and the way from there to dir, which need not exist.
func enclosingModule(dir string) (mod *modfile.File, within string, err error) {
	root, err := filepath.Abs(dir)
	if err != nil {
		return nil, "", err
	}
	for {
		name := filepath.Join(root, "go.mod")
		if text, err := readRegular(name); err == nil {
			if mod, err = modfile.ParseLax(name, text, nil); err == nil && mod.Module == nil {
				err = fmt.Errorf("%s names no module", name)
			}
			return mod, within, err
		} else if os.IsPermission(err) {
			return nil, "", err
		}
		if root == filepath.Dir(root) {
			return nil, "", fmt.Errorf("there is no go.mod in %q or above it", dir)
		}
		root, within = filepath.Dir(root), path.Join(filepath.Base(root), within)
	}
}
