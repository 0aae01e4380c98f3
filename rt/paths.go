package rt

import (
	"io"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/cli"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// Folder returns a path without its last element, or "." if it has no other. As for
// BaseName, both kinds of slash separate elements.
func Folder(path string) string {
	const slashes = `/\`
	end := strings.LastIndexAny(strings.TrimRight(path, slashes), slashes)
	switch folder := strings.TrimRight(path[:end+1], slashes); {
	case folder != "":
		return folder
	case strings.IndexAny(path, slashes) == 0:
		return path[:1]
	}
	return "."
}

// TakePaths lets the command line have words that set no parameter, for Arguments.
func (env *Env) TakePaths() {
	env.Extend(cli.Extension{
		PathsDoc: "a file, or any other word, for the script; all that follows -- is one",
		AddPath:  func(path string) { env.host.paths = append(env.host.paths, path) },
	})
}

// Arguments returns the command line's words that set no parameter.
func (env *Env) Arguments() []string { return slices.Clone(env.host.paths) }

// WriteText stores a string as WriteFile does, or for "-" writes it to standard output.
func (env *Env) WriteText(path, text string) {
	write := func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
	switch {
	case path == "-":
		if err := write(env); err != nil {
			fault.Raise("cannot write to standard output: %w", fault.Cause(err))
		}
	case env.host.dryRun != nil && *env.host.dryRun:
		env.Print("would write ", path)
	case env.host.confined:
		fault.Raise(`cannot write %q: this script may not write files; give the path "-" to reply with the text`, env.host.shown(path))
	default:
		if err := env.WriteFile(path, write); err != nil {
			fault.Raise("%w", err)
		}
	}
}
