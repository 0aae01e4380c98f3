// Package pngrow holds the inner loops of PNG: layouts, filters and the checksum.
//
// Each AVX2 kernel has a plain Go twin that gives the same result bit for bit.
package pngrow

import "github.com/imagen2go/imagen2go/rt/internal/simd"

// vectors returns how many of n elements go to a kernel that takes step at a time.
func vectors(n, step int) int {
	if n < step || !simd.AVX2() {
		return 0
	}
	return n - n%step
}

// PutRGB stores pixels in three bytes each.
func PutRGB(dst []byte, src []int32) {
	done := vectors(len(src)-2, 8) // the kernel spills into the next two
	if done > 0 {
		putRGBAVX2(dst[:3*done+4], src[:done])
	}
	putRGBGo(dst[3*done:], src[done:])
}

func putRGBGo(dst []byte, src []int32) {
	for x, c := range src {
		p := dst[3*x : 3*x+3]
		p[0], p[1], p[2] = byte(c>>16), byte(c>>8), byte(c)
	}
}

// PutRGBA stores pixels in four bytes each.
func PutRGBA(dst []byte, src []int32) {
	done := vectors(len(src), 8)
	if done > 0 {
		putRGBAAVX2(dst[:4*done], src[:done])
	}
	putRGBAGo(dst[4*done:], src[done:])
}

func putRGBAGo(dst []byte, src []int32) {
	for x, c := range src {
		p := dst[4*x : 4*x+4]
		p[0], p[1], p[2], p[3] = byte(c>>16), byte(c>>8), byte(c), ^byte(c>>24)
	}
}

// An Adler is the Adler-32 checksum of a text, in a form that can be joined to
// another. Its zero value is that of no text.
type Adler struct{ size, plain, running uint64 }

const adlerBase = 65521

// Add extends the text by data.
func (a *Adler) Add(data []byte) {
	const most = 4096 // whose sums fit in 32 bits
	for len(data) > 0 {
		size, sums := min(len(data), most), sumsGo
		if whole := vectors(size, 32); whole > 0 {
			size, sums = whole, sumsAVX2
		}
		plain, running := sums(data[:size])
		a.Join(Adler{uint64(size), uint64(plain), uint64(running)})
		data = data[size:]
	}
}

// Join extends the text by that of another checksum.
func (a *Adler) Join(next Adler) {
	a.running = (a.running + a.plain*next.size + next.running) % adlerBase
	a.plain = (a.plain + next.plain) % adlerBase
	a.size = (a.size + next.size) % adlerBase
}

// Sum returns the checksum as a file has it.
func (a *Adler) Sum() uint32 {
	return uint32((a.running+a.size)%adlerBase<<16 | (a.plain+1)%adlerBase)
}

func sumsGo(data []byte) (plain, running uint32) {
	for _, b := range data {
		plain += uint32(b)
		running += plain
	}
	return plain, running
}
