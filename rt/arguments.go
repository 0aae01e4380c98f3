package rt

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

func usagef(format string, args ...any) error {
	return fault.Usage(fmt.Sprintf(format, args...))
}

// parseArguments sets the parameters. The last value given for a name wins,
// whichever way each was spelled.
func (env *Env) parseArguments(args []string) error {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SetInterspersed(false)
	for _, p := range env.params {
		// --help keeps its meaning; help=value still reaches the parameter.
		if p.name != "help" {
			flags.Var(p, p.name, p.doc)
		}
	}
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return env.explainFlagError(err)
		}
		if args = flags.Args(); len(args) == 0 {
			break
		}
		if err := env.setByAssignment(args[0]); err != nil {
			return err
		}
		args = args[1:]
	}
	return nil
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
	if len(env.params) == 0 {
		fmt.Fprintf(w, "Usage: %s\n\nThis program has no parameters.\n", command)
		return
	}
	fmt.Fprintf(w, "Usage: %s [name=value | --name=value | --name value]...\n\nParameters:\n", command)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, p := range env.params {
		about := strings.TrimSpace(p.doc + " (default: " + p.fallback + ")")
		fmt.Fprintf(table, "  %s\t%s\t%s\n", p.name, p.kind, about)
	}
	table.Flush()
}
