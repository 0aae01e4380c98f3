package vp8enc

import (
	"encoding/binary"
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// A coder is the state of the arithmetic coder. It is passed by value so that it stays in registers.
// A probability is the chance of false, in 256ths.
type coder struct {
	low   uint64
	width uint32 // less one
	count uint32 // the bits in low beyond its last 8
}

// narrowed has, for each width less one, what it grows to, above 8 bits of how far that shifts it.
var narrowed = func() (table [256]uint16) {
	for i := range 255 {
		shift := bits.LeadingZeros8(uint8(i + 1))
		table[i] = uint16((i+1)<<shift-1)<<8 | uint16(shift)
	}
	return table
}()

func (c coder) no(probability uint8) coder {
	n := uint32(narrowed[uint8(c.width*uint32(probability)>>8)])
	return coder{c.low << (n & 63), n >> 8, c.count + n&63}
}

func (c coder) yes(probability uint8) coder {
	split := c.width*uint32(probability)>>8 + 1
	n := uint32(narrowed[uint8(c.width-split)])
	return coder{(c.low + uint64(split)) << (n & 63), n >> 8, c.count + n&63}
}

// either takes a mask of all ones for true, and does not branch.
func (c coder) either(mask uint32, probability uint8) coder {
	split := c.width * uint32(probability) >> 8
	n := uint32(narrowed[uint8(split^mask+c.width&mask)])
	return coder{(c.low + uint64((split+1)&mask)) << (n & 63), n >> 8, c.count + n&63}
}

// A partition is what one coder has written.
type partition struct {
	job *job.Job
	coder
	full [][]byte
	out  []byte
}

func newPartition(j *job.Job) *partition { return &partition{job: j, coder: coder{width: 254}} }

// drained returns c with room for five more decisions.
func (p *partition) drained(c coder) coder {
	if c.count >= 16 {
		return p.drain(c)
	}
	return c
}

func (p *partition) drain(c coder) coder {
	if c.low>>((c.count+8)&63) != 0 {
		p.carry()
	}
	if len(p.out)+8 > cap(p.out) {
		p.full, p.out = append(p.full, p.out), job.Make[byte](p.job, min(2*cap(p.out)+1024, 256<<10))[:0]
	}
	n := len(p.out)
	binary.BigEndian.PutUint64(p.out[n:n+8], c.low<<((56-c.count)&63))
	p.out = p.out[:n+int(c.count/8)]
	return coder{c.low & (256<<(c.count%8) - 1), c.width, c.count % 8}
}

func (p *partition) carry() {
	for piece, older := p.out, p.full; ; piece, older = older[len(older)-1], older[:len(older)-1] {
		for i := len(piece) - 1; i >= 0; i-- {
			if piece[i]++; piece[i] != 0 {
				return
			}
		}
	}
}

func (p *partition) put(bit bool, probability uint8) {
	var mask uint32
	if bit {
		mask--
	}
	p.coder = p.drained(p.either(mask, probability))
}

func (p *partition) number(value, n int) {
	for i := n - 1; i >= 0; i-- {
		p.put(value>>i&1 == 1, 128)
	}
}

// finish returns the bytes, in pieces.
func (p *partition) finish() Stream {
	p.number(0, 24)
	p.drain(p.coder)
	return append(p.full, p.out)
}

// price returns roughly what a bit takes, in 256ths of a bit.
func price(bit bool, probability uint8) int {
	p := max(int(probability), 1)
	if bit {
		p = 256 - p
	}
	whole := bits.Len(uint(p)) - 1
	fraction := p<<8>>whole - 256
	return 256*(8-whole) - fraction - fraction*(256-fraction)*89>>16
}

// A tally counts how often a bit was false and true.
type tally [2]int64

func (t tally) probability() uint8 { return uint8(min(max(256*t[0]/max(t[0]+t[1], 1), 1), 255)) }

func (t tally) price(probability uint8) int64 {
	return t[0]*int64(price(false, probability)) + t[1]*int64(price(true, probability))
}
