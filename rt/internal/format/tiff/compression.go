package tiff

import (
	"bytes"
	oldlzw "compress/lzw"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"github.com/klauspost/compress/zlib"
	"golang.org/x/image/tiff/lzw"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

const (
	compressionNone       = 1
	compressionHuffman    = 2
	compressionGroup3     = 3
	compressionGroup4     = 4
	compressionLZW        = 5
	compressionJPEG       = 7
	compressionDeflate    = 8
	compressionPackBits   = 32773
	compressionOldDeflate = 32946
)

const (
	predictorNone       = 1
	predictorHorizontal = 2
	predictorFloat      = 3
)

var refusedCompressions = map[int]string{
	6: "old-style JPEG compression", 32766: "NeXT compression", 32771: "word-aligned CCITT compression",
	32809: "ThunderScan compression", 32909: "PixarLog compression", 34661: "JBIG compression",
	34676: "SGILog compression", 34677: "SGILog compression", 34712: "JPEG 2000 compression",
	34887: "LERC compression", 34925: "LZMA compression", 50000: "Zstandard compression",
	50001: "WebP compression", 50002: "JPEG XL compression",
}

func (f *File) readCompression() error {
	f.compression, f.predictor = f.tags.number(tagCompression, compressionNone), predictorNone
	switch f.compression {
	case compressionLZW, compressionDeflate, compressionOldDeflate: // the others ignore the tag
		f.predictor = max(f.tags.number(tagPredictor, 0), predictorNone)
	case compressionNone, compressionHuffman, compressionGroup3, compressionGroup4, compressionJPEG, compressionPackBits:
	default:
		return refuse(refusedCompressions, "compression", f.compression)
	}
	return nil
}

func (f *File) isFax() bool {
	return compressionHuffman <= f.compression && f.compression <= compressionGroup4
}

// checkCoding checks that the compression and the predictor suit the samples.
func (f *File) checkCoding() error {
	switch {
	case f.isFax() && f.Depth != f.planes:
		return format.Damaged("CCITT compression of more than one bit")
	case f.compression == compressionJPEG && f.bits != 8:
		return format.Unsupported(fmt.Sprintf("%d-bit JPEG compression", f.bits))
	case f.predictor > predictorFloat, f.predictor != predictorNone && f.bits%8 != 0:
		return format.Unsupported(fmt.Sprintf("predictor %d with %d-bit samples", f.predictor, f.bits))
	}
	return nil
}

// fewestBytes returns a size below which no block can hold size bytes in that many rows.
func (f *File) fewestBytes(size, rows int) int {
	switch {
	case f.compression == compressionNone:
		return size
	case f.compression == compressionPackBits:
		return size / 64
	case f.isFax():
		return rows / 8
	}
	return size / 4096
}

// decompress fills dst with the first rows of a block.
func (f *File) decompress(dst, src []byte, width, rows int) error {
	if f.compression == compressionJPEG {
		return f.decodeJPEG(dst, src, width, rows)
	}
	if f.tags.number(tagFillOrder, 1) == 2 {
		src = bytes.Clone(src)
		for i, b := range src {
			src[i] = bits.Reverse8(b)
		}
	}
	switch f.compression {
	case compressionNone:
		return fill(dst, bytes.NewReader(src))
	case compressionPackBits:
		return unpackBits(dst, src)
	case compressionLZW:
		if len(src) > 1 && src[0] == 0 && src[1]&1 != 0 { // the clear code, as written before TIFF 6
			return fill(dst, oldlzw.NewReader(bytes.NewReader(src), oldlzw.LSB, 8))
		}
		return fill(dst, lzw.NewReader(bytes.NewReader(src), lzw.MSB, 8))
	case compressionDeflate, compressionOldDeflate:
		return inflate(dst, src)
	}
	return f.decodeFax(dst, src, width)
}

func fill(dst []byte, r io.Reader) error {
	_, err := io.ReadFull(r, dst)
	return err
}

func inflate(dst, src []byte) error {
	r, err := zlib.NewReader(bytes.NewReader(src))
	if err != nil {
		return err
	}
	if err := fill(dst, r); err != nil {
		return err
	}
	// The checksum is tested on reaching the end, where there is one.
	if _, err := r.Read(make([]byte, 1)); errors.Is(err, zlib.ErrChecksum) {
		return err
	}
	return nil
}

func unpackBits(dst, src []byte) error {
	for len(dst) > 0 {
		if len(src) < 2 {
			return format.ErrTruncated
		}
		switch n := int(int8(src[0])); {
		case n >= 0:
			copied := copy(dst, src[1:min(n+2, len(src))])
			dst, src = dst[copied:], src[1+copied:]
		case n == -128:
			src = src[1:]
		default:
			count := min(1-n, len(dst))
			for i := range count {
				dst[i] = src[1]
			}
			dst, src = dst[count:], src[2:]
		}
	}
	return nil
}

// unpredict undoes the predictor in a row that has step samples to a pixel.
func (f *File) unpredict(row []byte, step int) {
	size := f.bits / 8
	switch {
	case f.predictor == predictorNone:
	case size == 1 || f.predictor == predictorFloat:
		for i := step; i < len(row); i++ {
			row[i] += row[i-step]
		}
		if size > 1 {
			f.gatherBytes(row, size)
		}
	default:
		for at := step * size; at < len(row); at += size {
			carry := 0
			for i := range size {
				i := at + f.place(i, size)
				carry += int(row[i]) + int(row[i-step*size])
				row[i], carry = byte(carry), carry>>8
			}
		}
	}
}

// gatherBytes rebuilds samples from all their highest bytes, then all the next, and so on.
func (f *File) gatherBytes(row []byte, size int) {
	split, count := bytes.Clone(row), len(row)/size
	for i := range size {
		for x, b := range split[(size-1-i)*count:][:count] {
			row[x*size+f.place(i, size)] = b
		}
	}
}

// place returns where a number of size bytes keeps its ith lowest.
func (c container) place(i, size int) int {
	if c.bigEndian {
		return size - 1 - i
	}
	return i
}
