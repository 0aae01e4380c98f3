package serve

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/rt"
)

// A config is what the operator has chosen.
type config struct {
	listen      string
	rootPath    string
	root        *os.Root // nil if there is none
	timeout     time.Duration
	memoryMiB   int32
	concurrency int
	queue       int
}

func (c *config) memory() int64 { return int64(c.memoryMiB) << 20 }

func (c *config) flags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	flags.StringVar(&c.listen, "listen", "127.0.0.1:8080", "the `ADDRESS` to listen on; port 0 picks a free one")
	flags.StringVar(&c.rootPath, "root", "", "let the script read the files under `DIR`")
	flags.DurationVar(&c.timeout, "timeout", 10*time.Second, "the `TIME` for which one request may run")
	flags.Int32Var(&c.memoryMiB, "memory", 256, "the `MIB` of memory that one request may hold")
	flags.IntVar(&c.concurrency, "concurrency", max(2*runtime.GOMAXPROCS(0), 4), "run `N` requests at once")
	flags.IntVar(&c.queue, "queue", 64, "let `N` more wait for their turn")
	return flags
}

// configure reads the environment, and then the command line.
func configure(args []string, getenv func(string) string) (*config, error) {
	c := new(config)
	flags := c.flags()
	for _, name := range []string{"root", "timeout", "memory"} {
		variable := "IMAGEN_" + strings.ToUpper(name)
		if value := getenv(variable); value != "" {
			if err := flags.Set(name, value); err != nil {
				return nil, fmt.Errorf("%s: %w", variable, err)
			}
		}
	}
	switch err := flags.Parse(args); {
	case err != nil:
		return nil, fmt.Errorf("%w (see --help)", err)
	case flags.NArg() > 0:
		return nil, fmt.Errorf("unexpected argument %q: a server takes its parameters from each request (see --help)", flags.Arg(0))
	case c.listen == "":
		return nil, errors.New("--listen needs an address, such as 127.0.0.1:8080")
	case c.timeout <= 0:
		return nil, errors.New("--timeout must be more than 0, such as 10s")
	case c.memoryMiB < 1:
		return nil, errors.New("--memory must be at least 1")
	case c.concurrency < 1:
		return nil, errors.New("--concurrency must be at least 1")
	case c.queue < 0:
		return nil, errors.New("--queue cannot be negative")
	}
	return c, c.openRoot()
}

func (c *config) openRoot() (err error) {
	if c.rootPath == "" {
		return nil
	}
	c.root, err = os.OpenRoot(c.rootPath)
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot open the folder that --root or IMAGEN_ROOT names: %w", e.Err)
	}
	return err
}

func writeHelp(w io.Writer, command, script string, params []rt.Parameter) {
	fmt.Fprintf(w, `Usage: %s [OPTION]...

Serves %s. GET /?name=value runs it, /try is a page to try it on, and
/healthz answers while the server is up.

Options:
%s
IMAGEN_ROOT, IMAGEN_TIMEOUT and IMAGEN_MEMORY change those defaults. Under CGI,
the program answers one request and ignores its arguments.
`, command, script, new(config).flags().FlagUsages())
	if len(params) > 0 {
		fmt.Fprint(w, "\nParameters:\n")
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, p := range params {
		fmt.Fprintf(table, "  %s\t%s\t%s\n", p.Name, p.Type, strings.TrimSpace(p.Doc+" (default: "+p.Default+")"))
	}
	table.Flush()
}
