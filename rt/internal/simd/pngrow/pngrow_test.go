package pngrow

import (
	"bytes"
	"hash/adler32"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

func noise(random *rand.Rand, size int, mask byte) []byte {
	data := make([]byte, size)
	for i := range data {
		data[i] = byte(random.Uint32()) & mask
	}
	return data
}

// eachFilter tries every filter on rows of many sizes. Few levels make ties,
// which Paeth must break in order.
func eachFilter(try func(kind int, row, above []byte, pixel int)) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := range 600 {
		pixel, mask := 1+size%10, []byte{0xff, 0x07, 0xc3}[size%3]
		row, above := noise(random, pixel+size, mask), noise(random, pixel+size, mask)
		for kind := Left; kind <= Paeth; kind++ {
			try(kind, row, above, pixel)
		}
	}
}

func TestFiltersAreUndone(t *testing.T) {
	eachFilter(func(kind int, row, above []byte, pixel int) {
		const beyond = 40 // bytes that must stay as they are
		residues, back := make([]byte, len(row)-pixel), make([]byte, len(row)+beyond)
		apply(kind, residues, row, above, pixel)
		copy(back, row[:pixel])
		if Undo(byte(kind), residues, back, above, pixel); !bytes.Equal(back, slices.Concat(row, make([]byte, beyond))) {
			t.Fatalf("filter %d is not undone on %d bytes, %d to a pixel", kind, len(row), pixel)
		}
	})
}

func TestWavesMatchSingleRows(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	random, allocate := rand.New(rand.NewPCG(3, 4)), func(n int) []byte { return make([]byte, n) }
	for i := range 400 {
		pixel, mask := 1+i%4, []byte{0xff, 0x03, 0xc1}[i%3]
		size := pixel * (1 + i/4)
		waves, singles := NewLines(size, WaveRows, pixel, allocate), NewLines(size, 1, pixel, allocate)
		for range 4 {
			var want [WaveRows][]byte
			for n := range want {
				kind, residues := byte(random.IntN(5)), noise(random, size, mask)
				waves.Add(n, kind, residues)
				want[n] = slices.Clone(singles.Undo(kind, residues)[:size])
			}
			for n, row := range want {
				if !bytes.HasPrefix(waves.Row(n), row) {
					t.Fatalf("row %d of %d bytes differs, with %d to a pixel", n, size, pixel)
				}
			}
			for range random.IntN(3) {
				if residues := noise(random, size, mask); !bytes.Equal(waves.Undo(Paeth, residues)[:size], singles.Undo(Paeth, residues)[:size]) {
					t.Fatalf("a row of %d bytes differs after a wave", size)
				}
			}
		}
	}
}

func TestFiltersMatchTheirTwins(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	eachFilter(func(kind int, row, above []byte, pixel int) {
		got, want := make([]byte, len(row)-pixel), make([]byte, len(row)-pixel)
		if apply(kind, got, row, above, pixel) != filters[kind].plain(want, row, above, pixel) || !bytes.Equal(got, want) {
			t.Fatalf("filter %d differs from its twin on %d bytes", kind, len(row))
		}
	})
}

func TestLayoutsMatchTheirTwins(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	random := rand.New(rand.NewPCG(1, 2))
	var src []int32
	for range 50 {
		src = append(src, int32(random.Uint32()))
		for _, pair := range [][2]func([]byte, []int32){{PutRGB, putRGBGo}, {PutRGBA, putRGBAGo}} {
			var got, want [256]byte
			pair[0](got[:], src)
			if pair[1](want[:], src); got != want {
				t.Fatalf("%d pixels differ", len(src))
			}
		}
	}
}

func TestColoursMatchTheirTwin(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 240 {
		width, channels := i/4, 1+i%4
		var got, want [64]int32
		src := noise(random, width*channels, 0xff)
		Colours(got[:width], src, channels)
		if coloursGo(want[:width], src, channels); got != want {
			t.Fatalf("%d pixels of %d channels differ", width, channels)
		}
	}
}

func TestNarrowRoundsEveryLevel(t *testing.T) {
	var src []byte
	for level := range 1<<16 + 7 {
		src = append(src, byte(level>>8), byte(level))
	}
	got := make([]byte, len(src)/2)
	Narrow(got, src)
	for level, b := range got {
		if want := byte(float64(uint16(level))*255/65535 + 0.5); b != want {
			t.Fatalf("%d gives %d, want %d", level, b, want)
		}
	}
}

func TestAdlerJoins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, data := range [][]byte{nil, {7}, noise(random, 100_001, 0xff), bytes.Repeat([]byte{0xff}, 300_000)} {
		var first, second Adler
		first.Add(data[:len(data)/3])
		second.Add(data[len(data)/3:])
		if first.Join(second); first.Sum() != adler32.Checksum(data) {
			t.Errorf("%d bytes have the sum %x, want %x", len(data), first.Sum(), adler32.Checksum(data))
		}
	}
}
