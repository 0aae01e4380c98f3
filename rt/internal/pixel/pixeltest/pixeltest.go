// Package pixeltest makes pixels for tests.
package pixeltest

import "math/rand/v2"

// Noise returns random colours, of which a quarter are opaque and a quarter clear.
func Noise(random *rand.Rand, n int) []int32 {
	pixels := make([]int32, n)
	for i := range pixels {
		p := int32(random.Uint32())
		pixels[i] = []int32{p, p, p & 0xffffff, p | -1<<24}[random.IntN(4)]
	}
	return pixels
}

// Premultiplied returns blue, green and red times alpha, and alpha, from 0 to 255.
func Premultiplied(p int32) [4]float64 {
	alpha := float64(255 - uint32(p)>>24)
	return [4]float64{float64(p&255) * alpha / 255, float64(p>>8&255) * alpha / 255, float64(p>>16&255) * alpha / 255, alpha}
}
