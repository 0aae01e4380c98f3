package gobuild

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"
)

// Run starts the job's program, building it only if the cache has no intact copy. The
// program gets args, whose first is its name, and this process's standard
// files. On Unix it replaces this process; elsewhere Run returns its status.
//
// Two runs at once need no lock: both may build, but they rename the same
// bytes into place.
func (j Job) Run(ctx context.Context, args []string) (status int, err error) {
	return j.start(ctx, func(path string) (int, error) { return execute(path, args) })
}

// Supervise is Run, except that the program is always a child of this process,
// and is stopped when ctx ends.
func (j Job) Supervise(ctx context.Context, args []string) (status int, err error) {
	return j.start(ctx, func(path string) (int, error) { return spawn(ctx, path, args) })
}

// spawn runs a program to its end, and fails only if it cannot start.
func spawn(ctx context.Context, path string, args []string) (status int, err error) {
	if path, err = filepath.Abs(path); err != nil {
		return 0, err
	}
	cmd := exec.CommandContext(ctx, path)
	cmd.Args, cmd.Stdin, cmd.Stdout, cmd.Stderr = args, os.Stdin, os.Stdout, os.Stderr
	// A server gets a moment to finish its replies. Windows has no such signal.
	cmd.WaitDelay = 2 * time.Second
	cmd.Cancel = func() error {
		if cmd.Process.Signal(syscall.SIGTERM) != nil {
			return cmd.Process.Kill()
		}
		return nil
	}
	if err := cmd.Run(); cmd.ProcessState == nil {
		return 0, err
	}
	return cmd.ProcessState.ExitCode(), nil
}

func (j Job) start(ctx context.Context, launch func(path string) (int, error)) (status int, err error) {
	key := j.key(runtimeFiles())
	for dir := range cacheFolders {
		if entry, found := findEntry(dir, key); found && ctx.Err() == nil {
			_ = touch(entry) // marks it as used, unless the cache is read-only
			if status, err := launch(entry); err == nil {
				return status, nil
			}
		}
	}
	program, err := j.link(ctx, nil)
	if err != nil {
		return 0, err
	}
	failure := errors.New("found no folder to run the program from; set IMAGEN2GO_CACHE to a writable one")
	for dir := range cacheFolders {
		entry := filepath.Join(dir, entryName(key, program))
		if err = install(entry, program); err == nil {
			prune(dir, cacheLimit)
			if ctx.Err() != nil {
				return 0, ctx.Err()
			}
			if status, err = launch(entry); err == nil {
				return status, nil
			}
		}
		failure = fmt.Errorf("%w\n\t%s: %w", failure, dir, cause(err))
	}
	return 0, cmp.Or(ctx.Err(), failure)
}
