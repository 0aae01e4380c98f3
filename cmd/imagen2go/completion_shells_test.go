//go:build unix

package main

import (
	"context"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

// What is typed after "imagen2go ", and the arguments that the line then holds.
var keystrokes = []struct{ typed, want string }{
	{"bui\tx", "build|x"},
	{"do\tthumb\t", "doc|Thumbnail"}, // doc is a folder too
	{"help compl\t", "help|completion"},
	{"completion z\t", "completion|zsh"},
	{"build --no\t--lang fo\t", "build|--no-opt|--lang|fotoscript"},
	{"build --lang=si\t", "build|--lang=sigl"},
	{"build --target linux/ar\t", "build|--target|linux/arm64"},
	{"build --target=all,windows/am\t", "build|--target=all,windows/amd64"},
	{"build --formats jpeg,w\t", "build|--formats|jpeg,webp"},
	{"check ca\tmy\tit\té\t", "check|card.imagen|my tree.SIGL|it's.foto|été.iml"},
	{"check my\\ t\t", "check|my tree.SIGL"},
	{"check \"my t\t", "check|my tree.SIGL"},
	{"check 'my t\t", "check|my tree.SIGL"},
	{"check ol\t\t", "check|old work/a=b.eza"},
	{"check old\\ work/a=\t", "check|old work/a=b.eza"},
	{"check ~/my\t", "check|HOME/my tree.SIGL"},
	{"check $HOME/car\t", "check|HOME/card.imagen"},
	{"check cat\t", "check|cat"},
	{"emit --module=ol\tx", "emit|--module=old work/x"},
	{"run --wa\tca\tcat\tinput=my\t--wa\t", "run|--watch|card.imagen|cat.jpg|input=my tree.SIGL|--wa"},
}

// After each line, Ctrl-A goes back to put this function before it.
const show = `show() { shift; local IFS='|'; echo "<<$*>>"; }`

func keys(setup string) string {
	text := setup + "\n" + show + "\n"
	for _, k := range keystrokes {
		text += "imagen2go " + k.typed + "\x01show \n"
	}
	return text + "exit\n"
}

// inShell runs a shell among the files, where it finds this test's imagen2go.
func inShell(t *testing.T, input, name string, args ...string) string {
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed", name)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + os.Getenv("HOME"), "LC_ALL=C.UTF-8", "TERM=dumb", "INPUTRC=/dev/null"}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // away from the terminal of whoever runs the test
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return strings.ReplaceAll(string(out), os.Getenv("HOME"), "HOME")
}

func checkLines(t *testing.T, screen string) {
	lines := regexp.MustCompile(`<<([a-z].*)>>`).FindAllStringSubmatch(screen, -1)
	if len(lines) != len(keystrokes) {
		t.Fatalf("%d lines ran, want %d:\n%s", len(lines), len(keystrokes), screen)
	}
	for i, k := range keystrokes {
		if lines[i][1] != k.want {
			t.Errorf("%q gives %q, want %q", k.typed, lines[i][1], k.want)
		}
	}
}

func TestBash(t *testing.T) {
	amongFiles(t)
	if inShell(t, "", "bash", "-c", "type -t compopt; true") == "" {
		t.Skip("this bash is older than version 4")
	}
	checkLines(t, inShell(t, keys(`eval "$(imagen2go completion bash)"`), "bash", "--norc", "-i"))
}

func TestZsh(t *testing.T) {
	// Zsh completes only on a terminal. The keys wait until its line editor has that.
	const driver = `zmodload zsh/zpty; zpty z 'PS1=ready zsh -fi'; zpty -r z screen '*ready*'
		while IFS= read -r line; do zpty -w z $line; zpty -r z screen '*'$'\n''*ready*' || break; print -r -- $screen; done; true`
	for how, setup := range map[string]string{
		"eval":  `eval "$(imagen2go completion zsh)"`,
		"fpath": `mkdir .z; imagen2go completion zsh >.z/_imagen2go; fpath+=(~/.z); autoload compinit; compinit -u`,
	} {
		t.Run(how, func(t *testing.T) {
			if testing.Short() {
				t.Skip("compinit is slow")
			}
			amongFiles(t)
			checkLines(t, inShell(t, keys("bindkey -e; "+setup), "zsh", "-fc", driver))
		})
	}
}

func TestFish(t *testing.T) {
	amongFiles(t)
	for line, want := range map[string]string{
		"ver":                      "version\tPrint the compiler's version\n",
		"build --lang=si":          "--lang=sigl\n",
		"build --formats jpeg,w":   "jpeg,webp\n",
		"check ca":                 "card.imagen\n",
		`check my\ tree.SIGL "old`: "old work/\n",
		`check old\ work/`:         "old work/a=b.eza\n",
		"completion ":              "bash\nfish\npowershell\nzsh\n",
		"run card.imagen input=my": "input=my tree.SIGL\n",
		"run card.imagen --w":      "",
	} {
		got := inShell(t, "", "fish", "--no-config", "-c", "imagen2go completion fish | source; complete -C $argv[1]", "imagen2go "+line)
		if got != want {
			t.Errorf("%q offers %q, want %q", line, got, want)
		}
	}
}
