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
		pixel, mask := 1+size%4, []byte{0xff, 0x07, 0xc3}[size%3]
		row, above := noise(random, pixel+size, mask), noise(random, pixel+size, mask)
		for kind := Left; kind <= Paeth; kind++ {
			try(kind, row, above, pixel)
		}
	}
}

func TestFiltersAreUndone(t *testing.T) {
	eachFilter(func(kind int, row, above []byte, pixel int) {
		back := slices.Clone(row)
		apply(kind, back[pixel:], row, above, pixel)
		if !Unfilter(byte(kind), back, above, pixel) || !bytes.Equal(back, row) {
			t.Fatalf("filter %d is not undone on %d bytes", kind, len(row))
		}
	})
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
