package tiff

import (
	"errors"
	"slices"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// A fax or a JPEG stream can pick up line noise or a bad sector and still be worth seeing,
// so libtiff fills in the rows that it cannot read. That is done here too if they are few, and
// their block is all there: a file that was cut off or half copied must not pass for a picture.

// grey is the level of each component where JPEG's are missing.
const grey = 128

// A tally counts the pixels that one trip down a page has filled in.
type tally struct {
	request format.Request
	lost    atomic.Int64
}

// forgive returns nil if so many rows of a block may be filled in, and else the error that they gave.
func (p *page) forgive(t *tally, g *grid, block, rows int, err error) error {
	if err != format.ErrTruncated && !errors.As(err, new(format.Damaged)) || !p.isWhole(g, block) {
		return err
	}
	lost := t.lost.Add(int64(rows * min(g.width, p.Width)))
	if all := int64(p.Width) * int64(p.Height); lost >= all || !(format.Loss{Pixels: lost, Of: all}).Tolerable() {
		return err
	}
	t.request.Lack()
	return nil
}

// A loser is forgive for one block.
type loser func(rows int, err error) error

func (r *reading) loser(block int) loser {
	return func(rows int, err error) error { return r.forgive(&r.tally, r.grid, block, rows, err) }
}

// isWhole reports whether a block ends within the file, and not in the zeros that a copy leaves when it stops.
func (p *page) isWhole(g *grid, block int) bool {
	const tail = 8
	from, to := p.extent(g, block)
	if block >= g.sizes.len() || to != from+g.sizes.at(block) {
		return false
	}
	end, _ := p.bytes(max(to-tail, from), min(tail, to-from))
	return slices.ContainsFunc(end, func(b byte) bool { return b != 0 })
}

func fill(dst []byte, level byte) {
	for i := range dst {
		dst[i] = level
	}
}
