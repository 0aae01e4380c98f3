package webp

import "math/bits"

// This file turns transformed pixels into literals, copies and hits in the colour cache.

const (
	minRun, maxRun = 3, 4096
	nearbyCodes    = 120 // distance codes that name a neighbour in two dimensions
	maxDistance    = 1<<20 - nearbyCodes
	lengthCodes    = 24
	cacheBits      = 10
)

// The alphabets, in the order of their codes. Green's also has lengths and the cache.
const (
	greens = iota
	reds
	blues
	alphas
	distances
	alphabets
)

// A run is a stretch of pixels that repeats earlier ones.
type run struct{ at, length, code int32 }

// findRuns tries the pixel to the left, the one above and a few with the same hash.
func findRuns(pix []uint32, width int) (runs []run) {
	const hashBits, tries = 16, 12
	latest, earlier := make([]int32, 1<<hashBits), make([]int32, min(len(pix), 1<<20))
	hash := func(i int) uint32 {
		return (pix[i]*0x9e3779b1 + pix[i+1]*0x85ebca6b + pix[i+2]*0xc2b2ae35) >> (32 - hashBits)
	}
	for i, next := 0, 0; i+minRun <= len(pix); i++ {
		h := hash(i)
		from := int(latest[h]) - 1
		earlier[i&(1<<20-1)], latest[h] = latest[h], int32(i+1)
		if i < next {
			continue
		}
		best, ahead := run{at: int32(i)}, pix[i:min(i+maxRun, len(pix))]
		try := func(distance, code, margin int) {
			need := max(minRun, int(best.length)+1) + margin
			if distance > i || need > len(ahead) || pix[i-distance+need-1] != ahead[need-1] {
				return
			}
			n := 0
			for n < len(ahead) && ahead[n] == pix[i-distance+n] {
				n++
			}
			if n >= need {
				best.length, best.code = int32(n), int32(code)
			}
		}
		try(width, 1, 0)
		try(1, 2, 0)
		for n := 0; n < tries && from >= 0 && i-from <= maxDistance; n++ {
			try(i-from, i-from+nearbyCodes, 2) // a long distance costs more bits
			from = int(earlier[from&(1<<20-1)]) - 1
		}
		if best.length > 0 {
			runs, next = append(runs, best), i+int(best.length)
		}
	}
	return runs
}

// symbols calls emit for each symbol, with the n plain bits that follow it.
func symbols(pix []uint32, runs []run, cached bool, emit func(alphabet int, symbol, extra uint32, n int)) {
	var cache [1 << cacheBits]uint32
	slot := func(c uint32) uint32 { return c * 0x1e35a7bd >> (32 - cacheBits) }
	number := func(alphabet int, base, v uint32) {
		n := max(bits.Len32(v)-2, 0)
		emit(alphabet, base+uint32(2*n)+v>>n, v&(1<<n-1), n)
	}
	for i := 0; i < len(pix); {
		c, length := pix[i], 1
		switch {
		case len(runs) > 0 && int(runs[0].at) == i:
			number(greens, 256, uint32(runs[0].length-1))
			number(distances, 0, uint32(runs[0].code-1))
			length, runs = int(runs[0].length), runs[1:]
		case cached && cache[slot(c)] == c:
			emit(greens, 256+lengthCodes+slot(c), 0, 0)
		default:
			emit(greens, c>>8&255, 0, 0)
			emit(reds, c>>16&255, 0, 0)
			emit(blues, c&255, 0, 0)
			emit(alphas, c>>24, 0, 0)
		}
		for _, c := range pix[i : i+length] {
			cache[slot(c)] = c
		}
		i += length
	}
}

// codesFor returns the codes for a picture, and the bits that they and its symbols take.
func codesFor(pix []uint32, runs []run, cached bool) (codes [alphabets]prefixCode, size int) {
	sizes := [alphabets]int{256 + lengthCodes, 256, 256, 256, 40}
	if cached {
		sizes[greens] += 1 << cacheBits
	}
	var counts [alphabets][]int
	for i, n := range sizes {
		counts[i] = make([]int, n)
	}
	symbols(pix, runs, cached, func(alphabet int, symbol, _ uint32, n int) {
		counts[alphabet][symbol]++
		size += n
	})
	var w bitWriter
	for i := range codes {
		codes[i] = newPrefixCode(counts[i], 15)
		w.code(codes[i])
		for symbol, n := range counts[i] {
			size += n * codes[i].lengths[symbol]
		}
	}
	return codes, size + 8*len(w.out)
}

// picture writes the main picture, which ends the transforms, or one that a transform needs.
func (w *bitWriter) picture(pix []uint32, width int, main bool) {
	runs, cached := findRuns(pix, width), false
	codes, size := codesFor(pix, runs, false)
	if other, otherSize := codesFor(pix, runs, true); otherSize < size {
		codes, cached = other, true
	}
	if main {
		w.put(0, 1)
	}
	if cached {
		w.put(1|cacheBits<<1, 5)
	} else {
		w.put(0, 1)
	}
	if main {
		w.put(0, 1) // one set of codes serves the whole picture
	}
	for _, code := range codes {
		w.code(code)
	}
	symbols(pix, runs, cached, func(alphabet int, symbol, extra uint32, n int) {
		w.symbol(&codes[alphabet], symbol)
		w.put(extra, n)
	})
}
