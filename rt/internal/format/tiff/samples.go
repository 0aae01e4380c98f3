package tiff

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// full is the largest sample, once unpacked.
const full = math.MaxUint16

// raw returns the bits of a row's ith sample.
func (p *page) raw(row []byte, i int) uint64 {
	if p.bits%8 == 0 {
		return unsigned(row[i*p.bits/8:][:p.bits/8], p.BigEndian)
	}
	from, to := i*p.bits, (i+1)*p.bits
	return unsigned(row[from>>3:(to+7)>>3], true) >> (-to & 7) & (1<<p.bits - 1)
}

// float returns the value of a floating-point sample, or 0 if it is not a number.
func (p *page) float(raw uint64) (v float64) {
	switch p.bits {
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

// unpack scales sample c of each pixel to 16 bits. A palette's indices stay as they are.
func (p *page) unpack(dst []uint16, s span, c int, white float64) {
	row, first, step := s.channel(c)
	switch {
	case p.photometric == indexed && c == 0:
		for x := range dst {
			dst[x] = uint16(p.raw(row, x*step))
		}
	case p.kind == formatFloat:
		for x := range dst {
			dst[x] = uint16(float64(min(max(p.float(p.raw(row, first+x*step))/white, 0), 1)*full) + 0.5)
		}
	case p.bits == 8:
		for x := range dst {
			dst[x] = uint16(row[first+x*step]) * 257
		}
	case p.bits == 16:
		turn := 8 * p.place(0, 2)
		for x := range dst {
			dst[x] = bits.RotateLeft16(binary.LittleEndian.Uint16(row[2*(first+x*step):]), turn)
		}
	default:
		for x := range dst {
			dst[x] = uint16(p.raw(row, first+x*step) * full / (1<<p.bits - 1))
		}
	}
}
