package tiff

import (
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// unpredict undoes the predictor in a row.
func (p *page) unpredict(row []byte, spare *[]byte) {
	size, step := p.bits/8, p.step()
	switch {
	case p.predictor == predictorNone:
	case size == 1 || p.predictor == predictorFloat:
		pngrow.Undo(pngrow.Left, row[step:], row, row, step)
		if size > 1 {
			*spare = append((*spare)[:0], row...)
			p.gatherBytes(row, *spare, size)
		}
	case size == 2 && !p.BigEndian:
		for at, le := 2*step, binary.LittleEndian; at < len(row); at += 2 {
			le.PutUint16(row[at:], le.Uint16(row[at:])+le.Uint16(row[at-2*step:]))
		}
	default:
		for at := step * size; at < len(row); at += size {
			carry := 0
			for i := range size {
				i := at + p.place(i, size)
				carry += int(row[i]) + int(row[i-step*size])
				row[i], carry = byte(carry), carry>>8
			}
		}
	}
}

// gatherBytes rebuilds samples from all their highest bytes, then all the next, and so on.
func (p *page) gatherBytes(row, split []byte, size int) {
	count := len(row) / size
	for i := range size {
		for x, b := range split[(size-1-i)*count:][:count] {
			row[x*size+p.place(i, size)] = b
		}
	}
}

// place returns where a number of size bytes keeps its ith lowest.
func (c container) place(i, size int) int {
	if c.BigEndian {
		return size - 1 - i
	}
	return i
}
