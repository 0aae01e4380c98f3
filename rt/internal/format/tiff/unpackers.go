package tiff

import (
	"bufio"
	"io"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// A packBitsReader reads runs of one byte, and literals.
type packBitsReader struct {
	in      *bufio.Reader
	left    int // of the current run or literal
	repeats bool
	value   byte
}

func (r *packBitsReader) reset(src io.Reader) io.Reader {
	if r.left = 0; r.in == nil {
		r.in = bufio.NewReaderSize(nil, 32<<10)
	}
	r.in.Reset(src)
	return r
}

func (r *packBitsReader) Read(dst []byte) (n int, err error) {
	for n < len(dst) && err == nil {
		count := min(r.left, len(dst)-n)
		switch {
		case count == 0:
			err = r.readCount()
		case r.repeats:
			for i := range dst[n : n+count] {
				dst[n+i] = r.value
			}
		default:
			count, err = r.in.Read(dst[n : n+count])
		}
		n, r.left = n+count, r.left-count
	}
	return n, err
}

func (r *packBitsReader) readCount() error {
	const nothing = 128
	count, err := r.in.ReadByte()
	switch r.repeats = count > nothing; {
	case r.repeats:
		r.left = 257 - int(count)
		r.value, err = r.in.ReadByte()
	case count < nothing:
		r.left = 1 + int(count)
	}
	return err
}

// A chromaReader gives each pixel the chroma of its unit, which follows the unit's luma.
type chromaReader struct {
	*reading
	src   io.Reader
	units []byte // one row of them
	line  int    // the next one within those
}

func (c *chromaReader) reset(r *reading, src io.Reader) io.Reader {
	if c.reading, c.src, c.line = r, src, 0; c.units == nil {
		c.units = job.Make[byte](r.job, r.blockSize(r.width, 1))
	}
	return c
}

func (c *chromaReader) Read(dst []byte) (int, error) {
	lumas, width := c.spanX*c.spanY, c.width
	for row := range slices.Chunk(dst, 3*width) {
		if c.line == 0 {
			if _, err := io.ReadFull(c.src, c.units); err != nil {
				return 0, err
			}
		}
		for x := range width {
			unit := c.units[x/c.spanX*(lumas+2):]
			row[x], row[width+x], row[2*width+x] = unit[c.line*c.spanX+x%c.spanX], unit[lumas], unit[lumas+1]
		}
		c.line = (c.line + 1) % c.spanY
	}
	return len(dst), nil
}
