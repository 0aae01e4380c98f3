package job

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"
)

func gcPercent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// It must come first, before any collection.
func TestOnlyTheFirstCollectionIsDelayed(t *testing.T) {
	usual := gcPercent()
	var stats debug.GCStats
	if debug.ReadGCStats(&stats); usual != 100 || os.Getenv("GOMEMLIMIT") != "" || stats.NumGC > 0 {
		t.Skip("the collector is not as a program starts with it")
	}
	t.Setenv("GOGC", "100")
	if delayCollection(); gcPercent() != usual {
		t.Fatal("the user's GOGC was overruled")
	}
	t.Setenv("GOGC", "")
	if delayCollection(); gcPercent() == usual {
		t.Fatal("nothing was delayed")
	}
	for deadline := time.Now().Add(time.Minute); gcPercent() != usual || debug.SetMemoryLimit(-1) != math.MaxInt64; runtime.GC() {
		if time.Now().After(deadline) {
			t.Fatal("the delay does not end")
		}
	}
	if delayCollection(); gcPercent() != usual {
		t.Error("a later collection was delayed")
	}
}

func TestReadFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	if _, err := ReadFile(path); !os.IsNotExist(err) {
		t.Errorf("a missing file gives %v", err)
	}
	for _, size := range []int{0, 1, 100_000} {
		want := bytes.Repeat([]byte("ab"), size)
		if err := os.WriteFile(path, want, 0o666); err != nil {
			t.Fatal(err)
		}
		if got, err := ReadFile(path); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%d bytes come back as %d, with %v", len(want), len(got), err)
		}
	}
}
