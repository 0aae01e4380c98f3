package spill

import (
	"bytes"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
)

func TestPixelsComeBackExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var s Store
	defer s.Close()
	for name, pixel := range map[string]func(i int) int32{
		"flat":   func(int) int32 { return -0x123456 },
		"noise":  func(int) int32 { return int32(random.Uint32()) },
		"smooth": func(i int) int32 { return int32(i/9)&255*0x010101 ^ random.Int32()&0x030103 },
	} {
		for _, n := range []int{1, 2, 13, 1000, bandPixels, 2*bandPixels + 5} {
			want, got := make([]int32, n), make([]int32, n)
			for i := range want {
				want[i] = pixel(i)
			}
			bands, err := s.PutPixels(want)
			if err == nil {
				err = s.GetPixels(got, bands)
			}
			if err != nil || !slices.Equal(got, want) {
				t.Fatalf("%d %s pixels came back changed (%v)", n, name, err)
			}
			if name == "smooth" && n == bandPixels && bands[0].size > 4*n/3 {
				t.Errorf("%d smooth pixels take %d bytes", n, bands[0].size)
			}
		}
	}
}

func TestLargeDataGoesToAFileWhosePagesAreReused(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	var s Store
	want := make([]byte, (memoryPages+3)*pageSize-7)
	for seed := range byte(3) {
		rand.NewChaCha8([32]byte{seed}).Read(want)
		blob, err := s.Put(want)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := s.Get(blob); err != nil || !bytes.Equal(got, want) {
			t.Fatalf("the data came back changed (%v)", err)
		}
		s.Free(blob)
	}
	if s.file == nil || s.pages != memoryPages+3 {
		t.Errorf("the store has the file %v and %d pages", s.file, s.pages)
	}
	s.Close()
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
}
