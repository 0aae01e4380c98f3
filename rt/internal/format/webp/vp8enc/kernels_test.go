package vp8enc

import (
	"math/rand/v2"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// These are for the tests that go through a whole file.
var UseAVX2, MostHeld, ModeRoom, LargestPartition = &useAVX2, &mostHeld, &modeRoom, &largestPartition

func TestKernelsMatchTheirTwins(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("there is no AVX2")
	}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 3000 {
		// Samples are alike, or anything, or the extremes that could overflow.
		sample := func() uint8 {
			return [...]uint8{100 + uint8(random.IntN(9)), uint8(random.Uint32()), -uint8(random.IntN(2))}[round%3]
		}
		check := func(kernel string, same bool) {
			if !same {
				t.Fatalf("%s differs in round %d", kernel, round)
			}
		}
		pix := make([]int32, 16*19)
		for i := range pix {
			pix[i] = int32(word(int16(sample()), int16(sample()), int16(sample()), int16(round%2*i&1)))
		}
		var fast, plain struct {
			samples
			luma, chroma bank
			trial
		}
		check("convert", convertAVX2(&fast.samples, pix, 19) == convertGo(&plain.samples, pix, 19) && fast == plain)
		var s sides
		for i := range 16 {
			s.above[i], s.left[i], s.others[i] = sample(), sample(), sample()
			for y := range fast.samples {
				fast.samples[y][i] = sample()
			}
		}
		plain = fast
		spreadAVX2(&fast.luma, &fast.chroma, &fast.samples)
		spreadGo(&plain.luma, &plain.chroma, &plain.samples)
		check("spread", fast == plain)

		l, modes := []*layout{&lumaLayout, &chromaLayout}[random.IntN(2)], 1+random.IntN(15)
		check("guessWhole", guessWholeAVX2(&fast.trial, &fast.luma, &s, l, modes) == guessWholeGo(&plain.trial, &plain.luma, &s, l, modes) && fast == plain)

		index := random.IntN(128)
		q := newQuantiser(int(vp8.DCSteps[index])*random.IntN(2), int(vp8.ACSteps[index]))
		quantiseAVX2(&fast.trial, q)
		quantiseGo(&plain.trial, q, 16)
		fast.miss = plain.miss
		check("quantise", fast == plain)

		prices := &modeSizes().blocks[random.IntN(10)][random.IntN(10)].prices
		check("cheapest", cheapestAVX2(&fast.trial, prices) == cheapestGo(&plain.trial, prices))

		restoreAVX2(&fast.trial, q)
		restoreGo(&plain.trial, q, 0, 16)
		check("restore", fast.guess == plain.guess)

		low, high, block := random.Uint64(), random.Uint64()>>8, random.IntN(16)
		guessBlockAVX2(&fast.trial, &fast.luma, block, low, high, &tapPicks)
		guessBlockGo(&plain.trial, &plain.luma, block, low, high, &tapPicks)
		for i := range 16 {
			check("guessBlock", [10]int16(fast.guess[i][:]) == [10]int16(plain.guess[i][:]) && [10]int16(fast.miss[i][:]) == [10]int16(plain.miss[i][:]))
		}
	}
}
