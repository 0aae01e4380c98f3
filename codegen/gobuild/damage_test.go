package gobuild

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// damages are what may befall an executable. Each returns its new content.
var damages = map[string]func(whole []byte) []byte{
	"cut in half":       func(whole []byte) []byte { return whole[:len(whole)/2] },
	"one byte short":    func(whole []byte) []byte { return whole[:len(whole)-1] },
	"one byte left":     func(whole []byte) []byte { return whole[:1] },
	"emptied":           func([]byte) []byte { return []byte{} },
	"overwritten":       func([]byte) []byte { return []byte("garbage\n") },
	"a byte of code":    func(whole []byte) []byte { return flipped(whole, len(whole)/4) },
	"a byte of data":    func(whole []byte) []byte { return flipped(whole, bytes.Index(whole, []byte(motto))) },
	"a byte of its top": func(whole []byte) []byte { return flipped(whole, 0) },
}

const motto = "every byte counts"

var mottoJob = hostJob(`if len(motto) == 0 { print(motto) } }; var motto = "` + motto + `"; func _() {`)

func flipped(data []byte, at int) []byte {
	data = bytes.Clone(data)
	data[at] ^= 1
	return data
}

// checkMends damages the executable at path in every way, and has mend restore it.
func checkMends(t *testing.T, path string, mend func() error) {
	whole := must(os.ReadFile(path))
	check := func(damage string) {
		if err := mend(); err != nil {
			t.Fatalf("%s: %v", damage, err)
		}
		if !holds(path, whole) {
			t.Errorf("%s: the damage is still there", damage)
		}
	}
	for name, damage := range damages {
		write(t, "", file{path, damage(whole)})
		check(name)
	}
	if runtime.GOOS == "windows" {
		return
	}
	if err := os.Chmod(path, 0o644); err != nil {
		t.Fatal(err)
	}
	if check("not executable"); must(os.Stat(path)).Mode()&0o100 == 0 {
		t.Error("it is still not executable")
	}
}

func TestBuildMendsADamagedOutput(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command many times")
	}
	output := build(t, mottoJob)
	checkMends(t, output, func() error { return mottoJob.Build(t.Context(), output) })
	if intactOutput(output) == nil {
		t.Error("the next build would link again")
	}
}

func TestRunMendsADamagedEntry(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command many times")
	}
	cache := t.TempDir()
	t.Setenv("IMAGEN2GO_CACHE", cache)
	t.Setenv("TMPDIR", t.TempDir())
	run := func() error {
		_, err := mottoJob.Supervise(t.Context(), []string{"program"})
		return err
	}
	if err := run(); err != nil {
		t.Fatal(err)
	}
	checkMends(t, filepath.Join(cache, must(os.ReadDir(cache))[0].Name()), run)
}

func TestWhatCountsAsADamagedExecutable(t *testing.T) {
	for _, c := range []struct {
		content       string
		receipt, want bool
	}{
		{"\x7fE", false, true},
		{"\x00\x00\x00\x00" + buildInfoMark, false, true},
		{"garbage", true, true},
		{"\xff\xd8 a photo on a disk where every file may run", false, false},
		{"#!/bin/sh\n", true, false},
	} {
		path := filepath.Join(t.TempDir(), Host.Executable("out"))
		if err := install(path, []byte(c.content)); err != nil {
			t.Fatal(err)
		}
		if c.receipt {
			writeReceipt(path, nil)
		}
		if got := wasExecutable(path); got != c.want {
			t.Errorf("%+v: got %t", c, got)
		}
	}
	photo := filepath.Join(t.TempDir(), "out")
	write(t, "", file{photo, []byte("\xff\xd8")})
	if writeReceipt(photo, nil); wasExecutable(photo) {
		t.Error("a photo that took an executable's place counts as one")
	}
}
