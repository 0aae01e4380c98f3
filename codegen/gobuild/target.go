package gobuild

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
)

// A Target is a system to build for, in Go's terms.
type Target struct{ OS, Arch string }

// Host is the system that the compiler is running on.
var Host = Target{runtime.GOOS, runtime.GOARCH}

var allTargets = []Target{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

// goNames translates what uname and people call the same systems.
var goNames = strings.NewReplacer("macos", "darwin", "x86_64", "amd64", "aarch64", "arm64")

// EnvTarget is Host, except as the variables GOOS and GOARCH say otherwise.
func EnvTarget() Target {
	return Target{cmp.Or(os.Getenv("GOOS"), Host.OS), cmp.Or(os.Getenv("GOARCH"), Host.Arch)}
}

// AddTargets adds to targets those that it lacks of a list such as "linux/arm64,windows/amd64".
func AddTargets(targets []Target, list string) ([]Target, error) {
	for word := range strings.SplitSeq(list, ",") {
		name, known := goNames.Replace(strings.ToLower(strings.TrimSpace(word))), false
		for _, t := range allTargets {
			if name == t.String() || name == "all" {
				known = true
				if !slices.Contains(targets, t) {
					targets = append(targets, t)
				}
			}
		}
		if !known {
			return nil, fmt.Errorf("unknown target %q; give OS/ARCH, where OS is linux, darwin or windows and ARCH is amd64 or arm64", word)
		}
	}
	return targets, nil
}

func (t Target) String() string { return t.OS + "/" + t.Arch }

// Executable adds to a name the extension that the target's programs need.
func (t Target) Executable(name string) string {
	if t.OS == "windows" {
		return name + ".exe"
	}
	return name
}
