package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/codegen/gobuild"
	"github.com/imagen2go/imagen2go/rt"
)

const errNoScript = usageError("no script given")

func (c console) build(flags *pflag.FlagSet) action {
	output := flags.StringP("output", "o", "", "write the executable to `FILE` (default: the script's name without its extension)")
	how := buildFlags(flags)
	return func(args []string) error {
		code, err := c.translate(args, how)
		if err != nil {
			return err
		}
		job := gobuild.Job{Source: code, Target: gobuild.EnvTarget(), Formats: how.formats, Progress: c.stderr}
		path, err := outputPath(*output, job.Target.Executable(rt.Stem(args[0])), args[0])
		if err != nil {
			return err
		}
		ctx, stop := interruptible()
		defer stop()
		return job.Build(ctx, path)
	}
}

func (c console) run(flags *pflag.FlagSet) action {
	flags.SetInterspersed(false)
	how := buildFlags(flags)
	return func(args []string) error {
		code, err := c.translate(args[:min(1, len(args))], how)
		if err != nil {
			return err
		}
		ctx, stop := interruptible()
		defer stop()
		status, err := gobuild.Job{Source: code, Target: gobuild.Host, Formats: how.formats, Progress: c.stderr}.Run(ctx, args)
		if err != nil {
			return err
		}
		return exitStatus(status)
	}
}

func (c console) check(flags *pflag.FlagSet) action {
	how := translationFlags(flags)
	return func(scripts []string) error {
		if err := checkLanguages(scripts, how.lang); err != nil {
			return err
		}
		var failure error
		for _, script := range scripts {
			program, err := c.compile(script, how.lang)
			if err == nil && how.explain {
				_, err = c.generate(program, how)
			}
			failure = cmp.Or(failure, err)
		}
		return failure
	}
}

// outputPath applies -o, which may be absent or name a folder, to the usual name.
func outputPath(flag, name, script string) (string, error) {
	path := flag
	if flag == "" || os.IsPathSeparator(flag[len(flag)-1]) || isFolder(flag) {
		path = filepath.Join(flag, name)
	}
	switch {
	case isFolder(path):
		return "", fmt.Errorf("cannot write %q: it is a folder; choose another name with -o", path)
	case isSameFile(path, script):
		return "", fmt.Errorf("will not overwrite %q: it is the script; choose another name with -o", path)
	}
	return path, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// interruptible lets a build that is told to stop remove its temporary files.
func interruptible() (context.Context, context.CancelFunc) {
	signals := []os.Signal{syscall.SIGTERM}
	// A background job ignores Ctrl-C, and so must the program that it runs.
	if !signal.Ignored(os.Interrupt) {
		signals = append(signals, os.Interrupt)
	}
	return signal.NotifyContext(context.Background(), signals...)
}
