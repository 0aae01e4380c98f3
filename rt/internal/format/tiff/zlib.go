package tiff

import (
	"encoding/binary"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/inflate"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// A zlibReader reads RFC 1950.
type zlibReader struct {
	inflated inflate.Reader
	checksum pngrow.Adler
	input    [64 << 10]byte
}

func (z *zlibReader) reset(src io.Reader) error {
	const method, dictionary = 8, 0x20
	z.checksum = pngrow.Adler{}
	z.inflated.Reset(func() ([]byte, error) {
		n, err := src.Read(z.input[:])
		return z.input[:n], err
	})
	var head [2]byte
	if _, err := z.inflated.Bytes(head[:]); err != nil {
		return err
	}
	if head[0]&15 != method || head[1]&dictionary != 0 || binary.BigEndian.Uint16(head[:])%31 != 0 {
		return format.Damaged("a strip or tile that is not a zlib stream")
	}
	return nil
}

func (z *zlibReader) Read(dst []byte) (int, error) {
	n, err := z.inflated.Read(dst)
	z.checksum.Add(dst[:n])
	return n, err
}

// verify tests the checksum, if the stream ends here and has one.
func (z *zlibReader) verify() error {
	var sum [4]byte
	if _, err := z.inflated.Read(sum[:1]); err != io.EOF {
		return nil
	}
	if _, err := z.inflated.Bytes(sum[:]); err == nil && binary.BigEndian.Uint32(sum[:]) != z.checksum.Sum() {
		return format.Damaged("the pixels do not match their checksum")
	}
	return nil
}
