package golden

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

func (b batchTrial) command(script string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(b.Context(), b.suite.executable, args...)
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), "PROGRAM="+script, "GOMAXPROCS=2")
	return cmd
}

func (b batchTrial) entries(folder string) (names []string) {
	entries, _ := os.ReadDir(b.path(folder))
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func (b batchTrial) interrupt() {
	if runtime.GOOS == "windows" {
		b.Skip("Windows cannot send a signal")
	}
	names := b.fill(600)
	for _, name := range names {
		must(b.T, os.Chtimes(b.path("in/"+name), time.Time{}, time.Now().Add(-time.Hour)))
	}
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		before := len(b.entries("out"))
		cmd, stderr := b.command("pair", "--resume", "in"), new(strings.Builder)
		cmd.Stderr = stderr
		must(b.T, cmd.Start())
		for start := time.Now(); len(b.entries("out")) == before && time.Since(start) < time.Minute; {
			time.Sleep(time.Millisecond)
		}
		must(b.T, cmd.Process.Signal(signal))
		_ = cmd.Wait() // it reports the status

		files := len(b.entries("out"))
		want := regexp.MustCompile(fmt.Sprintf("^interrupted after %d of 600 photos\n600 photos: %d saved", files/2, files-before))
		if status := cmd.ProcessState.ExitCode(); status != 128+int(signal) || files%2 != 0 || !want.MatchString(stderr.String()) {
			b.Fatalf("%v left %d files, the status %d and %q", signal, files, status, stderr)
		}
	}
}

func (b batchTrial) interruptOutsideALoop() {
	if runtime.GOOS == "windows" {
		b.Skip("Windows cannot send a signal")
	}
	cmd := b.command("endless")
	stdout, err := cmd.StdoutPipe()
	must(b.T, err)
	must(b.T, cmd.Start())
	bufio.NewScanner(stdout).Scan()
	must(b.T, cmd.Process.Signal(syscall.SIGTERM))
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 143 {
		b.Errorf("it ended with %v", cmd.ProcessState)
	}
}

// The recipe is that of docs/batches.md, with ":" for this machine as the only host.
func (b batchTrial) gnuParallel() {
	if version, _ := exec.Command("parallel", "--version").Output(); !bytes.HasPrefix(version, []byte("GNU")) {
		b.Skip("GNU parallel is not installed")
	}
	page, err := os.ReadFile("../docs/batches.md")
	must(b.T, err)
	recipe := regexp.MustCompile(`(?m)^    parallel .*$`).Find(page)
	names := b.fill(24)
	b.write("hosts", []byte(":\n"))
	local := strings.NewReplacer("/srv/webcopies", b.suite.executable, "/srv/web", "web", "/srv/photos", "in").Replace(string(recipe))
	cmd := exec.Command("sh", "-c", local)
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), "PROGRAM=copy", "PARALLEL_HOME="+b.dir)
	if out, err := cmd.CombinedOutput(); err != nil || !slices.Equal(b.entries("web"), names) || bytes.Count(out, []byte(" saved")) != 8 {
		b.Errorf("%s made %q, with %v:\n%s", local, b.entries("web"), err, out)
	}
}

func (b batchTrial) unchangedPixels() {
	const comment = "\xff\xfe\x00\x08secret"
	coded := b.photo[bytes.Index(b.photo, []byte("\xff\xda")):]
	labelled := slices.Concat(b.photo[:2], []byte(comment), b.photo[2:], []byte("a trailer"))
	b.write("photo.jpg", labelled)
	b.want(b.run("shrink", "size=9999", "photo.jpg"), 0, "photo.jpg\n", "1 unchanged")
	b.want(b.run("strip", "photo.jpg"), 0, "", "1 saved")
	if saved := b.read("photo.jpg"); !bytes.HasSuffix(saved, coded) || bytes.Contains(saved, []byte("secret")) {
		b.Error("stripping has changed the pixels, or left the comment")
	}
}

func (b batchTrial) spilledMetadata() {
	const comment = "\xff\xfe\x00\x09caption"
	b.write("photo.jpg", slices.Concat(b.photo[:2], []byte(comment), b.photo[2:]))
	if b.want(b.run("twice", "photo.jpg"), 0, "", "1 saved"); !bytes.Contains(b.read("photo.jpg"), []byte(comment)) {
		b.Error("the comment has gone")
	}
}
