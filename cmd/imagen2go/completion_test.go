package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

// amongFiles moves a test to a folder, which is also its home, with files to complete.
func amongFiles(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	t.Setenv("HOME", dir)
	t.Setenv("USERPROFILE", dir)
	for _, path := range []string{"card.imagen", "cat.jpg", "my tree.SIGL", "it's.foto", "été.iml", ".hidden.eza", "old work/a=b.eza", "doc/x"} {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func offered(sh shell, line, kept string) (texts []string) {
	var answer strings.Builder
	sh.answer(&answer, line, kept)
	for row := range strings.Lines(answer.String()) {
		texts = append(texts, filepath.ToSlash(strings.Split(row, "\t")[1]))
	}
	return texts
}

func TestCandidates(t *testing.T) {
	amongFiles(t)
	for line, want := range map[string]string{
		"ru":                           "run|runtime",
		"help ve":                      "version",
		"help version ":                "",
		"completion ":                  "bash|zsh|fish|powershell",
		"doc flip":                     "FlipH|FlipV",
		"emit --l":                     "--lang|--lines",
		"emit card.imagen -o":          "-o",
		"check --lang ez":              "ezascii|ezac",
		"check --lang=s":               "--lang=sigl",
		"build --target linux/":        "linux/amd64|linux/arm64",
		"build --formats jpeg,png,":    "jpeg,png,gif|jpeg,png,webp|jpeg,png,bmp|jpeg,png,tiff|jpeg,png,ico|jpeg,png,pdf",
		"build --formats oops ca":      "card.imagen",
		"build ":                       "card.imagen|doc/|it's.foto|my tree.SIGL|old work/|été.iml",
		"build .":                      ".hidden.eza",
		"build card.imagen ":           "",
		"build -o ca":                  "card.imagen|cat.jpg",
		"build --lang iml ca":          "card.imagen|cat.jpg",
		"build -- --":                  "",
		`check card.imagen my\ `:       "my tree.SIGL",
		`check "my tree.SIGL" 'old w`:  "old work/",
		"check ~/ca":                   "~/card.imagen",
		"check $HOME/ca":               "$HOME/card.imagen",
		"check missing/":               "",
		"emit --module ":               "doc/|old work/",
		"emit --rt-import ":            "",
		"runtime ":                     "doc/|old work/",
		"run --w":                      "--watch",
		"run card.imagen --w":          "",
		"run card.imagen --lang ca":    "card.imagen|cat.jpg",
		"run card.imagen x input=cat":  "input=cat.jpg",
		"run card.imagen 'old work/a=": "old work/a=b.eza",
		"biuld ":                       "",
	} {
		if got := strings.Join(offered(shells[0], "imagen2go "+line, ""), "|"); got != want {
			t.Errorf("%q offers %q, want %q", line, got, want)
		}
	}
}

func TestPowerShellEscapesWithABackquote(t *testing.T) {
	got := shells[slices.Index(shellNames(), "powershell")].split("a .\\my` tree 'b c")
	if want := []string{"a", `.\my tree`, "b c"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// A new word in capitals in the help needs a case in placeholder, or a mention here.
func TestAllInTheHelpIsCompleted(t *testing.T) {
	amongFiles(t)
	freeText := []string{"package", "rt-import"}
	for _, cmd := range commands() {
		start := "imagen2go " + cmd.name + " "
		if cmd.operand(0) != "" && offered(shells[0], start, "") == nil {
			t.Errorf("nothing is offered for %s's %s", cmd.name, cmd.operand(0))
		}
		flags, _ := cmd.prepare(console{})
		flags.VisitAll(func(flag *pflag.Flag) {
			if !slices.Contains(offered(shells[0], start+"-", ""), "--"+flag.Name) {
				t.Errorf("%s does not offer --%s", cmd.name, flag.Name)
			}
			if flag.NoOptDefVal == "" && !slices.Contains(freeText, flag.Name) && offered(shells[0], start+"--"+flag.Name+" ", "") == nil {
				t.Errorf("nothing is offered for %s --%s", cmd.name, flag.Name)
			}
		})
	}
}

func TestAnyLineIsAnsweredInRows(t *testing.T) {
	amongFiles(t)
	pieces := []string{" ", " ", " ", "run ", "build ", "--", "-o", "-", "--lang", "=", ",", `"`, "'", `\`, "~/", "${", "\xff", "\n", "c"}
	random := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		line := "imagen2go "
		for range random.IntN(7) {
			line += pieces[random.IntN(len(pieces))]
		}
		var answer strings.Builder
		shells[0].answer(&answer, line[random.IntN(10):], line[:random.IntN(len(line))])
		for row := range strings.Lines(answer.String()) {
			if strings.Count(row, "\t") != 2 {
				t.Fatalf("%q gives the row %q", line, row)
			}
		}
	}
}
