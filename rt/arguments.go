package rt

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/rt/internal/cli"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

func usagef(format string, args ...any) error {
	return fault.Usage(fmt.Sprintf(format, args...))
}

// Extend adds options and paths to the command line. It is for package batch.
func (env *Env) Extend(extension cli.Extension) {
	env.extension, env.host.dryRun = extension, extension.DryRun
}

// parseArguments sets the parameters. The last value given for a name wins,
// whichever way each was spelled.
func (env *Env) parseArguments(args []string) error {
	env.extension.Options = slices.DeleteFunc(env.extension.Options, func(o cli.Option) bool { return o.Yields && env.parameter(o.Name) != nil })
	flags := env.flagSet()
	for len(args) > 0 {
		var err error
		arg, used := args[0], 1
		switch {
		case arg == "--" && env.extension.AddPath != nil:
			for _, path := range args[1:] {
				env.addPath(path)
			}
			return nil
		case env.isPath(arg, flags):
			env.addPath(arg)
		case len(arg) > 1 && arg[0] == '-':
			if flag := flags.Lookup(strings.TrimPrefix(arg, "--")); flag != nil && flag.NoOptDefVal == "" {
				used = min(2, len(args))
			}
			if err = flags.Parse(args[:used]); err != nil {
				err = env.explainFlagError(err)
			}
		default:
			err = env.setByAssignment(arg)
		}
		if err != nil {
			return err
		}
		args = args[used:]
	}
	return nil
}

func (env *Env) flagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	for _, o := range env.extension.Options {
		if o.Value == "" {
			flags.BoolFunc(o.Name, o.Doc, o.Set)
		} else {
			flags.Func(o.Name, o.Doc, o.Set)
		}
	}
	for _, p := range env.params {
		// --help and the options keep their meaning; name=value still reaches the parameter.
		if p.name != "help" && flags.Lookup(p.name) == nil {
			flags.Var(p, p.name, p.doc)
		}
	}
	return flags
}

// isPath reports whether an argument names a file. A known parameter wins over
// a file, and an existing file over an unknown parameter.
func (env *Env) isPath(arg string, flags *pflag.FlagSet) bool {
	name, _, assigns := strings.Cut(arg, "=")
	long, isLong := strings.CutPrefix(name, "--")
	switch {
	case env.extension.AddPath == nil,
		isLong && (long == "help" || flags.Lookup(long) != nil),
		assigns && env.parameter(name) != nil:
		return false
	case arg == "-" || env.FileExists(arg):
		return true
	}
	return !strings.HasPrefix(arg, "-") && (!assigns || strings.ContainsAny(name, separators))
}

func (env *Env) setByAssignment(arg string) error {
	name, value, ok := strings.Cut(arg, "=")
	if !ok {
		return usagef("unexpected argument %q: set a parameter with name=value; %s", arg, env.choices())
	}
	p := env.parameter(name)
	if p == nil {
		return env.unknownParameter(name)
	}
	return p.Set(value)
}

func (env *Env) explainFlagError(err error) error {
	if errors.Is(err, pflag.ErrHelp) {
		return err
	}
	if e, ok := errors.AsType[fault.Usage](err); ok {
		return e
	}
	if e, ok := errors.AsType[*pflag.NotExistError](err); ok {
		if letters := e.GetSpecifiedShortnames(); letters != "" {
			return usagef("unknown option \"-%s\": write --name=value or name=value; %s", letters, env.choices())
		}
		return env.unknownParameter(e.GetSpecifiedName())
	}
	if e, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		if env.parameter(e.GetSpecifiedName()) == nil {
			return usagef("--%s needs a value", e.GetSpecifiedName())
		}
		return usagef("parameter %q needs a value", e.GetSpecifiedName())
	}
	return fault.Usage(err.Error())
}

func (env *Env) unknownParameter(name string) error {
	return usagef("unknown parameter %q; %s", name, env.choices())
}

func (env *Env) choices() string {
	if len(env.params) == 0 {
		return "this program has no parameters"
	}
	names := make([]string, len(env.params))
	for i, p := range env.params {
		names[i] = p.name
	}
	return "the parameters are " + strings.Join(names, ", ") + " (see --help)"
}

func (env *Env) writeHelp(w io.Writer, command string) {
	usage, heading := command, "This program has no parameters."
	if len(env.params) > 0 {
		usage, heading = command+" [name=value | --name=value | --name value]...", "Parameters:"
	}
	options, paths := "", "Paths"
	if len(env.extension.Options) > 0 {
		options, paths = " [OPTION]...", "Paths and options"
	}
	if env.extension.AddPath != nil {
		usage += options + " [PATH]..."
	}
	fmt.Fprintf(w, "Usage: %s\n\n%s\n", usage, heading)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, p := range env.params {
		about := strings.TrimSpace(p.doc + " (default: " + p.fallback + ")")
		fmt.Fprintf(table, "  %s\t%s\t%s\n", p.name, p.kind, about)
	}
	if env.extension.AddPath != nil {
		fmt.Fprintf(table, "\n%s:\n  PATH\t%s\n", paths, env.extension.PathsDoc)
	}
	for _, o := range env.extension.Options {
		fmt.Fprintf(table, "  --%s\t%s\n", strings.TrimSpace(o.Name+" "+o.Value), o.Doc)
	}
	table.Flush()
}
