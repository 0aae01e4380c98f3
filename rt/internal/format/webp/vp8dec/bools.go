package vp8dec

import (
	"encoding/binary"
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
)

// bools is the arithmetic decoder of one partition. Its user calls Need beforehand.
//
// The interval is in the top byte of span, and the stream is aligned with it in
// value. Both are brought back to full scale only when the next decision needs it.
type bools struct {
	value, span uint64
	count       uint64 // of the bits in value
	riff.Feed
}

func newBools(feed riff.Feed) bools { return bools{span: 255 << 56, Feed: feed} }

// bit reads a decision that is 0 so many times out of 256.
func (b *bools) bit(odds uint8) int {
	if b.count < 16 {
		b.value |= binary.BigEndian.Uint64(b.Data[b.At:]) >> (b.count & 63)
		b.At += int(63-b.count) >> 3
		b.count |= 56
	}
	shift := uint64(bits.LeadingZeros64(b.span|1)) & 7
	span, value := b.span<<shift, b.value<<shift
	b.count -= shift
	split := ((span>>56-1)*uint64(odds)>>8 + 1) << 56
	if value < split {
		b.span, b.value = split, value
		return 0
	}
	b.span, b.value = span-split, value-split
	return 1
}

func (b *bools) flag() bool { return b.bit(128) == 1 }

func (b *bools) number(width int) (n int) {
	for range width {
		n = n<<1 | b.bit(128)
	}
	return n
}

// optional reads a signed number, which is 0 if it is absent.
func (b *bools) optional(width int) int {
	if !b.flag() {
		return 0
	}
	n := b.number(width)
	if b.flag() {
		return -n
	}
	return n
}

// check reports whether a decision has depended on bits past the end. Each looks at
// a byte, and the kernel's last may have moved on by one bit.
func (b *bools) check() error {
	if b.Taken() > 0 && 8*b.Taken()-int64(b.count)+7 > 8*b.Size() {
		return format.ErrTruncated
	}
	return nil
}
