package main

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/codegen/gobuild"
	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/library"
)

// A candidate is what the word being typed may become.
type candidate struct {
	kind          candidateKind
	text, meaning string
}

type candidateKind string

const (
	aWord   candidateKind = "word"
	aFile   candidateKind = "file"
	aFolder candidateKind = "folder" // no space follows it
)

// A completer returns the candidates that begin with what has been typed.
type completer func(typed string) []candidate

// complete returns the candidates for the last of the arguments.
func complete(args []string) []candidate {
	if len(args) == 0 {
		return nil
	}
	typed := args[len(args)-1]
	if len(args) == 1 {
		return placeholder("COMMAND")(typed)
	}
	cmd, err := findCommand(args[0])
	if err != nil {
		return nil
	}
	before := args[1 : len(args)-1]
	flags, err := cmd.skim(before)
	if unfinished, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return flagValue(unfinished.GetFlag())(typed)
	}
	// The parser knows whether a flag may come next: not after "--", nor after run's script.
	if _, err := cmd.skim(append(slices.Clip(before), "--help")); errors.Is(err, pflag.ErrHelp) && strings.HasPrefix(typed, "-") {
		return completeFlag(flags, typed)
	}
	operand := cmd.operand(flags.NArg())
	if operand == "SCRIPT" && flags.Changed("lang") {
		operand = "FILE"
	}
	return placeholder(operand)(typed)
}

// skim parses arguments without judging the values of the flags.
func (cmd command) skim(args []string) (*pflag.FlagSet, error) {
	flags, _ := cmd.prepare(console{})
	return flags, flags.ParseAll(args, func(flag *pflag.Flag, _ string) error {
		flag.Changed = true
		return nil
	})
}

var operandInUsage = regexp.MustCompile(`(\[[^]]*\]|\w+)(\.\.\.)?`)

// operand returns what the usage line calls operand number i, or "" if there is none.
func (cmd command) operand(i int) string {
	for n, match := range operandInUsage.FindAllStringSubmatch(strings.ReplaceAll(cmd.operands, "[FLAGS]", ""), -1) {
		if n == i || match[2] != "" {
			return strings.Trim(match[1], "[]")
		}
	}
	return ""
}

func completeFlag(flags *pflag.FlagSet, typed string) []candidate {
	if name, value, ok := strings.Cut(typed, "="); ok {
		flag := flags.Lookup(strings.TrimPrefix(name, "--"))
		if flag == nil {
			return nil
		}
		return after(name+"=", flagValue(flag)(value))
	}
	all := []candidate{{aWord, "--help", "describe this command"}}
	flags.VisitAll(func(flag *pflag.Flag) {
		_, meaning := pflag.UnquoteUsage(flag)
		all = append(all, candidate{aWord, "--" + flag.Name, meaning})
		if flag.Shorthand != "" {
			all = append(all, candidate{aWord, "-" + flag.Shorthand, meaning})
		}
	})
	return oneOf(all)(typed)
}

func flagValue(flag *pflag.Flag) completer {
	if flag.Name == "rt-import" { // its PATH is no file's
		return oneOf(nil)
	}
	name, _ := pflag.UnquoteUsage(flag)
	return placeholder(name)
}

// placeholder returns the completer for a word in capitals in the help.
func placeholder(name string) completer {
	var all []candidate
	add := func(text, meaning string) { all = append(all, candidate{aWord, text, meaning}) }
	switch name {
	case "SCRIPT":
		return paths(isScript)
	case "FILE", "PATH":
		return paths(anyFile)
	case "DIR":
		return paths(noFile)
	case "ARGUMENTS FOR THE PROGRAM":
		return programArgument
	case "COMMAND":
		for _, cmd := range commands() {
			add(cmd.name, cmd.summary)
		}
	case "ROUTINE OR WORD":
		for _, e := range library.Entries() {
			add(e.Name, e.Summary())
		}
	case "SHELL":
		for _, name := range shellNames() {
			add(name, "")
		}
	case "LANGUAGE":
		for _, l := range frontend.Languages {
			add(l.Name, "")
		}
	case "OS/ARCH":
		targets, _ := gobuild.AddTargets(nil, "all")
		for _, t := range targets {
			add(t.String(), "")
		}
		add("all", "")
		return listOf(all)
	case "LIST":
		for _, format := range gobuild.AllFormats {
			add(strings.ToLower(string(format)), "")
		}
		return listOf(all)
	}
	return oneOf(all)
}

// oneOf completes to any of some words, whatever the letter case typed.
func oneOf(words []candidate) completer {
	return func(typed string) []candidate {
		return slices.DeleteFunc(slices.Clone(words), func(c candidate) bool {
			return !strings.HasPrefix(strings.ToLower(c.text), strings.ToLower(typed))
		})
	}
}

// listOf completes the last item of a list with commas, to a word that is not in it yet.
func listOf(words []candidate) completer {
	return func(typed string) []candidate {
		last := strings.LastIndex(typed, ",") + 1
		listed := strings.Split(typed[:last], ",")
		return after(typed[:last], slices.DeleteFunc(oneOf(words)(typed[last:]), func(c candidate) bool {
			return slices.Contains(listed, c.text)
		}))
	}
}

// after puts a prefix before each candidate.
func after(prefix string, candidates []candidate) []candidate {
	for i := range candidates {
		candidates[i].text = prefix + candidates[i].text
	}
	return candidates
}
