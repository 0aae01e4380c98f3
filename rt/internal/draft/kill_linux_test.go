package draft

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"
)

// version returns the nth content of a file. Its first letter tells what the rest must be.
func version(n int) string {
	n %= 26
	return strings.Repeat(string(rune('a'+n)), 20000+n*7919%26*9000)
}

func isWhole(content string) bool { return content != "" && content == version(int(content[0]-'a')) }

// saveForEver is the child that gets killed. It replaces files and adds new ones.
func saveForEver(t *testing.T) {
	HoldsSignals.Store(true)
	Held = 100000
	fmt.Println("ready")
	for n := 1; ; n++ {
		keepOld := "a" + KeptSuffix
		if exists(keepOld) {
			keepOld = ""
		}
		must(t, saveKeeping("a", version(n), keepOld), save(fmt.Sprint("new", n), version(n)))
	}
}

// killAtRandom checks the folder after each of many children.
func killAtRandom(t *testing.T, signals []syscall.Signal, arrange, check func()) {
	random := rand.New(rand.NewPCG(15, 1))
	for round := range 40 {
		t.Chdir(t.TempDir())
		must(t, put("a", version(0)))
		arrange()
		cmd, signal := child(t, "saver"), signals[round%len(signals)]
		output, err := cmd.StdoutPipe()
		must(t, err, cmd.Start())
		for lines := bufio.NewScanner(output); lines.Scan() && lines.Text() != "ready"; {
		}
		time.Sleep(time.Duration(random.IntN(15000)) * time.Microsecond)
		must(t, cmd.Process.Signal(signal))
		if err := cmd.Wait(); cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != signal {
			t.Fatalf("round %d: the child ended with %v, not by %v", round, err, signal)
		}
		files := readTree(t)
		for name, content := range files {
			if !isWhole(content) {
				t.Fatalf("round %d: %s is damaged", round, name)
			}
		}
		if kept, ok := files["a"+KeptSuffix]; files["a"] == "" || ok && kept != version(0) || !ok && files["a"] != version(0) {
			t.Fatalf("round %d: the original is lost", round)
		}
		check()
	}
}

func expectNothingHidden(t *testing.T) {
	t.Helper()
	for name := range readTree(t) {
		if strings.HasPrefix(name, ".") {
			t.Fatalf("%s is left behind", name)
		}
	}
}

func needUnnamedFiles(t *testing.T) {
	file := createUnnamed(t.TempDir(), private)
	if file == nil {
		t.Skip("the file system has no unnamed files")
	}
	file.Close()
}

func TestAKillLeavesEveryFileOldOrNew(t *testing.T) {
	if isChild() {
		saveForEver(t)
	}
	needUnnamedFiles(t)
	killAtRandom(t, []syscall.Signal{syscall.SIGKILL}, func() {}, func() {
		// A kill between the link and the rename leaves a whole file until the next save.
		must(t, save("a", version(1)))
		expectNothingHidden(t)
		if kept, ok := readTree(t)["a"+KeptSuffix]; ok && kept != version(0) {
			t.Fatal("the next save changed the original")
		}
	})
}

func TestASignalWaitsForAFileThatIsBeingReplaced(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	if isChild() {
		saveForEver(t)
	}
	needUnnamedFiles(t)
	signals := []syscall.Signal{syscall.SIGTERM}
	if !signal.Ignored(os.Interrupt) {
		signals = append(signals, syscall.SIGINT)
	}
	check := func() { expectNothingHidden(t) }
	killAtRandom(t, signals, func() { must(t, os.Link("a", "b")) }, check)
	killAtRandom(t, signals, func() {}, check)
}

func TestOnlyAnAbandonedNameIsClearedAway(t *testing.T) {
	needUnnamedFiles(t)
	t.Chdir(t.TempDir())
	other := createUnnamed(".", private)
	name, err := linkBeside(other, "a")
	must(t, err, put("a", "old"), save("a", "new"))
	expect(t, tree{"a": "new", name: ""})
	must(t, other.Close(), save("a", "newer"))
	expect(t, tree{"a": "newer"})
}
