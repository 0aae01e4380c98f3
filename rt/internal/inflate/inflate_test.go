package inflate

import (
	"bytes"
	"compress/flate"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// pieces gives data so many bytes at a time.
func pieces(data []byte, size int) func() ([]byte, error) {
	return func() ([]byte, error) {
		if len(data) == 0 {
			return nil, io.EOF
		}
		piece := slices.Clone(data[:min(size, len(data))])
		data = data[len(piece):]
		return piece, nil
	}
}

// inflated gives Fill room for so many bytes at a time, between bytes that it must not touch.
func inflated(t testing.TB, d *Decoder, packed []byte, inSize, outSize int) (all []byte, err error) {
	const guard = "no byte past the end of the output may change"
	d.Reset(pieces(packed, inSize))
	buffer := make([]byte, Window+outSize+len(guard))
	for err == nil {
		at, end := copy(buffer, all[max(len(all)-Window, 0):]), 0
		copy(buffer[at+outSize:], guard)
		end, err = d.Fill(buffer[:at+outSize], at)
		if all = append(all, buffer[at:end]...); !bytes.HasPrefix(buffer[at+outSize:], []byte(guard)) {
			t.Fatal(guard)
		}
	}
	if err == io.EOF {
		err = nil
	}
	return all, err
}

func compressed(data []byte, level int) []byte {
	var packed bytes.Buffer
	w, _ := flate.NewWriter(&packed, level)
	_, _ = w.Write(data[:len(data)/3])
	_ = w.Flush()
	_, _ = w.Write(data[len(data)/3:])
	_ = w.Close()
	return packed.Bytes()
}

// medley is literals and matches of every size, from so common that two share an entry to very rare.
func medley(random *rand.Rand, size int) []byte {
	data, spread, reach := []byte{0}, float64(int(1)<<random.IntN(8)), 1+random.IntN(16)
	for len(data) < size {
		for range random.IntN(6) {
			data = append(data, byte(int(random.ExpFloat64()*spread)))
		}
		distance := min(1+random.IntN(1<<min(random.IntN(reach)+random.IntN(8), 15)), len(data))
		for range random.IntN(4 << min(int(random.ExpFloat64()*1.5), 8)) {
			data = append(data, data[len(data)-distance])
		}
	}
	return data[:size]
}

func TestStreamsComeBackInPiecesOfAnySize(t *testing.T) {
	random, d, r := rand.New(rand.NewPCG(1, 2)), new(Decoder), new(Reader)
	for i := range 120 {
		data := medley(random, random.IntN(2<<(i%19)))
		packed := compressed(data, []int{flate.HuffmanOnly, flate.NoCompression, 1, 6, 6}[i%5])
		outSize := 1 + len(data)/300 + random.IntN(1<<random.IntN(18))
		if got, err := inflated(t, d, append(packed, "tail"...), 1+random.IntN(1<<random.IntN(18)), outSize); err != nil || !bytes.Equal(got, data) {
			t.Fatalf("stream %d does not come back: %v", i, err)
		}
		var tail [5]byte
		if n, err := d.Bytes(tail[:]); string(tail[:n]) != "tail" || err != format.ErrTruncated {
			t.Fatalf("stream %d is followed by %q and %v", i, tail[:n], err)
		}
		r.Reset(pieces(packed, 5000))
		if got, err := io.ReadAll(r); err != nil || !bytes.Equal(got, data) {
			t.Fatalf("stream %d does not come back from a Reader: %v", i, err)
		}
	}
}

func TestKernelMatchesItsTwin(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	random, sprinted := rand.New(rand.NewPCG(3, 4)), 0
	for range 30 {
		data := medley(random, 90_000)
		fast := new(Decoder)
		fast.Reset(pieces(compressed(data, 6), 1<<20))
		got, want := make([]byte, len(data)), make([]byte, len(data))
		for at := 0; at < len(data); at, _ = fast.Fill(got[:min(at+1, len(got))], at) {
			if plain := *fast; fast.coded && fast.back == 0 {
				copy(want, got[:at])
				end := fast.sprint(got, at)
				if same, err := plain.decode(want, at, end-at); err != nil || same != end || !bytes.Equal(got[:end], want[:end]) {
					t.Fatalf("from %d the kernel reaches %d, and its twin %d: %v", at, end, same, err)
				}
				sprinted, at = sprinted+end-at, end
			}
		}
	}
	if sprinted < 30*85_000 {
		t.Errorf("the kernel made only %d bytes", sprinted)
	}
}

// agrees holds the decoder to compress/flate, which may stop a few bytes sooner at an error.
func agrees(t testing.TB, d *Decoder, packed []byte) {
	want, wantErr := io.ReadAll(flate.NewReader(bytes.NewReader(packed)))
	got, err := inflated(t, d, packed, 1000, 50_000)
	var damaged format.Damaged
	if (err == nil) != (wantErr == nil) || !bytes.HasPrefix(got, want) || err == nil && len(got) != len(want) ||
		err != nil && err != format.ErrTruncated && !errors.As(err, &damaged) {
		t.Fatalf("got %d bytes and %v, want %d and %v", len(got), err, len(want), wantErr)
	}
}

func TestDamageIsFoundAsByCompressFlate(t *testing.T) {
	random, d := rand.New(rand.NewPCG(5, 6)), new(Decoder)
	for i := range 60 {
		sound := compressed(medley(random, 10+random.IntN(40<<(i%12))), 6)
		for range 40 {
			packed := slices.Clone(sound)
			packed[random.IntN(min(len(packed), 1<<random.IntN(16)))] ^= 1 << random.IntN(8)
			agrees(t, d, packed)
		}
		if _, err := inflated(t, d, sound[:random.IntN(len(sound))], 1000, 50_000); err != format.ErrTruncated {
			t.Fatalf("a stream that is cut short gives %v", err)
		}
	}
}

func TestTheInputsErrorIsPassedOn(t *testing.T) {
	var d Decoder
	d.Reset(func() ([]byte, error) { return nil, io.ErrClosedPipe })
	if _, err := d.Fill(make([]byte, 1), 0); err != io.ErrClosedPipe {
		t.Errorf("got %v", err)
	}
}

func FuzzInflate(f *testing.F) {
	random, d := rand.New(rand.NewPCG(1, 2)), new(Decoder)
	for size := 20; size < 100_000; size *= 3 {
		f.Add(compressed(medley(random, size), 6))
	}
	f.Fuzz(func(t *testing.T, packed []byte) { agrees(t, d, packed) })
}

func BenchmarkInflate(b *testing.B) {
	data := medley(rand.New(rand.NewPCG(1, 7)), 4<<20)
	packed, out := compressed(data, 6), make([]byte, len(data))
	b.Run("ours", func(b *testing.B) {
		for d := new(Decoder); b.Loop(); {
			d.Reset(pieces(packed, 64<<10))
			_, _ = d.Fill(out, 0)
		}
	})
	b.Run("standard", func(b *testing.B) {
		for b.Loop() {
			_, _ = io.ReadFull(flate.NewReader(bytes.NewReader(packed)), out)
		}
	})
}
