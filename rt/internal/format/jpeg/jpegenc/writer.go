package jpegenc

import (
	"bytes"
	"encoding/binary"
	"io"
	"runtime"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// spell stores the bits for an even number of tokens, and returns their number. It may spoil 8 bytes more.
func spell(dst []byte, tokens []token, book *codebook) int {
	if dst = dst[:spelledBytes(len(tokens))]; simd.AVX2() && len(tokens) > 0 {
		return spellBMI2(dst, tokens, book)
	}
	return spellGo(dst, tokens, book)
}

func spelledBytes(tokens int) int { return tokens*(maxCodeBits+valueBits)/8 + 16 }

func spellGo(dst []byte, tokens []token, book *codebook) int {
	var size, pending uint64
	for _, t := range tokens {
		w := uint64(book[t>>valueBits])
		pending = pending<<(w&63) | w>>8 | uint64(t&(1<<valueBits-1))
		binary.BigEndian.PutUint64(dst[size>>3:], pending<<(-(size&7+w)&63))
		size += w & 0xff
	}
	return int(size)
}

// A run is the bits of some tokens.
type run struct {
	bits []byte
	size int
}

// A writer writes a scan's data. It keeps its first error.
type writer struct {
	job  *job.Job
	sink io.Writer
	book *codebook
	runs []run
	out  []byte
	err  error

	odd   uint64 // the bits that do not fill a byte, at the top
	count int    // of those
}

// write spells parts of the tokens on all cores, and joins those.
func (w *writer) write(tokens []token) {
	const leastShared = 16 << 10
	if len(tokens)%2 != 0 {
		tokens = append(tokens, bareBits)
	}
	parts := min(runtime.GOMAXPROCS(0), len(tokens)/leastShared+1)
	for len(w.runs) < parts {
		w.runs = append(w.runs, run{})
	}
	parallel.Rows(parts, 1<<20, func(from, to int) {
		for i := from; i < to; i++ {
			part, r := tokens[len(tokens)/2*i/parts*2:len(tokens)/2*(i+1)/parts*2], &w.runs[i]
			if need := spelledBytes(len(part)); len(r.bits) < need {
				r.bits = job.Make[byte](w.job, need+need/64)
			}
			r.size = spell(r.bits, part, w.book)
		}
	})
	for _, r := range w.runs[:parts] {
		w.join(r)
	}
}

// join moves a run along by the odd bits before it, and appends its whole bytes with a zero after each 0xff.
func (w *writer) join(r run) {
	total, carry, by := w.count+r.size, w.odd, uint(w.count)&7
	for rest := r.bits[:total/64*8+8]; len(rest) >= 8; rest = rest[8:] {
		v := binary.BigEndian.Uint64(rest)
		binary.BigEndian.PutUint64(rest, carry|v>>by)
		carry = v << 1 << (63 - by)
	}
	w.count = total % 8
	w.odd = uint64(r.bits[total/8]&^(0xff>>w.count)) << 56
	for rest := r.bits[:total/8]; len(rest) > 0; {
		plain, after, found := bytes.Cut(rest, []byte{0xff})
		if w.out, rest = append(w.out, plain...), after; found {
			w.out = append(w.out, 0xff, 0)
		}
		if len(w.out) >= flushBytes {
			w.flush()
		}
	}
}

const flushBytes = 64 << 10

func (w *writer) flush() {
	if w.err == nil {
		_, w.err = w.sink.Write(w.out)
	}
	w.out = w.out[:0]
}

// close fills the last byte with ones, and ends the file.
func (w *writer) close() error {
	w.join(run{bytes.Repeat([]byte{0xff}, 16), -w.count & 7})
	w.out = append(w.out, 0xff, markerEnd)
	w.flush()
	return w.err
}
