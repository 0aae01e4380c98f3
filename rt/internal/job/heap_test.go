package job

import (
	"bytes"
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

func TestOnlyTheFirstCollectionIsDelayed(t *testing.T) {
	t.Setenv("GOGC", "")
	const usual = 100
	defer debug.SetGCPercent(debug.SetGCPercent(usual))
	runtime.GC()
	delayCollection()
	if got := gcPercent(); got != 100*firstCollection {
		t.Fatalf("GOGC is %d at first", got)
	}
	for deadline := time.Now().Add(time.Minute); gcPercent() != usual; runtime.GC() {
		if time.Now().After(deadline) {
			t.Fatalf("GOGC stays at %d", gcPercent())
		}
	}
	large := make([]byte, 32<<20)
	if delayCollection(); gcPercent() != usual {
		t.Error("a large heap was let grow")
	}
	runtime.KeepAlive(large)
	runtime.GC()
	t.Setenv("GOGC", "50")
	if delayCollection(); gcPercent() != usual {
		t.Error("the user's GOGC was overruled")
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
