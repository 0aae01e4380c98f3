package jpegdec

import (
	"image"
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
)

// mostKept bounds a keeper's memory. Tests change it.
var mostKept int64 = format.MostKept

// A keeper holds all the coefficients of the rows that have been asked for so far,
// from which any part can be made at any scale. It leaves out the zeros.
type keeper struct {
	layout *layout
	rows   []keptRow
	bytes  atomic.Int64

	mu      sync.Mutex
	ready   int // rows
	source  *source
	decoder decoder // nil if it cannot go on
}

// A keptRow is a row of MCUs.
type keptRow struct {
	masks  []uint64 // for each block, a bit for each coefficient that is not zero, row after row
	values []int16  // those coefficients, and room for a kernel to read past them
}

// keeper returns the file's keeper, if it has one. It makes one if that is wanted and is likely to fit.
func (f *File) keeper(j *job.Job, p *plan, wanted bool) *keeper {
	// A coefficient takes two bytes here, and seldom less than five bits in a file.
	likely := 10*int64(f.allBlocks()) + 3*(f.file.Size()-f.start)
	if wanted && likely <= mostKept && f.kept.Load() == nil {
		across, down := f.mcus()
		k := &keeper{layout: f.newLayout(p, f.scaleFor(image.Pt(f.Width, f.Height)), 0, across), rows: make([]keptRow, down), source: &source{p.written, j}}
		k.decoder, _ = f.newDecoder(k.source, p, k.layout)
		f.kept.CompareAndSwap(nil, k)
	}
	return f.kept.Load()
}

// reach decodes as far as a row, and reports whether it could. After an error, a
// fault or too much memory, it never goes further, and each request decodes the rest for itself.
func (k *keeper) reach(j *job.Job, bottom int) bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	defer func() { k.source.job = nil }()
	k.source.job = j
	// A step stays within the bound even if no coefficient is zero.
	for most := int64(2*k.layout.size + 8*k.layout.blocks + 16); k.ready < bottom && k.decoder != nil; {
		d, end := k.decoder, min(bottom, k.ready+int((mostKept-k.bytes.Load())/most))
		if k.decoder = nil; end <= k.ready || d.read(k.ready, end, k.keep) != nil {
			break
		}
		if k.ready = end; end < len(k.rows) {
			k.decoder = d
		}
	}
	return k.ready >= bottom
}

func (k *keeper) keep(y int, coefficients []int16) {
	r := &k.rows[y]
	r.masks = job.Make[uint64](k.source.job, k.layout.blocks)
	count := pack(r.masks, coefficients)
	r.values = job.Make[int16](k.source.job, count+8)
	copy(r.values, coefficients[:count])
	clear(coefficients)
	k.bytes.Add(int64(8*len(r.masks) + 2*len(r.values)))
}

// transform makes the samples of some rows that have been reached.
func (k *keeper) transform(l *layout, from, to int, samples func(c, y, line int) ([]byte, int)) {
	parallel.Rows(to-from, l.size, func(first, end int) {
		var blocks [2048]int16
		for y := from + first; y < from+end; y++ {
			masks, values := k.rows[y].masks, k.rows[y].values
			for i := range l.channels {
				c := &l.channels[i]
				for line := range c.v {
					dst, stride := samples(i, y, line)
					values = values[countOnes(masks[:l.left*c.h]):]
					for x := l.left * c.h; x < l.right*c.h; {
						n := min(len(blocks)/c.size, l.right*c.h-x)
						values = values[unpack(blocks[:n*c.size], c.side, masks[x:][:n], values):]
						c.apply(dst, stride, blocks[:n*c.size])
						x, dst = x+n, dst[n*c.width:]
					}
					masks, values = masks[c.across:], values[countOnes(masks[l.right*c.h:c.across]):]
				}
			}
		}
	})
}

func countOnes(masks []uint64) (n int) {
	for _, mask := range masks {
		n += bits.OnesCount64(mask)
	}
	return n
}

func packGo(masks []uint64, coefficients []int16) (count int) {
	for i := range masks {
		var mask uint64
		for place, v := range coefficients[64*i:][:64] {
			nonzero := uint32(-int32(uint16(v))) >> 31
			coefficients[count] = v
			mask, count = mask|uint64(nonzero)<<(place&63), count+int(nonzero)
		}
		masks[i] = mask
	}
	return count
}

func unpackGo(blocks []int16, side int, masks []uint64, values []int16) (count int) {
	clear(blocks)
	for i, mask := range masks {
		for ; mask != 0; mask &= mask - 1 {
			if place := bits.TrailingZeros64(mask); max(place/8, place%8) < side {
				blocks[(i*side+place/8)*side+place%8] = values[count]
			}
			count++
		}
	}
	return count
}
