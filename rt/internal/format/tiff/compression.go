package tiff

import (
	"fmt"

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

func (p *page) readCompression() error {
	p.compression, p.predictor = p.tags.number(tagCompression, compressionNone), predictorNone
	switch p.compression {
	case compressionLZW, compressionDeflate, compressionOldDeflate: // the others ignore the tag
		p.predictor = max(p.tags.number(tagPredictor, 0), predictorNone)
	case compressionNone, compressionHuffman, compressionGroup3, compressionGroup4, compressionJPEG, compressionPackBits:
	default:
		return refuse(refusedCompressions, "compression", p.compression)
	}
	return nil
}

func (p *page) isFax() bool {
	return compressionHuffman <= p.compression && p.compression <= compressionGroup4
}

// checkCoding checks that the compression and the predictor suit the samples.
func (p *page) checkCoding() error {
	switch {
	case p.isFax() && p.Depth != p.planes:
		return format.Damaged("CCITT compression of more than one bit")
	case p.compression == compressionJPEG && p.bits != 8:
		return format.Unsupported(fmt.Sprintf("%d-bit JPEG compression", p.bits))
	case p.predictor > predictorFloat, p.predictor != predictorNone && p.bits%8 != 0:
		return format.Unsupported(fmt.Sprintf("predictor %d with %d-bit samples", p.predictor, p.bits))
	}
	return nil
}

// fewestBytes returns a size below which no block can hold size bytes in that many rows.
func (p *page) fewestBytes(size, rows int) int {
	switch {
	case p.compression == compressionNone:
		return size
	case p.compression == compressionPackBits:
		return size / 64
	case p.isFax():
		return rows / 8
	}
	return size / 4096
}
