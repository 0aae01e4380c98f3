package jpegdec

import (
	"bytes"
	"image"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// An outcome is what comes of reading all of a file that may lack something.
type outcome struct {
	planes  []plane
	lacking bool
	err     error
}

func outcomeOf(t *testing.T, data []byte, s scale, again bool, batches int) (o outcome) {
	f, _ := openOnDisk(t, data)
	o.planes, o.err = f.decodeBox(image.Rect(0, 0, f.Width, f.Height), s, again, batches)
	o.lacking = o.err == nil && f.found.Load().isLacking()
	return o
}

func TestRestartMarkersOutOfTurn(t *testing.T) {
	for _, progressive := range []bool{false, true} {
		data := recipe{width: 32, height: 48, sampling: []byte{0x11}, interval: 4, progressive: progressive}.make().out
		want := outcomeOf(t, data, evenScale(8, 8), false, 1).planes[0]
		at := func(marker string) int { return bytes.Index(data, []byte(marker)) }
		for name, c := range map[string]struct {
			data []byte
			lost []int // intervals
		}{
			"renumbered":      {replace(data, "\xff\xd1", "\xff\xd2"), nil},
			"last renumbered": {replace(data, "\xff\xd4", "\xff\xd5"), nil},
			"doubled":         {replace(data, "\xff\xd1", "\xff\xd1\xff\xd1"), []int{2}},
			"stray bytes":     {replace(data, "\xff\xd1", "\x01stray\xff\xd1"), nil},
			"missing":         {replace(data, "\xff\xff\xd1", ""), []int{2}},
			"last missing":    {replace(data, "\xff\xff\xd4", ""), []int{5}},
			"a gap":           {slices.Concat(data[:at("\xff\xd0")], data[at("\xff\xd2"):]), []int{1, 2}},
			"a bad code":      {replace(data, "\xff\xd2", "\xff\xd2\xff\x00\xff\x00"), []int{3}},
		} {
			got := outcomeOf(t, c.data, evenScale(8, 8), false, 1)
			if got.err != nil || got.lacking != (c.lost != nil) {
				t.Fatalf("%s, progressive %v: lacking is %v, and the error %v", name, progressive, got.lacking, got.err)
			}
			for y, row := range got.planes[0] {
				if !slices.Contains(c.lost, y/8) && !bytes.Equal(row, want[y]) {
					t.Fatalf("%s: row %d differs", name, y)
				}
			}
		}
	}
}

func TestHalfCopiedFiles(t *testing.T) {
	// In the standard codes, zeros are sound data.
	standard := recipe{width: 200, height: 200, sampling: []byte{0x22, 0x11, 0x11}, bare: true}.make().out
	for i, data := range append([][]byte{standard}, large()...) {
		for _, percent := range []int{30, 95} {
			cut := data[:len(data)*percent/100]
			for _, damaged := range [][]byte{cut, append(slices.Clone(cut), make([]byte, 4*len(data))...)} {
				if got := outcomeOf(t, damaged, evenScale(1, 1), false, 4); got.err != format.ErrTruncated {
					t.Errorf("%d percent of file %d, in %d bytes, gives %v", percent, i, len(damaged), got.err)
				}
			}
		}
	}
}

func TestALossDoesNotDependOnHowItIsRead(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	set(t, &chunkBytes, chunkBytes)
	dice, filled := rand.New(rand.NewPCG(1, 2)), 0
	for round := range 5 * len(large()) {
		data := slices.Clone(large()[round/5])
		switch at := len(data) - 1 - dice.IntN(len(data)/(1+round%2*20)-1000); round % 5 {
		case 0:
			data = data[:len(data)-3-dice.IntN(40)]
		case 1:
			data = slices.Delete(data, at-dice.IntN(600), at)
		case 2:
			data = slices.Insert(data, at, 0xff, markerRestart+byte(dice.IntN(8)))
		default:
			data = slices.Insert(data, at, 0xff, 0, 0xff, 0, 0xff, 0)
		}
		runtime.GOMAXPROCS(1)
		chunkBytes = 32 << 10
		s := evenScale(3, 3)
		want := outcomeOf(t, data, s, false, 1<<16)
		compare := func(how string, got outcome) {
			if got.err != want.err || got.lacking != want.lacking || !samePlanes(got.planes, want.planes) {
				t.Fatalf("round %d differs %s: %v and %v, want %v and %v", round, how, got.lacking, got.err, want.lacking, want.err)
			}
		}
		simd.WithTwins(func() { compare("in plain Go", outcomeOf(t, data, s, false, 1)) })
		runtime.GOMAXPROCS(4)
		chunkBytes = 100
		compare("on four cores", outcomeOf(t, data, s, false, 3))
		if !parse(t, data).progressive { // of which a keeper reads more scans
			compare("when kept", outcomeOf(t, data, s, true, 2))
		}
		if want.lacking {
			filled++
		}
	}
	if filled < 15 {
		t.Errorf("only %d files were filled in", filled)
	}
}
