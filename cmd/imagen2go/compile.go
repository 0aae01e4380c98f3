package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/codegen/gobuild"
	"github.com/imagen2go/imagen2go/rt"
)

func (c console) build(flags *pflag.FlagSet) action {
	output := flags.StringP("output", "o", "", "write the executable to `FILE` (default: the script's name without its extension)")
	var targets []gobuild.Target
	flags.Func("target", "build for `OS/ARCH`, such as linux/arm64, or for all; may be repeated", func(list string) (err error) {
		targets, err = gobuild.AddTargets(targets, list)
		return err
	})
	how := buildFlags(flags)
	depfileFlag(flags, how)
	return func(args []string) error {
		script, err := how.script(args)
		if err != nil {
			return err
		}
		if targets == nil {
			targets = append(targets, gobuild.EnvTarget())
		}
		paths, err := executablePaths(*output, script, targets)
		if err != nil {
			return err
		}
		p, err := c.translate(script, how, paths...)
		if err != nil {
			return err
		}
		depfile, err := how.depfilePlan(p, paths, nil)
		if err != nil {
			return err
		}
		// This comes first, so that the executables are newer than a folder that it is in.
		if err := depfile.Write(); err != nil {
			return err
		}
		ctx, stop := interruptible()
		defer stop()
		for i, target := range targets {
			if err := c.job(p, how, target).Build(ctx, paths[i]); err != nil {
				return err
			}
		}
		return nil
	}
}

func (c console) run(flags *pflag.FlagSet) action {
	flags.SetInterspersed(false)
	how := buildFlags(flags)
	watch := flags.Bool("watch", false, "run the script again whenever it, an include or an embedded file changes")
	return func(args []string) error {
		script, err := how.script(args[:min(1, len(args))])
		if err != nil {
			return err
		}
		if *watch {
			ctx, stop := interruptible()
			defer stop()
			return c.watch(ctx, how, args)
		}
		p, err := c.translate(script, how)
		if err != nil {
			return err
		}
		ctx, stop := interruptible()
		defer stop()
		return asExit(c.job(p, how, gobuild.Host).Run(ctx, args))
	}
}

func (c console) job(p product, how *translation, target gobuild.Target) gobuild.Job {
	return gobuild.Job{Source: p.code, Embedded: p.embedded, Target: target, Formats: how.formats, Progress: c.stderr}
}

// asExit makes a program's exit status the command's.
func asExit(status int, err error) error { return cmp.Or[error](err, exitStatus(status)) }

// executablePaths names an output for each target. Several are told apart by a suffix.
func executablePaths(flag, script string, targets []gobuild.Target) (paths []string, err error) {
	paths = make([]string, len(targets))
	for i, target := range targets {
		chosen, suffix := flag, ""
		if len(targets) > 1 {
			suffix = "-" + target.OS + "-" + target.Arch
			if !namesFolder(flag) {
				chosen = target.Executable(strings.TrimSuffix(flag, ".exe") + suffix)
			}
		}
		if paths[i], err = outputPath(chosen, target.Executable(rt.Stem(script)+suffix), script); err != nil {
			return nil, err
		}
	}
	return paths, nil
}

func namesFolder(flag string) bool {
	return flag == "" || os.IsPathSeparator(flag[len(flag)-1]) || isFolder(flag)
}

// outputPath applies -o, which may be absent or name a folder, to the usual name.
func outputPath(flag, name, script string) (string, error) {
	path := flag
	if namesFolder(flag) {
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
