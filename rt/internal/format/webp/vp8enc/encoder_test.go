package vp8enc_test

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8enc"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// rings has flat areas, edges at every angle and some grain, all in grey so that chroma loses nothing.
func rings(width, height int) pixel.Grid {
	random, p := rand.New(rand.NewPCG(1, 2)), pixel.NewGrid(width, height)
	for i := range p.Pix {
		if x, y := i%width, i/width; x/48%4 != 3 {
			p.Pix[i] = int32(40+(x*x+y*y)/1500%2*120+random.IntN(8)) * 0x010101
		}
	}
	return p
}

func set[T any](t *testing.T, variable *T, value T) {
	old := *variable
	*variable = value
	t.Cleanup(func() { *variable = old })
}

// roundTrip returns the file, and the PSNR of its green.
func roundTrip(t *testing.T, p pixel.Grid) ([]byte, float64) {
	t.Helper()
	data := formattest.CheckEncoder(t, webp.Format, p, format.Options{Quality: 80})
	got, err := formattest.Decode(webp.Format, data)
	if err != nil {
		t.Fatal(err)
	}
	squares := 0.0
	for i, c := range p.Pix {
		d := float64(c>>8&255 - got.Pix[i]>>8&255)
		squares += d * d
	}
	return data, 10 * math.Log10(255*255*float64(len(p.Pix))/squares)
}

func TestVectorsChangeNothing(t *testing.T) {
	p := rings(203, 91)
	for i := range p.Pix {
		p.Pix[i] ^= int32(i%203*(i/203))&0x7f | int32(min(max(i%203-100, 0)*4, 255))<<24
	}
	want, _ := roundTrip(t, p)
	set(t, vp8enc.UseAVX2, false)
	if got, _ := roundTrip(t, p); !bytes.Equal(got, want) {
		t.Error("the plain kernels give another file")
	}
}

func TestLimitsOfLargePictures(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large picture")
	}
	p := rings(900, 600)
	usual, decibels := roundTrip(t, p)
	if decibels < 37 {
		t.Fatalf("got %.1f dB", decibels)
	}
	t.Run("too many rows to hold", func(t *testing.T) {
		set(t, vp8enc.MostHeld, 50_000)
		if data, _ := roundTrip(t, p); !bytes.Equal(data, usual) {
			t.Error("coding them again gives another file")
		}
	})
	t.Run("a partition overflows", func(t *testing.T) {
		set(t, vp8enc.LargestPartition, 1000)
		if data, got := roundTrip(t, p); got != decibels || bytes.Equal(data, usual) {
			t.Errorf("got %.2f dB, against %.2f, or the same partitions", got, decibels)
		}
	})
	t.Run("little room for modes", func(t *testing.T) {
		const header, macroblocks = 900, 57 * 38
		firstPartition := func(data []byte) int { return int(binary.LittleEndian.Uint32(data[20:]) & 0xffffff >> 5) }
		for _, bits := range []int{4, 8, 17} { // the largest picture has about 4 for each macroblock
			room := macroblocks * bits / 8
			set(t, vp8enc.ModeRoom, room)
			if data, got := roundTrip(t, p); firstPartition(data) > room+header || firstPartition(usual) <= room+header || got < decibels-2 {
				t.Errorf("room for %d bytes gives %d, against %d, and %.1f dB", room, firstPartition(data), firstPartition(usual), got)
			}
		}
	})
}

func TestHiddenColoursCostNothing(t *testing.T) {
	plain, noisy, random := rings(100, 100), rings(100, 100), rand.New(rand.NewPCG(3, 4))
	for i := range plain.Pix {
		if i%100 > 41 {
			plain.Pix[i], noisy.Pix[i] = pixel.Clear, pixel.Clear|random.Int32()
		}
	}
	want, _ := roundTrip(t, plain)
	if got, _ := roundTrip(t, noisy); !bytes.Equal(got, want) {
		t.Errorf("got %d bytes, want %d", len(got), len(want))
	}
}

func BenchmarkEncode(b *testing.B) {
	p := rings(1600, 1200)
	for b.Loop() {
		if _, err := formattest.Encode(webp.Format, p, format.Options{Quality: 80}); err != nil {
			b.Fatal(err)
		}
	}
}

// A countdown is a host that is cancelled after so many checks.
type countdown struct{ atomic.Int64 }

func (c *countdown) Check() {
	if c.Add(-1) < 0 {
		fault.Raise("cancelled")
	}
}
func (*countdown) Admit(int64)       {}
func (*countdown) Hold(*byte, int64) {}

// Rows wait for those above them, which must not leave them waiting.
func TestCancellingAtAnyRow(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	p := rings(520, 128)
	for checks := range int64(3 * p.Height / 16) { // each row is coded, and written to two partitions
		var host countdown
		host.Store(checks)
		caught := fault.Catch(func() {
			job.Run(&host, func(j *job.Job) { vp8enc.Encode(stream.GridSource(j, p), 80, 4, func(int, pixel.Grid) {}) })
		})
		if caught == nil {
			t.Fatalf("there were only %d checks", checks)
		}
	}
}
