package pngrow

import "github.com/imagen2go/imagen2go/rt/internal/simd"

// Average and Paeth make each pixel wait for the one before. A wave is so many
// rows that are undone together instead, each a little behind the one above.
const WaveRows = 8

const (
	lead    = 16  // a wave's residues lie so far right of where its rows go, since a store spills
	halfLag = 32  // pixels by which its fifth row is behind its first
	margin  = 192 // bytes on each side of a row, through which a wave starts and ends
)

// Lines holds the latest rows whose filters have been undone.
type Lines struct {
	data          []byte
	stride, pixel int
	latest        int // the line that has the row above the next
	plan          wavePlan
}

// A wavePlan has four bytes for each row in each of its masks, and two shuffles.
type wavePlan struct {
	left, up, corner, average [32]byte
	spread, gather            [32]byte // to and from four bytes a pixel
}

// NewLines takes memory for rows of at most size bytes. It needs less for fewer than a wave.
func NewLines(size, rows, pixel int, allocate func(int) []byte) *Lines {
	l := &Lines{stride: size + 2*margin, pixel: pixel}
	if rows < WaveRows {
		l.data = allocate(2 * l.stride)
	} else {
		l.data = allocate((1 + WaveRows) * l.stride)
	}
	for i := range l.plan.spread {
		l.plan.spread[i], l.plan.gather[i] = byte(i%16/4*pixel+i%4), 0x80
		if i%16 < 4*pixel {
			l.plan.gather[i] = byte(i%16/pixel*4 + i%16%pixel)
		}
	}
	return l
}

// line returns a row after a pixel of zeros.
func (l *Lines) line(n int) []byte { return l.data[n*l.stride:][margin-l.pixel : l.stride] }

// Row returns the nth row of a wave, and some bytes after it.
func (l *Lines) Row(n int) []byte { return l.line(1 + n)[l.pixel:] }

// Restart puts zeros above the next row.
func (l *Lines) Restart() { clear(l.line(l.latest)) }

// Undo returns the next row, which lasts until the next call. The filter must be one that exists.
func (l *Lines) Undo(kind byte, residues []byte) []byte {
	above := l.line(l.latest)
	l.latest = max(1-l.latest, 0)
	Undo(kind, residues, l.line(l.latest), above, l.pixel)
	return l.line(l.latest)[l.pixel:]
}

// StartsWave reports whether a row with a filter is worth a wave.
func (l *Lines) StartsWave(kind byte) bool { return kind >= Average && l.pixel <= 4 && simd.AVX2() }

// Add adds the nth row of a wave. With the last, all are undone.
func (l *Lines) Add(n int, kind byte, residues []byte) {
	if n == 0 {
		copy(l.line(0), l.line(l.latest)[:l.pixel+len(residues)])
		l.latest = WaveRows
	}
	clear(l.Row(n)[:lead])
	copy(l.Row(n)[lead:], residues)
	mask := func(of *[32]byte, on bool) {
		if clear(of[4*n:][:4]); on {
			copy(of[4*n:], "\xff\xff\xff\xff")
		}
	}
	mask(&l.plan.left, kind == Left || kind >= Average)
	mask(&l.plan.up, kind >= Up)
	mask(&l.plan.corner, kind == Paeth)
	mask(&l.plan.average, kind == Average)
	if n == WaveRows-1 {
		waveAVX2(&l.Row(0)[0], l.stride, len(residues)+(halfLag+3)*l.pixel, l.pixel, &l.plan.left[0])
	}
}
