package gobuild

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A cached run starts no go command, so this file reads Go's set-up as that would.

// inheritedVariables change an executable, and are not among a job's settings.
var inheritedVariables = []string{
	"GOEXPERIMENT", "GOTOOLCHAIN", "GOCOMPILEDEBUG", "GOCLOBBERDEADHASH", "GO_EXTLINK_ENABLED", "GO_LDSO",
	"GO386", "GOARM", "GOMIPS", "GOMIPS64", "GOPPC64", "GORISCV64", "GOWASM",
}

// inheritedSettings returns their values, from the environment or else from `go env -w`.
func inheritedSettings() (settings []string) {
	written := writtenSettings()
	for _, name := range inheritedVariables {
		settings = append(settings, name+"="+cmp.Or(os.Getenv(name), written[name]))
	}
	return settings
}

func writtenSettings() map[string]string {
	path := os.Getenv("GOENV")
	if dir, err := os.UserConfigDir(); path == "" && err == nil {
		path = filepath.Join(dir, "go", "env")
	}
	if path == "off" {
		return nil
	}
	text, _ := readRegular(path)
	settings := map[string]string{}
	for line := range strings.Lines(string(text)) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		settings[name] = value
	}
	return settings
}

// toolchain tells the installed Go from others, by its version and its
// defaults. It is not known if there is none, or only a wrapper of one.
func toolchain() (id string, known bool) {
	root := cmp.Or(os.Getenv("GOROOT"), writtenSettings()["GOROOT"])
	if root == "" {
		command, err := exec.LookPath("go")
		if err == nil {
			command, err = filepath.EvalSymlinks(command)
		}
		if err != nil {
			return digest(nil), false
		}
		root = filepath.Dir(filepath.Dir(command))
	}
	version, err := readRegular(filepath.Join(root, "VERSION"))
	defaults, _ := readRegular(filepath.Join(root, "go.env"))
	return digest([]file{{"VERSION", version}, {"go.env", defaults}}), err == nil
}
