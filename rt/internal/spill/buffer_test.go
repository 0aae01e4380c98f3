package spill

import (
	"io"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"
)

func TestABufferGivesBackWhatWasWritten(t *testing.T) {
	defer func(was int) { BufferBytes = was }(BufferBytes)
	BufferBytes = 100
	random := rand.New(rand.NewPCG(1, 2))
	for _, folder := range []string{t.TempDir(), filepath.Join(t.TempDir(), "missing")} {
		t.Setenv("TMPDIR", folder)
		var b Buffer
		var want []byte
		for i := range 40 {
			part := slices.Repeat([]byte{byte(i)}, 1+random.IntN(30))
			b.Write(part)
			want = append(want, part...)
			at := random.IntN(len(want))
			b.WriteAt([]byte{255}, int64(at))
			want[at] = 255
			if got, err := io.ReadAll(b.Reader()); err != nil || !slices.Equal(got, want) {
				t.Fatalf("after %d writes: %v and %v", i+1, got, err)
			}
		}
		if b.file != nil && b.memory != nil || b.file == nil && filepath.Base(folder) != "missing" {
			t.Error("the content stays in memory")
		}
		b.Close()
	}
}
