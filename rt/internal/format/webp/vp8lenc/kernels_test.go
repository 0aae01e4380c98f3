package vp8lenc

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// UseAVX2 is for the tests that go through a whole file.
var UseAVX2 = &useAVX2

func TestKernelsMatchTheirTwins(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("there is no AVX2")
	}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 600 {
		pixels := func() []uint32 {
			p := make([]uint32, 50)
			for i := range p {
				p[i] = random.Uint32() & [...]uint32{0xffffffff, 0x03030303, 0x81818181}[round%3]
			}
			return p
		}
		a, b, fast, plain := pixels(), pixels(), make([]uint32, 48), make([]uint32, 48)
		check := func(kernel string, same bool) {
			if !same || !slices.Equal(fast, plain) {
				t.Fatalf("%s differs in round %d", kernel, round)
			}
		}
		predictAVX2(fast, a, b, round%14)
		predictGo(plain, a, b, round%14)
		check("predict", true)
		unmixAVX2(fast, a, b[0])
		unmixGo(plain, a, b[0])
		check("unmix", true)

		colours, takers := make([]int32, 48), uint32(round%2*0x10001)
		for i := range colours {
			colours[i] = int32(a[i])
		}
		recolourAVX2(fast, colours, takers)
		recolourGo(plain, colours, takers)
		check("recolour", true)

		sums := [2]groupPrices{{7}, {7}}
		weighAVX2(sums[0][:3], a, &missCosts)
		weighGo(sums[1][:3], a, &missCosts)
		check("weigh", sums[0] == sums[1])

		prices, entries := make([]groupPrices, 4), []entry{{2, uint16(round)}, {0, 1024}, {3, 1}}
		for i := range 4 * mostGroups {
			prices[i%4][i/4] = random.Int32N(34 * bit)
		}
		priceTileAVX2(&sums[0], entries, prices)
		priceTileGo(&sums[1], entries, prices)
		check("priceTile", sums[0] == sums[1])

		copy(b, a[:random.IntN(50)])
		a = a[:random.IntN(50)]
		check("matching", matchingAVX2(a, b) == matchingGo(a, b))
	}
}
