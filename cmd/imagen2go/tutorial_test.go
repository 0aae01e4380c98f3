package main

import (
	"image"
	_ "image/jpeg"
	_ "image/png"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A fenced block of the tutorial is a step. After its kind comes the file that it is about.
var fencedBlock = regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```$")

// A learner follows the steps in a folder.
type learner struct {
	*testing.T
	dir string
	env []string
}

func TestTutorial(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds programs")
	}
	for _, tool := range []string{"sh", "git"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("the tutorial needs %s", tool)
		}
	}
	page, err := os.ReadFile("../../docs/tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	l := learner{t, t.TempDir(), append(os.Environ(), "IMAGEN2GO_CACHE="+t.TempDir(), "GIT_CONFIG_GLOBAL="+os.DevNull,
		"GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@example.com", "GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@example.com")}
	for _, block := range fencedBlock.FindAllStringSubmatch(strings.ReplaceAll(string(page), "\r", ""), -1) {
		switch kind, file, text := block[1], filepath.Join(l.dir, block[2]), block[3]; kind {
		case "console":
			l.session(text)
		case "diff":
			l.edit(file, text)
		default:
			l.write(file, text)
		}
	}
	l.session("$ git clone --quiet . clone && cd clone && imagen2go emit banner.imagen -o go/banner.go --check")
	for name, format := range map[string]string{"banner.png": "png", "sale.jpg": "jpeg", "door.png": "png"} {
		size, got, err := image.DecodeConfig(strings.NewReader(l.read(filepath.Join(l.dir, name))))
		if err != nil || got != format || size.Width != 800 {
			t.Errorf("%s is a %s of width %d: %v", name, got, size.Width, err)
		}
	}
}

func (l learner) read(path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		l.Fatal(err)
	}
	return string(data)
}

func (l learner) write(path, text string) {
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		l.Fatal(err)
	}
}

func (l learner) edit(path, diff string) {
	var before, after string
	for line := range strings.Lines(diff) {
		if line[0] != '+' {
			before += line[1:]
		}
		if line[0] != '-' {
			after += line[1:]
		}
	}
	text := l.read(path)
	if strings.Count(text, before) != 1 {
		l.Fatalf("the script does not have this just once:\n%s", before)
	}
	l.write(path, strings.Replace(text, before, after, 1))
}

// session runs each command. It must print what follows it, where "..." is any
// lines, and fail just if that is an error.
func (l learner) session(text string) {
	for _, step := range strings.Split("\n"+text, "\n$ ")[1:] {
		command, want, _ := strings.Cut(step, "\n")
		shell := exec.Command("sh", "-c", command)
		shell.Dir, shell.Env = l.dir, l.env
		out, err := shell.CombinedOutput()
		got := regexp.MustCompile(`(?m)^imagen2go: fetching .*\n`).ReplaceAllString(string(out), "")
		pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)), `\.\.\.`, ".*")
		if !regexp.MustCompile(`(?s)\A`+pattern+`\z`).MatchString(strings.TrimSpace(got)) || (err != nil) != strings.Contains(want, "error:") {
			l.Errorf("$ %s\ngot (%v):\n%s\nwant:\n%s", command, err, got, want)
		}
	}
}
