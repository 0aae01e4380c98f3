package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/frontend/library"
)

func (c console) doc(*pflag.FlagSet) action {
	return func(args []string) error {
		if len(args) == 0 {
			library.WriteIndex(c.stdout)
			return nil
		}
		if err := atMost(1, args); err != nil {
			return err
		}
		if entry, ok := library.Lookup(args[0]); ok {
			entry.WriteDoc(c.stdout)
			return nil
		}
		if similar := library.Suggest(args[0]); similar != "" {
			return usagef("unknown routine %q; did you mean %q?", args[0], similar)
		}
		return usagef("unknown routine %q; `imagen2go doc` lists them all", args[0])
	}
}

func (c console) version(*pflag.FlagSet) action {
	return func(args []string) error {
		if err := atMost(0, args); err != nil {
			return err
		}
		version := "(devel)"
		if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
			version = info.Main.Version
		}
		fmt.Fprintf(c.stdout, "imagen2go %s %s %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
		return nil
	}
}
