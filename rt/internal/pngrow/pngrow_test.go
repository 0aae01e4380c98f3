package pngrow

import (
	"bytes"
	"hash/adler32"
	"math/rand/v2"
	"slices"
	"testing"
)

func noise(random *rand.Rand, size int, mask byte) []byte {
	data := make([]byte, size)
	for i := range data {
		data[i] = byte(random.Uint32()) & mask
	}
	return data
}

// Few levels make ties, which Paeth must break in order.
func TestFiltersMatchTheirTwinsAndAreUndone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := range 600 {
		pixel, mask := 1+size%4, []byte{0xff, 0x07, 0xc3}[size%3]
		row, above := noise(random, pixel+size, mask), noise(random, pixel+size, mask)
		for kind := Left; kind <= Paeth; kind++ {
			got, want := make([]byte, size), make([]byte, size)
			if apply(kind, got, row, above, pixel) != filters[kind].plain(want, row, above, pixel) || !bytes.Equal(got, want) {
				t.Fatalf("filter %d differs from its twin on %d bytes", kind, size)
			}
			if back := slices.Concat(row[:pixel], got); !Unfilter(byte(kind), back, above, pixel) || !bytes.Equal(back, row) {
				t.Fatalf("filter %d is not undone on %d bytes", kind, size)
			}
		}
	}
}

func TestLayoutsMatchTheirTwins(t *testing.T) {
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
