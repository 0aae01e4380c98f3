package vp8ldec

import (
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
)

// A bitReader reads from the low end of each byte. Its user calls Need beforehand.
type bitReader struct {
	bits, count uint64
	riff.Feed
}

// refill makes at least 56 bits ready.
func (b *bitReader) refill() {
	b.bits |= binary.LittleEndian.Uint64(b.Data[b.At:]) << (b.count & 63)
	b.At += int(63-b.count) >> 3
	b.count |= 56
}

// take returns some of the bits that are ready.
func (b *bitReader) take(n int) int {
	v := b.bits & (1<<(n&63) - 1)
	b.bits >>= n & 63
	b.count -= uint64(n)
	return int(v)
}

func (b *bitReader) number(n int) int {
	b.refill()
	return b.take(n)
}

func (b *bitReader) flag() bool { return b.number(1) == 1 }

// check returns err, unless the stream has run out, which would explain it.
func (b *bitReader) check(err error) error {
	if 8*b.Taken()-int64(b.count) > 8*b.Size() {
		return format.ErrTruncated
	}
	return err
}
