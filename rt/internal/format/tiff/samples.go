package tiff

import (
	"math"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// full is the largest sample, once unpacked.
const full = math.MaxUint16

// raw returns the bits of a row's ith sample.
func (f *File) raw(row []byte, i int) uint64 {
	if f.bits%8 == 0 {
		return unsigned(row[i*f.bits/8:][:f.bits/8], f.bigEndian)
	}
	from, to := i*f.bits, (i+1)*f.bits
	return unsigned(row[from>>3:(to+7)>>3], true) >> (-to & 7) & (1<<f.bits - 1)
}

// float returns the value of a floating-point sample, or 0 if it is not a number.
func (f *File) float(raw uint64) (v float64) {
	switch f.bits {
	case 16: // as the top of a float32, whose exponent has a larger bias
		v = float64(math.Float32frombits(uint32(raw&0x8000<<16|raw&0x7fff<<13))) * (1 << 112)
	case 32:
		v = float64(math.Float32frombits(uint32(raw)))
	default:
		v = math.Float64frombits(raw)
	}
	if math.IsNaN(v) {
		return 0
	}
	return v
}

// channel returns a span's row that holds sample c, and its index there for the first pixel.
func (f *File) channel(s span, c int) (row []byte, first int) {
	if f.planes > 1 {
		return s.planes[c], 0
	}
	return s.planes[0], c
}

// unpack scales sample c of each pixel to 16 bits. A palette's indices stay as they are.
func (f *File) unpack(dst []uint16, s span, c int, white float64) {
	row, first := f.channel(s, c)
	step := f.step()
	switch {
	case f.photometric == indexed && c == 0:
		for x := range dst {
			dst[x] = uint16(f.raw(row, x*step))
		}
	case f.kind == formatFloat:
		for x := range dst {
			dst[x] = uint16(float64(min(max(f.float(f.raw(row, first+x*step))/white, 0), 1)*full) + 0.5)
		}
	case f.bits == 1 && step == 1:
		for x := range dst {
			dst[x] = -uint16(row[x>>3] << (x & 7) >> 7)
		}
	case f.bits == 8:
		for x := range dst {
			dst[x] = uint16(row[first+x*step]) * 257
		}
	case f.bits == 16:
		order := f.order()
		for x := range dst {
			dst[x] = order.Uint16(row[2*(first+x*step):])
		}
	default:
		for x := range dst {
			dst[x] = uint16(f.raw(row, first+x*step) * full / (1<<f.bits - 1))
		}
	}
}

// A census sums up the colour samples of a page.
type census struct {
	negative    bool
	dim, bright int // positive samples up to 2, and beyond
	peak        float64
}

// survey returns the value of white in floating-point samples, which no tag gives:
// 1 as a rule, but 255 or the peak where most of the picture is far brighter than 1.
// It also refuses negative integers, which have no agreed look.
func (f *File) survey(g grid) (white float64, err error) {
	if f.kind != formatFloat && f.kind != formatSigned {
		return 1, nil
	}
	var total census
	var lock sync.Mutex
	err = f.eachSpan(g, func() painter {
		return func(s span) {
			lock.Lock()
			defer lock.Unlock()
			total.add(f, s)
		}
	})
	switch {
	case err != nil:
		return 0, err
	case total.negative:
		return 0, format.Unsupported("negative integer samples")
	case total.bright <= total.dim:
		return 1, nil
	case total.peak < 2*255: // filters overshoot
		return 255, nil
	}
	return total.peak, nil
}

func (t *census) add(f *File, s span) {
	for c := range f.channels {
		row, first := f.channel(s, c)
		for x := range s.width {
			raw := f.raw(row, first+x*f.step())
			if f.kind == formatSigned {
				t.negative = t.negative || raw>>(f.bits-1) != 0
			} else if v := f.float(raw); v > 2 && v < math.MaxFloat32 {
				t.bright, t.peak = t.bright+1, max(t.peak, v)
			} else if v > 0 {
				t.dim++
			}
		}
	}
}
