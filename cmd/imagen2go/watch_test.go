//go:build unix

package main

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestWatch(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command many times")
	}
	dir := t.TempDir()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	// This is how most editors save.
	save := func(name, text string) {
		t.Helper()
		check(os.WriteFile(filepath.Join(dir, "swap"), []byte(text), 0o666))
		check(os.Rename(filepath.Join(dir, "swap"), filepath.Join(dir, name)))
	}
	const head = "#version \"1.0\"\n#include \"lib.imagen\"\n"
	check(os.Mkdir(filepath.Join(dir, "art"), 0o777))
	save("art/a", "")
	save("main.imagen", head+`void main() { Fail(word); }`)

	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "imagen2go", "run", "--watch", "--embed", "art", "main.imagen")
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "IMAGEN2GO_CACHE="+t.TempDir())
	// A failed test must not leave the endless program behind.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	pipe, err := cmd.StdoutPipe()
	check(err)
	cmd.Stderr = cmd.Stdout
	check(cmd.Start())
	defer func() { cancel(); cmd.Wait() }()
	output := bufio.NewReader(pipe)
	expect := func(want string) {
		t.Helper()
		for seen := ""; !strings.Contains(seen, want); {
			line, err := output.ReadString('\n')
			if seen += line; err != nil {
				t.Fatalf("no %q in:\n%s", want, seen)
			}
		}
	}

	expect(`cannot include "lib.imagen"`)
	expect("exit status 1; waiting for a change")
	save("lib.imagen", `string word = "one";`)
	expect("main.imagen:3: one")
	save("lib.imagen", `string word = "two";`)
	expect("main.imagen:3: two")
	save("art/b", "")
	expect("main.imagen:3: two")

	// An endless program is stopped by an edit, and by the end of the watch.
	for _, word := range []string{"first", "second"} {
		save("main.imagen", head+`void main() { while (1) Print("`+word+`"); }`)
		expect(word)
	}
	check(cmd.Process.Signal(syscall.SIGTERM))
	// The pipe closes only when every program that has it has ended.
	_, err = io.Copy(io.Discard, output)
	check(err)
	check(cmd.Wait())
	check(ctx.Err())
}
