package tiff

import (
	"math/bits"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A faxWriter encodes Group 4, as ITU-T T.6 describes it.
type faxWriter struct {
	out        []byte
	bits       uint64 // the low count of them have yet to go in out
	count      uint16
	row, above []int // where the colour changes, from white; then the width, three times
	codes      *faxCodes
}

// encode leaves in w.out the codes for rows that have a bit set for each black pixel.
func (w *faxWriter) encode(rows []byte, width int) {
	w.out, w.count, w.codes = w.out[:0], 0, faxTables()
	w.row = appendChanges(w.row[:0], nil, width)
	for row := range slices.Chunk(rows, pixel.CeilDiv(width, 8)) {
		w.row, w.above = appendChanges(w.above[:0], row, width), w.row
		w.putRow(width)
	}
	endOfLine := code{1, 12}
	w.put(endOfLine)
	w.put(endOfLine)
	w.put(code{0, 7})
}

func appendChanges(changes []int, row []byte, width int) []int {
	last := byte(0)
	for i, b := range row {
		for differs := b ^ (last<<7 | b>>1); differs != 0; {
			bit := bits.LeadingZeros8(differs)
			if differs &^= 0x80 >> bit; 8*i+bit < width {
				changes = append(changes, 8*i+bit)
			}
		}
		last = b
	}
	return append(changes, width, width, width)
}

func (w *faxWriter) putRow(width int) {
	modes := w.codes.modes.listed
	// next is the row's first change past x, and passed counts those above that are not.
	for x, next, passed := -1, 0, 0; x < width; {
		for w.above[passed] <= x {
			passed++
		}
		opposite := passed + (passed+next)%2
		switch change, shift := w.row[next], w.row[next]-w.above[opposite]; {
		case w.above[opposite+1] < change:
			w.put(modes[modePass])
			x = w.above[opposite+1]
		case -modeVertical <= shift && shift <= modeVertical:
			w.put(modes[modeVertical+shift])
			x, next = change, next+1
		default:
			w.put(modes[modeHorizontal])
			w.putRun(next%2, change-max(x, 0))
			w.putRun(1-next%2, w.row[next+1]-change)
			x, next = w.row[next+1], next+2
		}
	}
}

func (w *faxWriter) putRun(colour, length int) {
	codes := w.codes.runs[colour].listed
	for length > 63 {
		multiple := min(length/64, len(codes)-64)
		w.put(codes[63+multiple])
		length -= 64 * multiple
	}
	w.put(codes[length])
}

func (w *faxWriter) put(c code) {
	w.bits = w.bits<<c.length | uint64(c.value)
	for w.count += c.length; w.count >= 8; w.count -= 8 {
		w.out = append(w.out, byte(w.bits>>(w.count-8)))
	}
}
