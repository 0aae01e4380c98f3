package jpegenc

import (
	"iter"
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const (
	last      = 63 // of a block's coefficients
	mostShift = 3  // the low bits that a coefficient's first scan may leave out
)

// A sparse is a block in zigzag order.
type sparse struct {
	levels [64]int16 // first the change in the DC coefficient; the others count only if they are not zero
	// By shift, a bit for each AC coefficient that is not zero once it has lost so many low bits.
	nonzero [mostShift + 1]uint64
}

// A unitRow is the blocks of a row of units.
type unitRow struct {
	*frame
	top, units int
	blocks     [3][]sparse // by component, row after row
}

// at returns a unit's block, numbered as a baseline file has them, and its component.
func (r *unitRow) at(unit, n int) (*sparse, int) {
	if lumas := r.span * r.span; n >= lumas {
		return &r.blocks[1+n-lumas][unit], 1 + n - lumas
	}
	return &r.blocks[0][(n>>1*r.units+unit)*r.span+n&1], 0
}

func (f *frame) unitBlocks() int { return f.span*f.span + f.components - 1 }

// visible yields the rows of a component's blocks, without those that only fill a unit.
func (r *unitRow) visible(component int) iter.Seq[[]sparse] {
	return func(yield func([]sparse) bool) {
		if component > 0 {
			yield(r.blocks[component])
			return
		}
		for y := 0; y < r.span && r.top+8*y < r.height; y++ {
			if !yield(r.blocks[0][y*r.units*r.span:][:pixel.CeilDiv(r.width, 8)]) {
				return
			}
		}
	}
}

// An expander turns tokens back into blocks.
type expander struct {
	unitRow
	use     func(*unitRow)
	unit, n int     // which block comes next
	block   *sparse // the one that is being filled
	next    int     // its coefficient
	started token   // a long value's first token, or 0
}

func newExpander(f *frame, use func(*unitRow)) *expander {
	e := &expander{unitRow: unitRow{frame: f, units: pixel.CeilDiv(f.width, 8*f.span)}, use: use}
	e.blocks[0] = job.Make[sparse](f.job, e.units*f.span*f.span)
	for i := 1; i < f.components; i++ {
		e.blocks[i] = job.Make[sparse](f.job, e.units)
	}
	e.block = &e.blocks[0][0]
	return e
}

// add takes the picture's next tokens, and shows each row that they complete.
func (e *expander) add(tokens []token) {
	const valueMask = 1<<valueBits - 1
	for _, t := range tokens {
		value, size := int(t&valueMask), int(t>>valueBits&15)
		if e.started != 0 {
			t, e.started = e.started, 0
			value, size = int(t&valueMask)<<size|value, valueBits+size
		} else if size > valueBits {
			e.started = t
			continue
		}
		if value>>max(size-1, 0) == 0 { // a negative one
			value -= 1<<size - 1
		}
		switch run := int(t >> (valueBits + 4) & 15); {
		case t&codeAC == 0:
			e.block.levels[0], e.block.nonzero, e.next = int16(value), [mostShift + 1]uint64{}, 1
		case size > 0:
			at := (e.next + run) & last
			e.block.levels[at], e.next = int16(value), at+1
			for shift := range min(size, mostShift+1) {
				e.block.nonzero[shift] |= 1 << at
			}
		case run > 0:
			e.next += 16
		default:
			e.next = last + 1
		}
		if e.next > last {
			e.endBlock()
		}
	}
}

func (e *expander) endBlock() {
	if e.n++; e.n == e.unitBlocks() {
		e.unit, e.n = e.unit+1, 0
	}
	if e.unit == e.units {
		e.job.Check()
		e.use(&e.unitRow)
		e.unit, e.top = 0, e.top+8*e.span
	}
	e.block, _ = e.at(e.unit, e.n)
}

// sized returns the bits that stand for a level without its low ones, and how many they are.
func sized(level int16, shift int) (value uint64, size int) {
	sign := int32(level) >> 31
	magnitude := (int32(level) ^ sign - sign) >> (shift & 15)
	size = bits.Len32(uint32(magnitude))
	return uint64(magnitude^sign) & (1<<(size&31) - 1), size
}
