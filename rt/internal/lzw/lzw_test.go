package lzw

import (
	"bytes"
	standard "compress/lzw"
	"io"
	"math/bits"
	"math/rand/v2"
	"testing"
	"testing/iotest"

	tifflzw "golang.org/x/image/tiff/lzw"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// readInParts reads until an error, in parts of all sizes.
func readInParts(coded []byte, d Dialect) (all []byte, err error) {
	var r Reader
	r.Reset(iotest.HalfReader(bytes.NewReader(coded)), d)
	for dice := rand.New(rand.NewPCG(1, 2)); err == nil; {
		part, n := make([]byte, dice.IntN(1<<dice.IntN(15))), 0
		n, err = r.Read(part)
		all = append(all, part[:n]...)
	}
	return all, err
}

func TestReadsWhatTheStandardWriterMakes(t *testing.T) {
	dice := rand.New(rand.NewPCG(3, 4))
	for literalBits := 2; literalBits <= 8; literalBits++ {
		for _, longestRun := range []int{1, 20, 300_000} {
			var want []byte
			for len(want) < 300_000 {
				want = append(want, bytes.Repeat([]byte{byte(dice.IntN(1 << literalBits))}, 1+dice.IntN(longestRun))...)
			}
			var coded bytes.Buffer
			w := standard.NewWriter(&coded, standard.LSB, literalBits)
			_, _ = w.Write(want)
			_ = w.Close()
			if got, err := readInParts(coded.Bytes(), Dialect{LiteralBits: literalBits}); err != format.ErrTruncated || !bytes.Equal(got, want) {
				t.Errorf("%d bits, runs to %d: got %d of %d bytes, and %v", literalBits, longestRun, len(got), len(want), err)
			}
		}
	}
}

func TestAnotherReaderUnpacksWhatIsPacked(t *testing.T) {
	dice, packer := rand.New(rand.NewPCG(7, 8)), new(Packer)
	for size := 1; size < 100_000; size += 1 + size/400 { // so that some end just as the codes widen
		want, levels := make([]byte, size), 1<<dice.IntN(9)
		for i := range want {
			want[i] = byte(dice.IntN(levels))
		}
		got, err := io.ReadAll(tifflzw.NewReader(bytes.NewReader(packer.Append(nil, want)), tifflzw.MSB, 8))
		if err != nil || !bytes.Equal(got, want) {
			t.Fatalf("%d bytes of %d levels come back as %d, with %v", size, levels, len(got), err)
		}
	}
}

// Sparse bits make low codes, which go on long after the table is full.
func FuzzAgreesWithOtherReaders(f *testing.F) {
	dice := rand.New(rand.NewPCG(5, 6))
	for _, gap := range []int{2, 40, 400} {
		coded := make([]byte, 8000)
		for i := 0; i < len(coded); i += 1 + dice.IntN(gap) {
			coded[i] = 0x11 << dice.IntN(2) * byte(min(i/3000, 1))
		}
		f.Add(coded)
	}
	f.Fuzz(func(t *testing.T, coded []byte) {
		want, _ := io.ReadAll(standard.NewReader(bytes.NewReader(coded), standard.LSB, 8))
		if got, _ := readInParts(coded, Dialect{LiteralBits: 8}); !bytes.Equal(got, want) {
			t.Errorf("GIF: got %d bytes, want %d others", len(got), len(want))
		}
		// TIFF has no meaning for a table that is full.
		coded = coded[:min(len(coded), 5400)]
		want, _ = io.ReadAll(tifflzw.NewReader(bytes.NewReader(coded), tifflzw.MSB, 8))
		if got, _ := readInParts(coded, Dialect{8, true}); !bytes.Equal(got, want) {
			t.Errorf("TIFF: got %d bytes, want %d others", len(got), len(want))
		}
	})
}

// A GIF may go on with a full table, rather than clear it.
func TestFullTableLasts(t *testing.T) {
	var coded []byte
	dice, at := rand.New(rand.NewPCG(7, 8)), 0
	for i := range 4 * tableSize {
		highest := min(257+i, tableSize-1)
		code := highest - dice.IntN(1+highest>>dice.IntN(mostBits))
		if code&^1 == 256 {
			code = 0
		}
		for bit := range bits.Len(uint(highest)) {
			if at%8 == 0 {
				coded = append(coded, 0)
			}
			coded[at/8] |= byte(code >> bit & 1 << (at % 8))
			at++
		}
	}
	want, _ := io.ReadAll(standard.NewReader(bytes.NewReader(coded), standard.LSB, 8))
	if got, err := readInParts(coded, Dialect{LiteralBits: 8}); err != format.ErrTruncated || !bytes.Equal(got, want) {
		t.Errorf("got %d bytes and %v, want %d others", len(got), err, len(want))
	}
}
