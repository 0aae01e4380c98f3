// Package inflate decompresses what RFC 1951 describes, from input that comes in pieces.
//
// In the rows of a photo, literals and short matches follow no pattern, so a decoder
// that branches on which comes next spends much of its time on wrong guesses. This
// one is a state machine. Each entry of its tables names the table for the next
// code, and the kernel does the same work for a literal, a length and a distance.
package inflate

import (
	"io"
	"unsafe"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// Window is how far back a match can reach.
const Window = 32 << 10

const (
	errBlock    = format.Damaged("a compressed block has a header that is not valid")
	errCode     = format.Damaged("the compressed data has a code that is not valid")
	errDistance = format.Damaged("the compressed data refers to bytes before its start")
)

// A Decoder inflates a stream into memory that its caller provides. It takes about 100 KiB.
type Decoder struct {
	machine
	more    func() ([]byte, error)
	inErr   error // from more
	coded   bool  // it is within a block that has codes
	literal bool  // most of its symbols are literals
	fixed   bool  // the tables are those of the fixed codes
	last    bool  // no block follows this one
	stored  int   // bytes that are left of a block without codes
	back    int   // the distance of a match that is partly copied, or 0
	words   vocabulary
}

// A machine is the part of a Decoder whose layout the kernel knows.
type machine struct {
	in     []byte
	bits   uint64 // the next one lowest; any past count are those that in starts with
	count  uint
	length int // of the match whose distance comes next, or 0
	table  [tableSize]entry
}

// Reset starts on a stream, without zlib's header. Each call of more gives its next
// piece, which must last until the next call, or else an error: io.EOF at the end.
func (d *Decoder) Reset(more func() ([]byte, error)) {
	d.in, d.bits, d.count, d.length = nil, 0, 0, 0
	d.more, d.inErr, d.coded, d.last, d.stored, d.back = more, nil, false, false, 0, 0
	for i := range 1 << distanceBits {
		d.table[idleEntries+i] = thenDistance
	}
}

// Fill inflates into out[at:], and returns how far it got. What comes before at must
// be the last Window bytes of the output so far, or all of it.
//
// It stops short of len(out) only with an error, after which it may have spoilt the
// rest: io.EOF at the stream's end, one of package format's, or one from more.
func (d *Decoder) Fill(out []byte, at int) (end int, err error) {
	for at < len(out) && err == nil {
		switch {
		case d.back > 0:
			at = d.copyMatch(out, at)
		case d.coded && simd.AVX2():
			at, err = d.decode(out, d.sprint(out, at), 1)
		case d.coded:
			at, err = d.decode(out, at, len(out)-at)
		case d.stored > 0:
			end := min(at+d.stored, len(out))
			n, failure := d.Bytes(out[at:end])
			at, d.stored, err = at+n, d.stored-n, failure
		case d.last:
			err = io.EOF
		default:
			err = d.readHeader()
		}
	}
	return at, err
}

// What the kernel may read and write between one look at its limits and the next.
const inMargin, outMargin = 48, 512

// sprint runs the kernel, which stops near the end of either buffer, and before
// the end of a block or an error. It leaves room in out.
func (d *Decoder) sprint(out []byte, at int) int {
	if len(d.in) <= inMargin || len(out)-at <= outMargin {
		return at
	}
	m := (*byte)(unsafe.Pointer(&d.machine))
	if at < Window {
		return earlyAVX2(m, out[:min(len(out), Window+outMargin)], at)
	}
	if d.literal {
		return literalsAVX2(m, out, at)
	}
	return matchesAVX2(m, out, at)
}

// A Reader is a Decoder with a window of its own.
type Reader struct {
	decoder  Decoder
	window   [4 * Window]byte
	from, to int // what has not been read
	err      error
}

// Reset is as for a Decoder.
func (r *Reader) Reset(more func() ([]byte, error)) {
	r.decoder.Reset(more)
	r.from, r.to, r.err = 0, 0, nil
}

// Read implements io.Reader.
func (r *Reader) Read(p []byte) (int, error) {
	if r.from == r.to && r.err == nil {
		r.from = copy(r.window[:], r.window[max(r.to-Window, 0):r.to])
		r.to, r.err = r.decoder.Fill(r.window[:], r.from)
	}
	if r.from == r.to {
		return 0, r.err
	}
	n := copy(p, r.window[r.from:r.to])
	r.from += n
	return n, nil
}

// Bytes is as for a Decoder.
func (r *Reader) Bytes(p []byte) (int, error) { return r.decoder.Bytes(p) }
