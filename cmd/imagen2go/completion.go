package main

import (
	"embed"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// The scripts know nothing of the commands. At each Tab they run the completion
// command again with these variables, and show what it answers.
const (
	// The command line up to the cursor.
	lineVariable = "IMAGEN2GO_LINE"
	// The start of that line which stays as it is, if the shell replaces less than the last word.
	keptVariable = "IMAGEN2GO_KEPT"
)

//go:embed shells
var shellScripts embed.FS

type shell struct {
	name, script string
	escape       rune // takes the meaning from the next character
}

var shells = []shell{
	{"bash", "complete.bash", '\\'},
	{"zsh", "complete.zsh", '\\'},
	{"fish", "complete.fish", '\\'},
	{"powershell", "complete.ps1", '`'},
}

func shellNames() (names []string) {
	for _, sh := range shells {
		names = append(names, sh.name)
	}
	return names
}

func (c console) completion(*pflag.FlagSet) action {
	return func(args []string) error {
		if err := atMost(1, args); err != nil {
			return err
		}
		known := strings.Join(shellNames(), ", ")
		if len(args) == 0 {
			return usagef("no shell given; the shells are %s", known)
		}
		i := slices.Index(shellNames(), args[0])
		if i < 0 {
			return usagef("unknown shell %q; the shells are %s", args[0], known)
		}
		if line := os.Getenv(lineVariable); line != "" {
			shells[i].answer(c.stdout, line, os.Getenv(keptVariable))
			return nil
		}
		script, err := shellScripts.ReadFile("shells/" + shells[i].script)
		if err == nil {
			// A checkout on Windows may have changed the line ends.
			_, err = io.WriteString(c.stdout, strings.ReplaceAll(string(script), "\r", ""))
		}
		return err
	}
}

// answer writes a line for each candidate: its kind, its text and its meaning, with tabs between.
func (sh shell) answer(w io.Writer, line, kept string) {
	before := sh.split(kept)
	for _, c := range complete(sh.split(line)[1:]) {
		text, ok := strings.CutPrefix(c.text, before[len(before)-1])
		if ok && !strings.ContainsAny(text, "\t\n") {
			fmt.Fprintf(w, "%s\t%s\t%s\n", c.kind, text, c.meaning)
		}
	}
}

// split returns a line's words without their quotes. The last is the one being
// typed: it may be empty, or lack its closing quote.
func (sh shell) split(line string) []string {
	var words []string
	var word strings.Builder
	var quote rune
	begun, escaped := false, false
	for _, c := range line {
		switch {
		case escaped:
			word.WriteRune(c)
			escaped = false
		case c == sh.escape && quote != '\'':
			escaped = true
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && strings.ContainsRune(" \t\n", c):
			if begun {
				words = append(words, word.String())
			}
			word.Reset()
			begun = false
			continue
		default:
			word.WriteRune(c)
		}
		begun = true
	}
	return append(words, word.String())
}
