package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

func (c console) doc(*pflag.FlagSet) action {
	return func(args []string) error {
		if len(args) == 0 {
			library.WriteIndex(c.stdout)
			return nil
		}
		query := strings.Join(args, " ")
		found, onlyMentioned := library.Search(query)
		if own := languageWords(query); own != "" {
			if len(found) == 0 || onlyMentioned {
				fmt.Fprint(c.stdout, own[1:])
				return nil
			}
			defer fmt.Fprint(c.stdout, own)
		}
		if onlyMentioned {
			fmt.Fprintf(c.stdout, "No routine goes by %q, but the documentation mentions it here:\n\n", query)
		}
		switch len(found) {
		case 0:
			return unknownRoutine(query)
		case 1:
			found[0].WriteDoc(c.stdout)
		default:
			library.WriteList(c.stdout, found)
		}
		return nil
	}
}

// languageWords describes what the languages have built in under a name, each after an empty line.
func languageWords(name string) (text string) {
	for _, lang := range frontend.Languages {
		if s := lang.Universe().Local(name, symbols.Any); s != nil && s.Entry == nil && lang.Extension != "" {
			var params []string
			for _, p := range s.Params {
				params = append(params, p.Name)
			}
			text += fmt.Sprintf("\nIn %s scripts: %s\n\n    %s\n", lang.Extension, lang.Library.Show(name, params), s.Doc)
		}
	}
	return text
}

func unknownRoutine(name string) error {
	if similar := library.Suggest(name); similar != "" {
		return usagef("unknown routine %q; did you mean %q?", name, similar)
	}
	return usagef("unknown routine %q; `imagen2go doc` lists them all", name)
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
