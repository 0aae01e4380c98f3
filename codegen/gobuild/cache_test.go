package gobuild

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"
)

func TestKeyFollowsContent(t *testing.T) {
	base := []file{{"rt/a.go", []byte("a")}}
	name := hostJob("").key(base)
	if again := hostJob("").key(base); again != name {
		t.Errorf("the same job is called %s and %s", name, again)
	}
	for change, other := range map[string]string{
		"generated Go":    hostJob(";").key(base),
		"runtime content": hostJob("").key([]file{{"rt/a.go", []byte("b")}}),
		"runtime names":   hostJob("").key([]file{{"rt/a_amd64.go", []byte("a")}}),
		"target":          Job{Source: hostJob("").Source, Target: Target{Host.OS, "mips"}}.key(base),
	} {
		if other == name {
			t.Errorf("a change of %s keeps the name", change)
		}
	}
}

func TestKeyFollowsGoSettings(t *testing.T) {
	t.Setenv("GOENV", filepath.Join(t.TempDir(), "env"))
	t.Setenv("GOEXPERIMENT", "")
	key := func() string { return hostJob("").key(nil) }
	plain := key()
	runGo(t, ".", Host, "env", "-w", "GOPRIVATE=example.com")
	if key() != plain {
		t.Error("a setting that changes no executable changes the key")
	}
	runGo(t, ".", Host, "env", "-w", "GOEXPERIMENT=fieldtrack")
	written := key()
	if written == plain {
		t.Error("go env -w GOEXPERIMENT keeps the key")
	}
	if t.Setenv("GOEXPERIMENT", "nofieldtrack"); key() == written {
		t.Error("the environment does not override go env -w")
	}
	t.Setenv("GOENV", "off")
	if t.Setenv("GOEXPERIMENT", "fieldtrack"); key() != written {
		t.Error("the same experiment has another key when the environment sets it")
	}
}

func TestEntriesBelongToAToolchain(t *testing.T) {
	cache, root, program := t.TempDir(), t.TempDir(), []byte("program")
	t.Setenv("GOENV", "off")
	t.Setenv("GOROOT", "")
	t.Setenv("PATH", filepath.Join(root, "bin"))
	if err := install(filepath.Join(root, "bin", Host.Executable("go")), program); err != nil {
		t.Fatal(err)
	}
	write(t, root, file{"VERSION", []byte("go1.26.0")})
	write(t, cache, file{entryName("key", program), program})
	expect := func(what string, want bool) {
		t.Helper()
		if _, found := findEntry(cache, "key"); found != want {
			t.Errorf("with %s, found = %t", what, found)
		}
	}
	expect("the same Go", true)
	write(t, root, file{"VERSION", []byte("go1.26.1")})
	expect("a newer Go", false)
	write(t, root, file{"VERSION", []byte("go1.26.0")}, file{"go.env", []byte("GOEXPERIMENT=fieldtrack")})
	expect("other defaults", false)
	t.Setenv("PATH", "")
	expect("no Go", true)
}

func TestPrune(t *testing.T) {
	type entry struct {
		name string
		age  time.Duration
		kept bool
	}
	for name, entries := range map[string][]entry{
		"oldest go first": {
			{entryPrefix + "a", 2 * time.Hour, true}, {entryPrefix + "b", 3 * time.Hour, false}, {entryPrefix + "c", time.Hour, true},
		},
		"about to start": {{entryPrefix + "a", 0, true}, {entryPrefix + "b", 0, true}, {entryPrefix + "c", 0, true}},
		"half written":   {{partialPrefix + "killed", time.Hour, false}, {partialPrefix + "busy", 0, true}},
		"not ours":       {{entryPrefix + "a", time.Hour, true}, {entryPrefix + "b", time.Hour, true}, {"notes", 9 * time.Hour, true}},
	} {
		dir := t.TempDir()
		for _, e := range entries {
			write(t, dir, file{e.name, make([]byte, 10)})
			used := time.Now().Add(-e.age)
			if err := os.Chtimes(filepath.Join(dir, e.name), used, used); err != nil {
				t.Fatal(err)
			}
		}
		prune(dir, 25)
		for _, e := range entries {
			if _, err := os.Stat(filepath.Join(dir, e.name)); (err == nil) != e.kept {
				t.Errorf("%s: %s kept = %t, want %t", name, e.name, err == nil, e.kept)
			}
		}
	}
}

func TestSpareFolderMustBePrivate(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("each user has a temporary folder of their own")
	}
	t.Setenv("TMPDIR", t.TempDir())
	t.Setenv("IMAGEN2GO_CACHE", "chosen")
	spare := must(spareFolder())
	if got := slices.Collect(cacheFolders); !slices.Equal(got, []string{"chosen", spare}) {
		t.Errorf("the cache folders are %q", got)
	}
	if err := os.Chmod(spare, 0o777); err != nil {
		t.Fatal(err)
	}
	if got := slices.Collect(cacheFolders); !slices.Equal(got, []string{"chosen"}) {
		t.Errorf("with a spare folder open to all, the cache folders are %q", got)
	}
}
