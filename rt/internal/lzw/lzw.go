// Package lzw decodes the compression of GIF and TIFF files, and encodes TIFF's.
//
// Each code stands for an earlier string and one more byte. The table holds a
// string in pieces of eight bytes, so that most take one load and one store, and
// nothing that has been decoded need be kept.
package lzw

import (
	"encoding/binary"
	"io"
)

// A Dialect is a way to pack codes.
type Dialect struct {
	LiteralBits int // from 1 to 8
	// TIFF6 puts the highest bit first, and widens the codes one sooner.
	TIFF6 bool
}

const (
	mostBits  = 12
	tableSize = 1 << mostBits
	piece     = 8
)

// MostRatio bounds how many bytes come from each one of a stream.
const MostRatio = tableSize * 8 / mostBits

// An entry describes a string: its first byte, the code for all but its last piece, and its length.
type entry uint32

const (
	stemShift, stemMask = 8, (tableSize - 1) << stemShift
	lengthShift         = stemShift + mostBits
)

func (e entry) stem() int   { return int(e & stemMask >> stemShift) }
func (e entry) length() int { return int(e >> lengthShift) }

// A Reader must be Reset before it is used.
type Reader struct {
	codeReader
	codes []uint16 // read, and not yet expanded

	// The newest string lacks its last byte until the next code is known. Once the
	// table is full, it goes in a spare place at the end.
	newest  int
	entries [tableSize + 1]entry
	tails   [tableSize + 1]uint64 // each string's last piece

	spilt []byte // the part of a string that there was no room for
	spill [tableSize + piece]byte
}

// Reset starts on a stream.
func (r *Reader) Reset(src io.Reader, d Dialect) {
	r.codeReader.reset(src, d)
	r.codes, r.spilt = nil, nil
	for i := range r.clear {
		r.entries[i], r.tails[i] = 1<<lengthShift|entry(i), uint64(i)
	}
}

// Read fills dst, or else fails. A stream that ends too soon gives format.ErrTruncated.
func (r *Reader) Read(dst []byte) (n int, err error) {
	for n < len(dst) {
		switch {
		case len(r.spilt) > 0:
			copied := copy(dst[n:], r.spilt)
			n, r.spilt = n+copied, r.spilt[copied:]
		case len(r.codes) > 0:
			if n += r.expand(dst[n:], len(r.codes)); len(r.codes) > 0 {
				r.spilt = r.spill[:r.expand(r.spill[:], 1)]
			}
		case r.err != nil:
			return n, r.err
		default:
			r.newest, r.codes = r.readCodes()
		}
	}
	return n, nil
}

// expand stores the strings of up to so many codes, and returns their length. It
// stops at the first that does not fit with a piece to spare.
func (r *Reader) expand(dst []byte, most int) (n int) {
	codes, newest, done := r.codes[:most], r.newest, 0
	for ; done < len(codes); done++ {
		code := int(codes[done] % tableSize)
		e := r.entries[code]
		length := e.length()
		if n+length+piece > len(dst) {
			break
		}
		r.tails[newest] |= uint64(byte(e)) << (8 * (uint(r.entries[newest].length()-1) % piece))
		tail, longer := r.tails[code], e+1<<lengthShift
		if length < piece {
			binary.LittleEndian.PutUint64(dst[n:n+piece], tail)
		} else {
			at := n + (length-1)&^(piece-1)
			binary.LittleEndian.PutUint64(dst[at:], tail)
			for stem := e.stem(); at > n; stem = r.entries[stem].stem() {
				at -= piece
				binary.LittleEndian.PutUint64(dst[at:], r.tails[stem])
			}
			if length%piece == 0 {
				tail, longer = 0, longer&^stemMask|entry(code)<<stemShift
			}
		}
		n, newest = n+length, min(newest+1, tableSize)
		r.entries[newest], r.tails[newest] = longer, tail
	}
	r.codes, r.newest = r.codes[done:], newest
	return n
}
