package lzw

import (
	"encoding/binary"
	"io"
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// A codeReader unpacks codes and checks them, which needs no table: how wide a
// code is, and how high it may be, follow from how many came before it.
type codeReader struct {
	Dialect
	src   io.Reader
	clear int // the code that empties the table; the next ends the stream
	err   error

	highest  int // that the next code may be
	at, size int // of the input, in bits
	input    [inputSize + 4]byte
	batch    [1024]uint16
}

const inputSize = 32 << 10

func (r *codeReader) reset(src io.Reader, d Dialect) {
	r.Dialect, r.src, r.clear = d, src, 1<<d.LiteralBits
	r.err, r.highest, r.at, r.size = nil, r.clear+1, 0, 0
}

// readCodes returns some codes of one width, all of which stand for strings, and
// the string that the first of them completes. It may set r.err for what follows them.
func (r *codeReader) readCodes() (newest int, codes []uint16) {
	newest, sooner := r.highest, 0
	if r.TIFF6 {
		sooner = 1
	}
	width, count := bits.Len(uint(newest+sooner)), len(r.batch)
	if width < mostBits {
		count = min(count, 1<<width-sooner-newest)
	} else {
		width = mostBits
	}
	if r.size-r.at < width {
		r.refill()
	}
	codes = r.batch[:min(count, (r.size-r.at)/width)]
	r.unpack(codes, uint(width))
	r.at, r.highest = r.at+width*len(codes), min(newest+len(codes), tableSize)
	for i, code := range codes {
		if int(code)&^1 == r.clear || int(code) > newest+i {
			r.at -= width * (len(codes) - i - 1)
			r.obey(int(code))
			return newest, codes[:i]
		}
	}
	return newest, codes
}

func (r *codeReader) unpack(codes []uint16, width uint) {
	at, input := uint(r.at), &r.input
	if r.TIFF6 {
		for i := range codes {
			codes[i] = uint16(binary.BigEndian.Uint32(input[at/8%inputSize:][:4]) << (at % 8) >> ((32 - width) % 32))
			at += width
		}
		return
	}
	for i := range codes {
		codes[i] = uint16(binary.LittleEndian.Uint32(input[at/8%inputSize:][:4])>>(at%8)) & (1<<(width%16) - 1)
		at += width
	}
}

// obey acts on a code that stands for no string.
func (r *codeReader) obey(code int) {
	switch code {
	case r.clear:
		r.highest = r.clear + 1
	case r.clear + 1:
		r.err = format.ErrTruncated
	default:
		r.err = format.Damaged("a bad LZW code")
	}
}

func (r *codeReader) refill() {
	kept := copy(r.input[:], r.input[r.at/8:r.size/8])
	n, err := io.ReadAtLeast(r.src, r.input[kept:inputSize], 1)
	r.at, r.size, r.err = r.at%8, 8*(kept+n), format.Short(err)
}
