//go:build !unix

package gobuild

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
)

// execute runs the program to its end. The console sends Ctrl-C to it directly.
func execute(path string, args []string) (status int, err error) {
	if path, err = filepath.Abs(path); err != nil {
		return 0, err
	}
	cmd := &exec.Cmd{Path: path, Args: args, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	if err := cmd.Run(); cmd.ProcessState == nil {
		return 0, err
	}
	return cmd.ProcessState.ExitCode(), nil
}

// Each user has a temporary folder of their own here.
func isPrivate(fs.FileInfo) bool { return true }
