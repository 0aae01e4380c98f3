package deflate

import (
	"bytes"
	"compress/flate"
	"io"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// comesBack compresses data as two parts of one stream, and returns the size of the first.
func comesBack(t *testing.T, c *Compressor, data []byte, pixel int, search Search) int {
	first := c.Append(nil, data, pixel, search, false)
	packed := c.AppendFrom(first, slices.Concat(data, data), len(data), pixel, search, true)
	got, err := io.ReadAll(flate.NewReader(bytes.NewReader(packed)))
	if err != nil || !bytes.Equal(got, slices.Concat(data, data)) {
		t.Fatalf("%d bytes, %d to a pixel, do not come back with %v: %v", len(data), pixel, search, err)
	}
	return len(first)
}

// patchwork is noise, runs and copies from near and beyond the window's edge.
func patchwork(random *rand.Rand, size int) []byte {
	data := []byte{0}
	for len(data) < size {
		distances := []int{0, 1 + random.IntN(4), 1 + random.IntN(window), window - 1 + random.IntN(3)}
		distance := min(distances[random.IntN(4)], len(data))
		for range random.IntN(1 << random.IntN(11)) {
			if distance == 0 {
				data = append(data, byte(random.Uint32()))
			} else {
				data = append(data, data[len(data)-distance])
			}
		}
	}
	return data[:size]
}

func TestPatchworkComesBack(t *testing.T) {
	random, c := rand.New(rand.NewPCG(1, 2)), new(Compressor)
	rounds := 200
	if testing.Short() {
		rounds = 20
	}
	for i := range rounds {
		for _, search := range []Search{Graphics, Residues} {
			comesBack(t, c, patchwork(random, i), 1+i%4, search)
			comesBack(t, c, patchwork(random, random.IntN(2<<(i%19))), 1+i%4, search)
		}
	}
}

func TestCodesAreCompleteWithinTheirLimit(t *testing.T) {
	for _, limit := range []int{7, maxCodeSize} {
		for symbols := range 30 {
			var counts [30]uint32
			var codes [30]code
			for i := range symbols {
				counts[i] = 1 << i // as lopsided as can be
			}
			assignCodes(codes[:], counts[:], limit)
			room := 1 << limit
			for i, c := range codes {
				if int(c.size) > limit || c.size == 0 && i < symbols || bits.Len16(c.bits) > int(c.size) {
					t.Fatalf("symbol %d of %d has the code %v", i, symbols, c)
				} else if c.size > 0 {
					room -= 1 << (limit - int(c.size))
				}
			}
			if room != 0 {
				t.Errorf("%d symbols of at most %d bits leave room for %d", symbols, limit, room)
			}
		}
	}
}

func TestSlantedGradientIsAsSmallAsFromALongSearch(t *testing.T) {
	var data []byte
	for i := range 1200 * 100 {
		along := i%1200*866 + i/1200*500
		data = append(data, byte(along/13100), byte(along/90000), byte(along/18800))
	}
	var theirs bytes.Buffer
	w, _ := flate.NewWriter(&theirs, 6)
	_, _ = w.Write(data)
	_ = w.Close()
	if ours := comesBack(t, new(Compressor), data, 3, Graphics); ours > theirs.Len()*105/100 {
		t.Errorf("it takes %d bytes, against %d", ours, theirs.Len())
	}
}

func TestShortAndRepeatedDataTakeFewBytes(t *testing.T) {
	var c Compressor
	if packed := c.Append(nil, []byte("short"), 1, Graphics, true); len(packed) != 7 {
		t.Errorf("five letters take %d bytes", len(packed))
	}
	data := patchwork(rand.New(rand.NewPCG(1, 2)), 3000)
	if packed := c.AppendFrom(nil, slices.Concat(data, data), len(data), 1, Graphics, true); len(packed) > 100 {
		t.Errorf("what the stream has just had takes %d bytes", len(packed))
	}
}

func FuzzAppend(f *testing.F) {
	f.Add(patchwork(rand.New(rand.NewPCG(1, 2)), 2000), byte(2))
	c := new(Compressor)
	f.Fuzz(func(t *testing.T, data []byte, pixel byte) {
		comesBack(t, c, data, 1+int(pixel%4), Graphics)
		comesBack(t, c, data, 1+int(pixel%4), Residues)
	})
}
