package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/frontend"
)

// An action carries out a command, given the arguments that are not flags.
type action func(args []string) error

// Shell completion goes by the words in capitals in a command's operands and in
// its flags' descriptions: see placeholder.
type command struct {
	name, operands, summary string
	// setup declares the command's flags.
	setup func(console, *pflag.FlagSet) action
}

func commands() []command {
	return []command{
		{"build", "SCRIPT [FLAGS]", "Compile a script to one static executable", console.build},
		{"run", "[FLAGS] SCRIPT [ARGUMENTS FOR THE PROGRAM]...", "Compile a script, or find it in the cache, and run it", console.run},
		{"emit", "SCRIPT [FLAGS]", "Translate a script to Go", console.emit},
		{"check", "SCRIPT... [FLAGS]", "Report the errors and warnings in scripts", console.check},
		{"fmt", "SCRIPT... [FLAGS]", "Lay out scripts in the one style", console.format},
		{"lsp", "[FLAGS]", "Serve an editor, by the Language Server Protocol", console.lsp},
		{"runtime", "DIR [FLAGS]", "Copy the runtime into your own Go module", console.runtime},
		{"doc", "[ROUTINE OR WORD]...", "List the library's routines, search them, or describe one", console.doc},
		{"completion", "SHELL", "Print the script that completes commands in bash, zsh, fish or powershell", console.completion},
		{"version", "", "Print the compiler's version", console.version},
		{"help", "[COMMAND]", "List the commands, or describe one", console.help},
	}
}

func (c console) dispatch(args []string) error {
	if len(args) == 0 {
		writeOverview(c.stderr)
		return exitStatus(statusUsage)
	}
	cmd, err := findCommand(args[0])
	if err != nil {
		return err
	}
	flags, act := cmd.prepare(c)
	switch err := flags.Parse(args[1:]); {
	case errors.Is(err, pflag.ErrHelp):
		fmt.Fprintf(c.stdout, "%s.\n\n%s\n", cmd.summary, cmd.usage())
		if flags.HasFlags() {
			fmt.Fprintf(c.stdout, "\nFlags:\n%s", flagList(flags))
		}
		return nil
	case err != nil:
		return usagef("%v\n%s", err, cmd.usage())
	}
	err = act(flags.Args())
	if _, ok := err.(usageError); ok && cmd.name != "help" {
		return usagef("%v\n%s", err, cmd.usage())
	}
	return err
}

func (cmd command) prepare(c console) (*pflag.FlagSet, action) {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags, cmd.setup(c, flags)
}

// flagList describes the flags in columns, without the value that pflag
// offers after each switch.
func flagList(flags *pflag.FlagSet) string {
	const value = "[=true|false]"
	return strings.ReplaceAll(flags.FlagUsages(), value, strings.Repeat(" ", len(value)))
}

func (cmd command) usage() string {
	return strings.TrimSpace("Usage: imagen2go " + cmd.name + " " + cmd.operands)
}

func findCommand(name string) (command, error) {
	if name == "-h" {
		name = "help"
	}
	if name == "--help" || name == "--version" {
		name = name[2:]
	}
	var names []string
	for _, cmd := range commands() {
		if cmd.name == name {
			return cmd, nil
		}
		names = append(names, cmd.name)
	}
	if _, err := frontend.Pick(name, ""); err == nil {
		return command{}, usagef("a command must come before the script, as in: imagen2go run %s", name)
	}
	return command{}, usagef("unknown command %q; the commands are %s", name, strings.Join(names, ", "))
}

func (c console) help(*pflag.FlagSet) action {
	return func(args []string) error {
		if len(args) == 0 {
			writeOverview(c.stdout)
			return nil
		}
		if err := atMost(1, args); err != nil {
			return err
		}
		return c.dispatch([]string{args[0], "--help"})
	}
}

func writeOverview(w io.Writer) {
	fmt.Fprint(w, "imagen2go turns image scripts into Go, and that Go into static executables.\n\n",
		"Usage: imagen2go COMMAND [ARGUMENTS]...\n\nCommands:\n")
	for _, cmd := range commands() {
		fmt.Fprintf(w, "  %-12s%s\n", cmd.name, cmd.summary)
	}
	fmt.Fprint(w, "\n`imagen2go help COMMAND` lists a command's flags.\n")
}

func atMost(n int, args []string) error {
	if len(args) > n {
		return usagef("unexpected argument %q", args[n])
	}
	return nil
}
