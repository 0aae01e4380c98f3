package gobuild

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
)

// Run starts the job's program, building it only if the cache lacks it. The
// program gets args, whose first is its name, and this process's standard
// files. On Unix it replaces this process; elsewhere Run returns its status.
//
// Two runs at once need no lock: both may build, but they rename the same
// bytes into place.
func (j Job) Run(ctx context.Context, args []string) (status int, err error) {
	name := j.entryName(runtimeFiles())
	for dir := range cacheFolders {
		if entry := filepath.Join(dir, name); isWhole(entry) && ctx.Err() == nil {
			_ = touch(entry) // marks it as used, unless the cache is read-only
			if status, err := execute(entry, args); err == nil {
				return status, nil
			}
		}
	}
	program, err := j.link(ctx, "")
	if err != nil {
		return 0, err
	}
	failure := errors.New("found no folder to run the program from; set IMAGEN2GO_CACHE to a writable one")
	for dir := range cacheFolders {
		entry := filepath.Join(dir, name)
		if err = install(entry, program); err == nil {
			prune(dir, cacheLimit)
			if ctx.Err() != nil {
				return 0, ctx.Err()
			}
			if status, err = execute(entry, args); err == nil {
				return status, nil
			}
		}
		failure = fmt.Errorf("%w\n\t%s: %w", failure, dir, cause(err))
	}
	return 0, failure
}
