package blur

import (
	"fmt"
	"testing"
)

func BenchmarkBlur(b *testing.B) {
	src := noisy(4000, 3000)
	for _, sigma := range []float64{1, 2, 3.9, 5, 6, 20, 2000} {
		b.Run(fmt.Sprint(sigma), func(b *testing.B) {
			for b.Loop() {
				made(Blur, src, sigma)
			}
		})
	}
}
