package tiff

import (
	"io"
	"math/bits"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/lzw"
)

// A blockReader decompresses one plane of a block, from the top down. It keeps
// its memory for the next block.
type blockReader struct {
	block, y int       // where it has got to
	rows     io.Reader // which is asked for whole rows, or nil before the first block
	packed   packedBytes
	whole    []byte // a block of fax codes
	spare    []byte

	lzw      *lzw.Reader
	zlib     *zlibReader
	packBits packBitsReader
	fax      faxReader
	jpeg     jpegReader
	chroma   chromaReader
}

// seekable reports whether a row can be found without reading those above.
func (p *page) seekable() bool { return p.compression == compressionNone && !p.subsampled() }

// splitsRows reports whether a blockReader gives each channel of a row in turn.
func (p *page) splitsRows() bool { return p.compression == compressionJPEG || p.subsampled() }

// read fills dst with a block's rows, from the row top.
func (b *blockReader) read(r *reading, block, top int, dst []byte) error {
	if b.rows == nil || b.block != block || b.y > top {
		if err := b.open(r, block); err != nil {
			b.rows = nil
			return err
		}
	}
	if r.seekable() {
		b.packed.At, b.y = b.packed.At+int64((top-b.y)*r.stride), top
	}
	const cached = 128 << 10 // bytes, so that the predictor finds them there
	for step := max(cached/r.stride, 1); len(dst) > 0; {
		r.job.Check()
		rows, skipped := min(step, len(dst)/r.stride), b.y < top
		if skipped {
			rows = min(rows, top-b.y)
		}
		part := dst[:rows*r.stride]
		if _, err := io.ReadFull(b.rows, part); err != nil {
			return err
		}
		if b.y += rows; !skipped {
			for row := range slices.Chunk(part, r.stride) {
				r.unpredict(row, &b.spare)
			}
			dst = dst[len(part):]
		}
	}
	if b.zlib != nil && b.y == r.blockRows(r.grid, block) {
		return b.zlib.verify()
	}
	return nil
}

func (b *blockReader) open(r *reading, block int) (err error) {
	from, to := r.extent(r.grid, block)
	b.block, b.y, b.rows = block, 0, &b.packed
	b.packed = packedBytes{format.Section{Job: r.job, File: r.file, At: int64(from), End: int64(to)}, r.tags.number(tagFillOrder, 1) == 2}
	switch r.compression {
	case compressionNone:
	case compressionPackBits:
		b.rows = b.packBits.reset(&b.packed)
	case compressionLZW:
		err = b.openLZW(r.job)
	case compressionDeflate, compressionOldDeflate:
		b.rows = made(r.job, &b.zlib)
		err = b.zlib.reset(&b.packed)
	case compressionJPEG:
		b.rows, err = &b.jpeg, b.jpeg.reset(r, block)
	default:
		if cap(b.whole) < to-from {
			b.whole = job.Make[byte](r.job, to-from)
		}
		_, err = io.ReadFull(&b.packed, b.whole[:to-from])
		b.fax.reset(r.page, b.whole[:to-from], r.width, r.loser(block))
		b.rows = &b.fax
	}
	if r.subsampled() {
		b.rows = b.chroma.reset(r, b.rows)
	}
	return err
}

// made returns *p, after making it if need be.
func made[T any](j *job.Job, p **T) *T {
	if *p == nil {
		*p = &job.Make[T](j, 1)[0]
	}
	return *p
}

func (b *blockReader) openLZW(j *job.Job) error {
	b.spare = append(b.spare[:0], 0xff, 0xff)
	n, err := b.packed.Read(b.spare)
	b.packed.At -= int64(n)
	old := b.spare[0] == 0 && b.spare[1]&1 != 0 // the clear code, as written before TIFF 6
	b.rows = made(j, &b.lzw)
	b.lzw.Reset(&b.packed, lzw.Dialect{LiteralBits: 8, TIFF6: !old})
	return err
}

// packedBytes is a block as the file has it.
type packedBytes struct {
	format.Section
	reversed bool // the lowest bit of each byte comes first
}

func (p *packedBytes) Read(dst []byte) (int, error) {
	n, err := p.Section.Read(dst)
	if p.reversed {
		for i, b := range dst[:n] {
			dst[i] = bits.Reverse8(b)
		}
	}
	return n, err
}
