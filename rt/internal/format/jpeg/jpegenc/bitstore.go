package jpegenc

import (
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/spill"
)

const storedBytes = 32 << 10 // at a time

// A bitStore keeps a scan's data until the scans before it have been written.
type bitStore struct {
	store  *spill.Store
	stored []spill.Blob
	full   bool   // the store has failed, so the rest stays in memory
	bytes  []byte // which follow those that are stored
	odd    uint64 // the low count of them have yet to go in bytes
	count  int
}

// putSymbol puts a symbol's word, and the bits that follow it.
func (b *bitStore) putSymbol(c *code, symbol int, value uint64, size int) {
	w, room := c.words[byte(symbol)], min(symbol&15, valueBits)
	b.put(uint64(w)>>(8+room)<<size|value, int(w&0xff)-room+size)
}

func (b *bitStore) putLong(w bitWord) {
	if w.size > 32 {
		b.put(w.bits>>32, w.size-32)
	}
	b.put(uint64(uint32(w.bits)), min(w.size, 32))
}

// put takes up to 32 bits.
func (b *bitStore) put(bits uint64, size int) {
	if b.odd, b.count = b.odd<<(size&63)|bits, b.count+size; b.count >= 32 {
		b.drain()
	}
}

// drain appends the whole bytes, with a zero after each 0xff.
func (b *bitStore) drain() {
	for ; b.count >= 8; b.count -= 8 {
		next := byte(b.odd >> ((b.count - 8) & 63))
		if b.bytes = append(b.bytes, next); next == 0xff {
			b.bytes = append(b.bytes, 0)
		}
	}
	if len(b.bytes) >= storedBytes && !b.full {
		blob, err := b.store.Put(b.bytes[:storedBytes])
		if b.full = err != nil; !b.full {
			b.stored, b.bytes = append(b.stored, blob), append(b.bytes[:0], b.bytes[storedBytes:]...)
		}
	}
}

// writeTo fills the last byte with ones, and writes all.
func (b *bitStore) writeTo(w io.Writer) error {
	spare := -b.count & 7
	b.put(1<<spare-1, spare)
	b.drain()
	for _, blob := range b.stored {
		page, err := b.store.Get(blob)
		if err == nil {
			_, err = w.Write(page)
		}
		if err != nil {
			return err
		}
	}
	_, err := w.Write(b.bytes)
	return err
}
