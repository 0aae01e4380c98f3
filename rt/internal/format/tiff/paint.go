package tiff

import (
	"iter"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format/packing"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// Samples with no quicker way are unpacked to 16 bits, so many at a time.
const chunk = 256

// chunks yields a span in parts, each with its first pixel.
func (p *page) chunks(s span) iter.Seq2[int, span] {
	return func(yield func(int, span) bool) {
		for x := 0; x < s.width; x += chunk {
			if !yield(x, span{s.data[x*s.step*p.bits/8:], min(chunk, s.width-x), s.step, s.gap}) {
				return
			}
		}
	}
}

// levelPainter returns a function that stores one channel of an opaque page.
func (p *page) levelPainter(white float64) func(dst []byte, s span, c int) {
	switch {
	case p.bits == 8 && p.photometric != whiteIsZero:
		return copyChannel
	case p.samples == 1 && 8%p.bits == 0:
		return p.greyPainter()
	}
	return func(dst []byte, s span, c int) {
		var levels [chunk]byte
		for x, part := range p.chunks(s) {
			p.levels(&levels, part, c, nil, white)
			copy(dst[x:], levels[:])
		}
	}
}

func copyChannel(dst []byte, s span, c int) {
	row, first, step := s.channel(c)
	if step == 1 {
		copy(dst, row)
		return
	}
	for x := range dst {
		dst[x] = row[first+x*step]
	}
}

// greyPainter looks up all the levels of a byte at once.
func (p *page) greyPainter() func(dst []byte, s span, c int) {
	var table [256][8]byte
	count := 8 / p.bits
	for b := range table {
		var levels [chunk]byte
		p.levels(&levels, span{data: []byte{byte(b)}, width: count, step: 1}, 0, nil, 1)
		table[b] = [8]byte(levels[:])
	}
	return func(dst []byte, s span, _ int) {
		for i, x := 0, 0; x < len(dst); i, x = i+1, x+count {
			if x+8 <= len(dst) {
				*(*[8]byte)(dst[x:]) = table[s.data[i]]
			} else {
				copy(dst[x:], table[s.data[i]][:])
			}
		}
	}
}

// levels stores a chunk's sample c in bytes. It needs the alpha, if samples have been multiplied by that.
func (p *page) levels(dst *[chunk]byte, s span, c int, alpha []uint16, white float64) {
	var room [chunk]uint16
	row, flip := room[:s.width], uint16(0)
	if p.unpack(row, s, c, white); p.premultiplied && p.photometric != yCbCr {
		for x, a := range alpha {
			if a != full {
				row[x] = uint16(min(uint32(row[x])*full/uint32(max(a, 1)), full))
			}
		}
	}
	if p.photometric == whiteIsZero {
		flip = full
	}
	for x, v := range row {
		dst[x] = byte(narrow(v ^ flip))
	}
}

func narrow(v uint16) int32 { return int32((uint32(v) + 128) / 257) }

// colourPainter returns a function that makes colours.
func (p *page) colourPainter(white float64) func(dst []int32, s span) {
	split, mix := p.planes > 1 || p.splitsRows(), p.mixer()
	switch plain := p.bits == 8 && !p.premultiplied; {
	case plain && !split && (p.photometric == rgb || p.photometric == blackIsZero) && p.samples == p.channels+min(p.alpha, 1):
		return func(dst []int32, s span) { pngrow.Colours(dst, s.data, p.samples) }
	case plain && p.channels == 3 && split && p.alpha == 0:
		return func(dst []int32, s span) { mix(dst, s.data, s.gap) }
	case p.photometric == indexed && p.samples == 1 && 8%p.bits == 0:
		colours := (*[256]int32)(p.palette())
		return func(dst []int32, s span) { packing.LookUp(dst, s.data, p.bits, colours) }
	}
	var colours []int32
	if p.photometric == indexed {
		colours = p.palette()
	}
	return func(dst []int32, s span) {
		var alpha, indices [chunk]uint16
		levels := spareLevels.Get().(*[4 * chunk]byte)
		defer spareLevels.Put(levels)
		for x, part := range p.chunks(s) {
			dst, alpha := dst[x:][:part.width], alpha[:part.width]
			if p.alpha != 0 {
				p.unpack(alpha, part, p.alpha, white)
			}
			if colours != nil {
				p.unpack(indices[:part.width], part, 0, white)
				for x := range dst {
					dst[x] = colours[indices[x]]
				}
			} else {
				for c := range p.channels {
					p.levels((*[chunk]byte)(levels[c*chunk:]), part, c, alpha, white)
				}
				mix(dst, levels[:], chunk)
			}
			if p.alpha != 0 {
				for x, v := range alpha {
					dst[x] |= ^narrow(v) << 24
				}
			}
		}
	}
}

var spareLevels = sync.Pool{New: func() any { return new([4 * chunk]byte) }}
