package png

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"github.com/klauspost/compress/flate"

	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// Deflate makes no more bytes than this of one.
const maxInflation = 1032

// pngParts are the chunks that the pixels depend on.
type pngParts struct {
	pngShape
	palette, transparency []byte
	stream                []io.Reader
	streamSize            int64
	doubtful              bool // the header or the stream has a bad CRC
}

// A pngPass is a grid of the pixels in a file.
type pngPass struct{ x, y, stepX, stepY int }

var adam7 = []pngPass{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}

func decodePNG(data []byte) (resample.Picture, error) {
	parts, err := gatherPNG(data)
	if err != nil {
		return nil, err
	}
	if int64(parts.width)*int64(parts.height)/8*int64(parts.channels*parts.depth) > maxInflation*parts.streamSize {
		return nil, io.ErrUnexpectedEOF
	}
	stream := bufio.NewReaderSize(io.MultiReader(parts.stream...), 32<<10)
	if _, err := stream.Discard(len(zlibHeader)); err != nil {
		return nil, err
	}
	d := pngDecoder{pngParts: parts, pixels: pixel.NewGrid(parts.width, parts.height), rows: flate.NewReader(stream)}
	d.pixels.Opaque = parts.transparency == nil && parts.colourType != pngGreyAlpha && parts.colourType != pngRGBA
	passes := []pngPass{{0, 0, 1, 1}}
	if parts.interlaced {
		passes = adam7
	}
	for _, pass := range passes {
		if err := d.readPass(pass); err != nil {
			return nil, err
		}
	}
	// Either the CRCs or the stream's own checksum is enough to vouch for the pixels.
	if parts.doubtful && !d.endsWithChecksum(stream) {
		return nil, errors.New("the pixels do not match their checksums")
	}
	return d.pixels, nil
}

func gatherPNG(data []byte) (parts pngParts, err error) {
	if parts.pngShape, err = readPNGShape(data); err != nil {
		return parts, err
	}
	for c := range pngChunks(data) {
		switch c.kind() {
		case "IHDR":
			parts.doubtful = parts.doubtful || !c.intact()
		case "PLTE":
			if c.intact() {
				parts.palette = c.body()
			}
		case "tRNS":
			if c.intact() {
				parts.transparency = c.body()
			}
		case "IDAT":
			parts.stream = append(parts.stream, bytes.NewReader(c.body()))
			parts.streamSize += int64(len(c.body()))
			parts.doubtful = parts.doubtful || !c.intact()
		case "IEND":
			if parts.colourType == pngIndexed && len(parts.palette) < 3 {
				return parts, errors.New("the palette is missing or does not match its checksum")
			}
			return parts, nil
		}
	}
	return parts, io.ErrUnexpectedEOF
}

type pngDecoder struct {
	pngParts
	pixels   pixel.Grid
	rows     io.Reader
	checksum pngrow.Adler
}

func (d *pngDecoder) readPass(pass pngPass) error {
	width := (d.width - pass.x + pass.stepX - 1) / pass.stepX
	if width == 0 {
		return nil
	}
	pixel, convert := (d.channels*d.depth+7)/8, d.converter()
	row, above := make([]byte, pixel+d.rowBytes(width)), make([]byte, pixel+d.rowBytes(width))
	var sparse []int32
	for y := pass.y; y < d.height; y += pass.stepY {
		// The filter's number lands in the pixel of zeros before the row.
		if _, err := io.ReadFull(d.rows, row[pixel-1:]); err != nil {
			return err
		}
		if d.doubtful {
			d.checksum.Add(row[pixel-1:])
		}
		filter := row[pixel-1]
		if row[pixel-1] = 0; !pngrow.Unfilter(filter, row, above, pixel) {
			return errors.New("a row has an unknown filter")
		}
		if dst := d.pixels.Row(y); pass.stepX == 1 {
			convert(dst, row[pixel:])
		} else {
			sparse = slices.Grow(sparse[:0], width)[:width]
			convert(sparse, row[pixel:])
			for i, c := range sparse {
				dst[pass.x+i*pass.stepX] = c
			}
		}
		row, above = above, row
	}
	return nil
}

func (d *pngDecoder) endsWithChecksum(stream io.Reader) bool {
	var sum [4]byte
	if _, err := io.ReadFull(d.rows, sum[:1]); err != io.EOF {
		return false
	}
	_, err := io.ReadFull(stream, sum[:])
	return err == nil && binary.BigEndian.Uint32(sum[:]) == d.checksum.Sum()
}
