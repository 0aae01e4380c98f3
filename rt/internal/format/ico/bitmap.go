package ico

import (
	"cmp"
	"fmt"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/bmp"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A bitmap is a BMP file without its first header. After its colours, it has a bit
// that is set for each clear pixel, in rows from the bottom up.
type bitmap struct {
	format.Decoder
	entry
	file   format.File
	maskAt int64 // in the entry
}

func (e entry) openBitmap(file format.File) (format.Header, format.Decoder, error) {
	const fileHeaderSize, infoSize, rle8, rle4, bitFields = 14, 40, 1, 2, 3
	info, err := file.Bytes(nil, nil, e.at, infoSize)
	if len(info) < infoSize {
		return format.Header{}, nil, cmp.Or(err, format.ErrTruncated)
	}
	size, compression, colours := int64(le.Uint32(info)), le.Uint32(info[16:]), int64(le.Uint32(info[32:]))
	if size < infoSize || e.height < 1 {
		return format.Header{}, nil, format.Damaged(fmt.Sprintf("an entry with a header of %d bytes and %d rows", size, e.height))
	}
	if e.depth <= 8 && (colours == 0 || colours > 1<<e.depth) {
		colours = 1 << e.depth
	}
	if compression == bitFields && size == infoSize {
		size += 3 * 4
	}
	pixelsAt, pixelBytes := size+4*colours, e.stride(e.depth)*int64(e.height)
	if compression == rle8 || compression == rle4 {
		pixelBytes = int64(le.Uint32(info[20:]))
	}
	head := append(le.AppendUint32(append([]byte("BM"), make([]byte, 8)...), uint32(fileHeaderSize+pixelsAt)), info...)
	le.PutUint32(head[fileHeaderSize+8:], uint32(e.height))
	header, inner, err := bmp.Format.Open(part(file, head, e.at+infoSize))
	header.Opaque = false
	return header, &bitmap{inner, e, file, pixelsAt + pixelBytes}, err
}

func (e entry) stride(depth int) int64 { return (int64(e.width)*int64(depth) + 31) / 32 * 4 }

// Decode implements format.Decoder. As in Windows, the mask counts only if the colours have no alpha.
func (b *bitmap) Decode(j *job.Job, r format.Request) (pixel.Planes, error) {
	planes, err := b.Decoder.Decode(j, r)
	if err != nil || !planes.Opaque && b.depth > 8 || b.size <= b.maskAt {
		return planes, err
	}
	stride := b.stride(1)
	if b.at+b.maskAt+stride*int64(b.height) > b.file.Size() {
		return planes, format.ErrTruncated
	}
	var buffer []byte
	box, y := planes.Box, planes.Box.Min.Y
	return pixel.Packed(box, false, func(strip pixel.Grid) error {
		y += strip.Height
		mask, err := b.file.Bytes(j, &buffer, b.at+b.maskAt+int64(b.height-y)*stride, int64(strip.Height)*stride)
		if err = cmp.Or(err, planes.Read([][]byte{pixel.Bytes(strip.Pix)}, strip.Height)); err != nil {
			return err
		}
		for n := range strip.Height {
			hide(strip.Row(strip.Height-1-n), mask[int64(n)*stride:], box.Min.X)
		}
		return nil
	}), nil
}

// hide clears the pixels of a row, which starts at some column, that its mask names.
func hide(row []int32, mask []byte, left int) {
	for i := range row {
		if x := left + i; mask[x/8]<<(x%8)&0x80 != 0 {
			row[i] |= pixel.Clear
		}
	}
}
