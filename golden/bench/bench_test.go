package main

import (
	"image"
	"image/png"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestRaceDropsTheWarmUpAndKeepsTheBest(t *testing.T) {
	times := []time.Duration{1, 1, 9, 5, 7, 6} // two contenders in turn
	next := func() (took time.Duration, _ error) {
		took, times = times[0], times[1:]
		return took, nil
	}
	got, err := (&bench{rounds: 2}).race(next, next)
	if want := []time.Duration{7, 5}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestReportCountsMisses(t *testing.T) {
	for goal, missed := range map[target]bool{atMost(2): false, atMost(1.9): true, atLeast(2): false, atLeast(4): true, {}: false} {
		var table strings.Builder
		r := newReport(&table)
		r.ratio("photo", "time", 2*time.Second, time.Second, goal)
		if err := r.finish(); (err != nil) != missed || strings.Contains(table.String(), "MISSED") != missed {
			t.Errorf("a ratio of 2 against %v gives %v and %q", goal, err, &table)
		}
	}
}

func TestPSNR(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, level := range map[string]byte{"a": 100, "b": 151} {
		var file strings.Builder
		if err := png.Encode(&file, &image.Gray{Pix: []byte{level}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)}); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(file.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	// They differ by a fifth of the range, and 20 log 5 is 13.979.
	if got, err := psnr("a", "b"); err != nil || math.Abs(got-13.979) > 0.001 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestGeometricMean(t *testing.T) {
	if got := geometricMean([]float64{0.1, 0.4, 1.6}); math.Abs(got-0.4) > 1e-9 {
		t.Errorf("got %v", got)
	}
}
