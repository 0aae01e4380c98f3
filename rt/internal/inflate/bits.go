package inflate

import (
	"encoding/binary"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// topUp adds whole bytes to some bits, so that there are at least 56. It reads 8.
func topUp(in []byte, bits uint64, count uint) ([]byte, uint64, uint) {
	return in[^count>>3&7:], bits | binary.LittleEndian.Uint64(in)<<(count&63), count | 56
}

// refill leaves at least 56 bits, or all that there are.
func (d *Decoder) refill() {
	if len(d.in) >= 8 {
		d.in, d.bits, d.count = topUp(d.in, d.bits, d.count)
	}
	for d.count < 56 && d.hasInput() {
		d.in, d.bits, d.count = d.in[1:], d.bits|uint64(d.in[0])<<d.count, d.count+8
	}
}

func (d *Decoder) hasInput() bool {
	for len(d.in) == 0 && d.inErr == nil {
		d.in, d.inErr = d.more()
	}
	return len(d.in) > 0
}

// starved returns the error for wanting more input than there is.
func (d *Decoder) starved() error {
	if d.inErr == io.EOF {
		return format.ErrTruncated
	}
	return d.inErr
}

// take returns the next n bits, and whether there were so many.
func (d *Decoder) take(n uint) (value int, ok bool) {
	if d.count < n {
		if d.refill(); d.count < n {
			return 0, false
		}
	}
	value = int(d.bits & (1<<n - 1))
	d.bits, d.count = d.bits>>n, d.count-n
	return value, true
}

// Bytes fills p with input as it is, from the next whole byte. A caller can use it
// for what comes before and after the stream.
func (d *Decoder) Bytes(p []byte) (n int, err error) {
	d.take(d.count & 7)
	for ; n < len(p) && d.count > 0; n++ {
		value, _ := d.take(8)
		p[n] = byte(value)
	}
	for n < len(p) {
		if !d.hasInput() {
			return n, d.starved()
		}
		copied := copy(p[n:], d.in)
		d.in, d.bits, n = d.in[copied:], 0, n+copied
	}
	return n, nil
}
